// The one place where OpenMP's threads are started, and how many of them there are.
#pragma once

#include <cstddef>
#include <functional>

namespace spanwise {

constexpr unsigned kMostThreads = 4096;

/// Sets the calling thread's OpenMP thread count until the end of the scope. 0 changes nothing.
class ThreadCount {
 public:
  /// Throws SettingError above kMostThreads.
  explicit ThreadCount(unsigned threads);
  ThreadCount(const ThreadCount&) = delete;
  ThreadCount& operator=(const ThreadCount&) = delete;
  ~ThreadCount();

  /// The size of the next team: what was asked for, as far as OpenMP and the system allow it.
  static std::size_t current();

 private:
  int before_;
};

/// Calls work(thread) on each thread of a team, with the caller's stop token. It must not throw.
void run_team(const std::function<void(std::size_t thread)>& work);

}  // namespace spanwise
