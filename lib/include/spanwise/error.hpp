// What the library throws, and how it reports while it works. It never prints and never exits.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>

namespace spanwise {

/// The base of every error of ours. what() is a sentence for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file cannot be read, or does not hold what it should.
class InputError : public Error {
 public:
  /// `line` counts from 1, and is 0 where the fault has no one line.
  InputError(const std::string& file, std::uint64_t line, const std::string& cause)
      : Error(file + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + cause),
        file_(file),
        line_(line) {}

  const std::string& file() const { return file_; }
  std::uint64_t line() const { return line_; }

 private:
  std::string file_;
  std::uint64_t line_;
};

/// An option or argument is unknown, out of range, or at odds with another.
class SettingError : public Error {
 public:
  using Error::Error;
};

/// An oracle died, hung, or gave an answer that no matroid would.
class OracleError : public Error {
 public:
  using Error::Error;
};

/// The observer's stop token asked for the work to end. Nothing was written.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the work was cancelled") {}
};

/// Optional callbacks. They are called one at a time, though not always on the caller's thread.
/// What one of them throws comes out of the library's function as it is.
struct Observer {
  /// Something that the user should know, such as how many self-loops were dropped.
  std::function<void(std::string_view note)> on_note{};
  /// `share` of the named phase is done, from 0 to 1.
  std::function<void(std::string_view phase, double share)> on_progress{};
  /// Once a stop is requested, from any thread, the work soon throws Cancelled.
  std::stop_token stop{};
  /// While the clean oracle is asked: the calls so far, and a rough guess of the seconds to go.
  std::function<void(std::uint64_t calls, double seconds_left)> on_calls{};

  void note(std::string_view text) const {
    if (on_note) on_note(text);
  }
  void progress(std::string_view phase, double share) const {
    if (on_progress) on_progress(phase, share);
  }
};

}  // namespace spanwise
