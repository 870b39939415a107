// What the steps of `rank` share. rank.cpp tells how they fit together.
#pragma once

#include "matroid/algorithm.hpp"

namespace spanwise {

struct RankRun {
  enum Fate : std::uint8_t { kOut = 0, kIn = 1, kOpen = 2 };

  Position size() const { return set.size(); }
  void decide(Position position, bool in) {
    fates[position] = in ? kIn : kOut;
    ++budget.decided;
  }

  /// Makes the working set those positions before `end` that are wanted.
  template <class Wanted>
  void hold(Position end, const Wanted& is_wanted) {
    for (; held_before > end; --held_before) set.remove(held_before - 1);
    for_each_item({0, 0, end}, [&](std::size_t at) {
      const auto position = static_cast<Position>(at);
      is_wanted(position) ? set.add(position) : set.remove(position);
    });
    held_before = end;
  }

  CleanSession& session;
  WorkingSet& set;
  Forecast forecast;
  Budget budget;
  Flags fates;
  Position cursor = 0;       ///< All before it are decided.
  Position held_before = 0;  ///< The working set has no member from here on.
};

/// Confirms the checked part of the prediction ahead of the cursor, by itself.
class Scout {
 public:
  Scout(RankRun& run, bool can_follow);

  /// Whether it has anything to do, and the slack for it.
  bool is_ready() const;
  bool has_given_up() const { return given_up_; }
  /// Returns a position before which the kPredicted elements are independent, and are the working
  /// set. The cursor, if it got no further; the working set is then anything. It leaves a slack
  /// of 2.
  Position advance();

 private:
  bool confirm(Position end);
  Position weigh_ahead(std::vector<Position>& suspects);
  std::size_t group_length() const;

  RankRun& run_;
  bool can_follow_;
  std::uint64_t predicted_;
  bool given_up_;
  std::uint64_t lacking_ =
      0;  ///< What the rank of the first prediction lacks. 0 until it is asked.
  std::uint64_t dropped_ = 0;
  Position scouted_ = 0;
  Position next_attempt_ = 0;
  Flags weighed_;
};

/// Proves in groups that the rejections between the cursor and `end` are spanned, as far as they
/// are. The Scout must just have advanced to `end`. It leaves a slack of 1.
void sift_rejections(RankRun& run, Position end);

}  // namespace spanwise
