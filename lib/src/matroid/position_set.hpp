// A set of positions in which the next member is found in a few steps: a 64-ary tree of bits.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "spanwise/oracle.hpp"

namespace spanwise {

constexpr Position kNoPosition = UINT32_MAX;

class PositionSet {
 public:
  explicit PositionSet(std::size_t size = 0) {
    do {
      size = size / 64 + 1;
      levels_.emplace_back(size + 1, 0);  // The spare word ends every search.
    } while (size > 1);
  }

  bool contains(Position position) const {
    return (levels_[0][position / 64] & bit(position)) != 0;
  }

  void insert(Position position) {
    for (auto& level : levels_) {
      level[position / 64] |= bit(position);
      position /= 64;
    }
  }
  void erase(Position position) {
    for (auto& level : levels_) {
      if ((level[position / 64] &= ~bit(position)) != 0) return;
      position /= 64;
    }
  }

  /// The least member that is not below `from`, which may be the size. kNoPosition if none is.
  Position next(std::size_t from) const {
    std::size_t level = 0;
    std::uint64_t word = 0;
    for (;; from = from / 64 + 1) {
      word = levels_[level][from / 64] & ~(bit(from) - 1);
      if (word != 0) break;
      if (++level == levels_.size()) return kNoPosition;
    }
    from = from / 64 * 64 + lowest(word);
    while (level-- > 0) from = from * 64 + lowest(levels_[level][from]);
    return static_cast<Position>(from);
  }

 private:
  static std::uint64_t bit(std::size_t index) { return std::uint64_t{1} << (index % 64); }
  static std::size_t lowest(std::uint64_t word) {
    return static_cast<std::size_t>(std::countr_zero(word));
  }

  std::vector<std::vector<std::uint64_t>> levels_;
};

/// A set that knows its least member. The newest is kept aside, since it seldom stays for long.
class LeastPosition {
 public:
  explicit LeastPosition(std::size_t size = 0) : older_(size) {}

  Position least() const { return std::min(least_older_, newest_); }

  void insert(Position position) {
    if (newest_ != kNoPosition) older_.insert(newest_);
    least_older_ = least();
    newest_ = position;
  }
  void erase(Position position) {
    if (position == newest_) {
      newest_ = kNoPosition;
      return;
    }
    older_.erase(position);
    if (position == least_older_) least_older_ = older_.next(position);
  }

 private:
  PositionSet older_;
  Position least_older_ = kNoPosition;
  Position newest_ = kNoPosition;
};

}  // namespace spanwise
