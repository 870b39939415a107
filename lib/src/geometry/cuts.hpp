// The points that joining puts into lines, and how they are collected.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "geometry/lines.hpp"

namespace spanwise {

/// A point to put into a segment.
struct Cut {
  std::uint32_t segment;
  double along;
  Point point;
  bool is_computed = false;  ///< A crossing, and no point that a line has.
};

inline void sort_along_segments(std::vector<Cut>& cuts) {
  std::stable_sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.segment, a.along) < std::tie(b.segment, b.along);
  });
}

/// Calls find(item, found) for each item on all threads, and gives all that was found, in order.
template <class Found, class Find>
std::vector<Found> found_for(std::size_t count, const Find& find) {
  const Blocks blocks{count, 1 << 12};
  std::vector<std::vector<Found>> parts(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    for (std::size_t item = block.begin; item < block.end; ++item) find(item, parts[block.index]);
  });
  std::vector<Found> all;
  for (const auto& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace spanwise
