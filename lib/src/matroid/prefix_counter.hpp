// Sums up to any position in O(log n): a Fenwick tree. The sums are unsigned, and wrap.
#pragma once

#include <cstdint>
#include <vector>

#include "spanwise/oracle.hpp"

namespace spanwise {

template <class Sum>
class PrefixSums {
 public:
  explicit PrefixSums(std::size_t size = 0) : sums_(size + 1, 0) {}
  template <class IsMarked>
  PrefixSums(std::size_t size, const IsMarked& is_marked) : PrefixSums(size) {
    for (std::size_t at = 1; at <= size; ++at) {
      sums_[at] += is_marked(at - 1) ? 1U : 0U;
      if (at + lowest_bit(at) <= size) sums_[at + lowest_bit(at)] += sums_[at];
    }
  }

  void mark(Position position) { change(position, 1); }
  void unmark(Position position) { change(position, ~Sum{0}); }
  void change(Position position, Sum by) {
    for (std::size_t at = std::size_t{position} + 1; at < sums_.size(); at += lowest_bit(at))
      sums_[at] += by;
  }

  Sum up_to(Position last) const {
    Sum sum = 0;
    for (std::size_t at = std::size_t{last} + 1; at > 0; at -= lowest_bit(at)) sum += sums_[at];
    return sum;
  }

 private:
  static std::size_t lowest_bit(std::size_t at) { return at & (~at + 1); }

  std::vector<Sum> sums_;
};

/// Counts marked positions.
using PrefixCounter = PrefixSums<std::uint32_t>;

}  // namespace spanwise
