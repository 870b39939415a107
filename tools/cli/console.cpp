#include "cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "support/system/descriptor.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

bool progress_is_showing = false;

void write_to(std::FILE* stream, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stream);
}

void clear_progress() {
  if (std::exchange(progress_is_showing, false)) write_to(stderr, "\r\x1b[K");
}

// On a terminal this goes into the progress line. A log gets a line now and then.
std::string calls_so_far;

void show_calls(std::uint64_t calls, double seconds_left) {
  constexpr double kSecondsBetweenLines = 10;
  static const Stopwatch asking;
  static double next_line = kSecondsBetweenLines;
  calls_so_far = fmt::format(": {} so far, about {} left", counted(calls, "call"),
                             readable_seconds(std::ceil(seconds_left)));
  if (isatty(STDERR_FILENO) == 1 || asking.seconds() < next_line) return;
  next_line = asking.seconds() + std::clamp(asking.seconds() / 4, kSecondsBetweenLines, 300.0);
  print_error("asking" + std::exchange(calls_so_far, {}));
}

void show_progress(std::string_view phase, double share) {
  static const Stopwatch running;
  static double next_update = 0.25;  // Quick work shows nothing.
  const std::string calls = std::exchange(calls_so_far, {});
  if (running.seconds() < next_update && (share > 0 || !progress_is_showing)) return;
  next_update = running.seconds() + 0.09;
  progress_is_showing = true;
  write_to(stderr, share > 0 ? fmt::format("\r\x1b[K{} {:3.0f}%{}", phase, 100 * share, calls)
                             : fmt::format("\r\x1b[K{}...", phase));
}

}  // namespace

void print(std::string_view text) {
  clear_progress();
  write_to(stdout, text);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw Error("cannot write to standard output: " + system_cause());
}

void print_error(std::string_view line) {
  clear_progress();
  write_to(stderr, std::string(line) + "\n");
}

void print_note(std::string_view note) {
  print_error(note.starts_with("warning: ") ? std::string(note) : "note: " + std::string(note));
}

Observer console(bool counts_calls) {
  Observer observer{print_note};
  if (isatty(STDERR_FILENO) == 1) observer.on_progress = show_progress;
  if (counts_calls) observer.on_calls = show_calls;
  return observer;
}

}  // namespace spanwise::cli
