// How long a search goes on. Work is counted in steps and not in seconds, so that without a time
// limit the result depends only on the input and the seed.
#pragma once

#include <functional>

#include "paths/network.hpp"
#include "support/parallel/random.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

struct SearchBudget {
  /// Whether to settle for the best so far. Any thread may ask.
  bool is_over() const { return clock.seconds() >= seconds || (enough && enough()); }
  /// The steps for a problem that is worth `per_effort` of them at an effort of 1.
  double steps(double per_effort) const { return effort * per_effort; }
  void report(double best, double share) const {
    if (on_best) on_best(best, std::min(1.0, std::max(share, clock.seconds() / seconds)));
  }

  double effort = 0;  ///< Endless where only the time limits it.
  double seconds = kEndless;
  std::uint64_t seed = 1;
  std::function<bool()> enough{};
  std::function<void(double best, double share)> on_best{};
  Stopwatch clock{};
};

/// One sequence of draws.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t stream) : random_(seed, stream) {}
  std::uint64_t bits() { return random_.bits(next_++); }
  double unit() { return random_.unit(next_++); }
  std::uint32_t below(std::size_t limit) {
    return static_cast<std::uint32_t>((bits() >> 32) * limit >> 32);
  }

 private:
  Random random_;
  std::uint64_t next_ = 0;
};

}  // namespace spanwise
