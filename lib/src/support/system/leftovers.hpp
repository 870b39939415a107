// What must not outlive an interrupted program: temporary files and child processes.
#pragma once

#include <sys/types.h>

#include <cstddef>

namespace spanwise {

/// Keeps one thing on the list of leftovers while it lives.
class Leftover {
 public:
  /// `path` must outlive this object.
  explicit Leftover(const char* path);
  explicit Leftover(pid_t process_group);
  Leftover(const Leftover&) = delete;
  Leftover& operator=(const Leftover&) = delete;
  ~Leftover();

 private:
  std::size_t slot_;
};

/// Deletes the listed files and kills the listed process groups. Safe in a signal handler.
void remove_leftovers() noexcept;
/// Whether that has begun. Other threads run on for a moment, and see their children die.
bool program_is_ending();

}  // namespace spanwise
