// Counts marked positions up to any position in O(log n): a Fenwick tree.
#pragma once

#include <cstdint>
#include <vector>

#include "spanwise/oracle.hpp"

namespace spanwise {

class PrefixCounter {
 public:
  template <class IsMarked>
  PrefixCounter(std::size_t size, const IsMarked& is_marked) : sums_(size + 1, 0) {
    for (std::size_t at = 1; at <= size; ++at) {
      sums_[at] += is_marked(at - 1) ? 1U : 0U;
      if (at + lowest_bit(at) <= size) sums_[at + lowest_bit(at)] += sums_[at];
    }
  }

  void mark(Position position) { change(position, 1); }
  void unmark(Position position) { change(position, UINT32_MAX); }

  std::uint32_t up_to(Position last) const {
    std::uint32_t count = 0;
    for (std::size_t at = std::size_t{last} + 1; at > 0; at -= lowest_bit(at)) count += sums_[at];
    return count;
  }

 private:
  static std::size_t lowest_bit(std::size_t at) { return at & (~at + 1); }
  void change(Position position, std::uint32_t by) {
    for (std::size_t at = std::size_t{position} + 1; at < sums_.size(); at += lowest_bit(at))
      sums_[at] += by;
  }

  std::vector<std::uint32_t> sums_;
};

}  // namespace spanwise
