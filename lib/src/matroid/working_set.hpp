#pragma once

#include "spanwise/oracle.hpp"
#include "support/parallel/bits.hpp"

namespace spanwise {

/// An oracle, and which positions its working set holds.
class WorkingSet {
 public:
  WorkingSet(Oracle& oracle, Position size)
      : oracle_(oracle), members_(filled<std::uint8_t>(size, 0)) {}

  Position size() const { return static_cast<Position>(members_.size()); }
  bool contains(Position position) const { return members_[position] != 0; }
  void add(Position position) {
    if (std::exchange(members_[position], 1) == 0) oracle_.add(position);
  }
  void remove(Position position) {
    if (std::exchange(members_[position], 0) != 0) oracle_.remove(position);
  }

  void toggle(Position position) { contains(position) ? remove(position) : add(position); }
  Array<Position> members() const { return indices_of(members_); }

  bool independent(Position last) { return oracle_.independent(last); }
  bool independent() { return oracle_.independent(size() - 1); }
  std::uint32_t rank(Position last) { return oracle_.rank(last); }

  /// The greedy step: keeps the element if it is independent of those before it. One call.
  bool try_to_keep(Position position) {
    add(position);
    if (independent(position)) return true;
    remove(position);
    return false;
  }

  Flags release() { return std::move(members_); }

 private:
  Oracle& oracle_;
  Flags members_;
};

}  // namespace spanwise
