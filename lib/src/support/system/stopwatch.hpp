#pragma once

#include <chrono>
#include <cstdint>
#include <ctime>

namespace spanwise {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Says "now" about ten times a second, however often it is asked. Asking takes nanoseconds.
class Metronome {
 public:
  bool ticks() {
    const std::int64_t now = milliseconds();
    if (now < next_) return false;
    next_ = now + kBeat;
    return true;
  }

 private:
  static constexpr std::int64_t kBeat = 100;
  static std::int64_t milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  }

  std::int64_t next_ = milliseconds() + kBeat;
};

}  // namespace spanwise
