// How long a search goes on. Work is counted in steps and not in seconds, so that without a time
// limit the result depends only on the input and the seed.
#pragma once

#include <functional>

#include "design/search/dice.hpp"
#include "paths/network.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

struct SearchBudget {
  /// Whether to settle for the best so far. Any thread may ask.
  bool is_over() const { return clock.seconds() >= seconds || is_interrupted(); }
  /// Whether the caller has had enough. Unlike the time limit, that hurries the first construction.
  bool is_interrupted() const { return enough && enough(); }
  /// The steps for a problem that is worth `per_effort` of them at an effort of 1.
  double steps(double per_effort) const { return effort * per_effort; }
  /// Tells of the best objective so far, with the share of the steps that is done.
  void report(double best, double share) const {
    if (on_best) on_best(best, std::min(1.0, std::max(share, clock.seconds() / seconds)));
  }

  double effort = 0;          ///< 1 is the default. Endless where only the time limits it.
  double seconds = kEndless;  ///< The reading of `clock` at which to stop.
  std::uint64_t seed = 1;
  std::function<bool()> enough{};  ///< The caller's wish to stop early, as at Ctrl-C.
  std::function<void(double best, double share)> on_best{};
  Stopwatch clock{};
};

}  // namespace spanwise
