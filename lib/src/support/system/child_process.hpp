// Another program, spoken to in lines over its standard input and output.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/system/descriptor.hpp"
#include "support/system/leftovers.hpp"

namespace spanwise {

/// What wait() gives if the exit code is lost. It never counts as a success.
constexpr int kUnknownExit = -1;

/// The child leads a process group of its own, all of which dies with this object.
/// Each `timeout` is in seconds of silence; 0 waits for ever. Waiting heeds the stop token.
class ChildProcess {
 public:
  enum class Outcome { done, closed, timed_out };

  explicit ChildProcess(const std::vector<std::string>& arguments);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  Outcome write(std::string_view text, double timeout);
  /// Gives the next line without its end. An endless line is cut at 1 MB.
  Outcome read_line(std::string& line, double timeout);
  /// Output that was read and not yet handed out.
  std::string_view unread() const { return received_; }
  const Descriptor& output() const { return from_child_; }
  pid_t id() const { return id_; }

  /// Closes its input and waits. Its exit code, 128 + the signal that killed it, or nothing.
  std::optional<int> wait(double timeout);

 private:
  std::optional<int> wait_for_witness(double timeout);

  pid_t id_ = 0;
  Descriptor to_child_;
  Descriptor from_child_;
  Descriptor witness_;  ///< Open only where a shell must tell us the exit code.
  std::optional<Leftover> leftover_;
  std::string received_;
};

/// "exited with code 3" or "was killed by signal 9 (Killed)", for a result of wait().
std::string describe_exit(int code);

/// `text` as one word of a POSIX shell command.
std::string shell_quoted(std::string_view text);

}  // namespace spanwise
