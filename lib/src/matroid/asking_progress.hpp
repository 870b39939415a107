// Tells an Observer, by time and not by calls, how far the asking has come.
#pragma once

#include <algorithm>
#include <span>

#include "spanwise/oracle.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

class AskingProgress {
 public:
  explicit AskingProgress(Observer observer) : observer_(std::move(observer)) {}

  bool wanted() const { return observer_.on_progress || observer_.on_calls; }

  /// Each position whose guess is 0 will cost a call of its own. Those gather late in the order,
  /// so the share of the order alone would promise too much.
  void expect_a_call_for_each_rejection(std::span<const std::uint8_t> guesses) {
    if (!wanted()) return;
    guesses_ = guesses;
    rejections_left_ = std::count(guesses.begin(), guesses.end(), 0);
  }

  /// `paid` of the calls took the oracle's time, and the rest came from a journal.
  void update(Position reached, Position size, std::uint64_t calls, std::uint64_t paid) {
    if (paid == 0) paying_ = {};
    if (!metronome_.ticks()) return;
    for (; passed_ < std::min<std::size_t>(reached, guesses_.size()); ++passed_)
      rejections_left_ -= guesses_[passed_] == 0 ? 1 : 0;
    const double share = (reached + 1.0) / size;
    const double calls_left = std::max(static_cast<double>(calls) * (1 - share) / share,
                                       static_cast<double>(rejections_left_));
    if (observer_.on_calls && paid > 0)
      observer_.on_calls(calls, calls_left * paying_.seconds() / static_cast<double>(paid));
    observer_.progress("asking", share);
  }

 private:
  Observer observer_;
  Metronome metronome_;
  Stopwatch paying_;
  std::span<const std::uint8_t> guesses_;
  std::size_t passed_ = 0;
  std::ptrdiff_t rejections_left_ = 0;
};

}  // namespace spanwise
