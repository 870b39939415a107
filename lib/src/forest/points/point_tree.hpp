// A k-d tree. Takes distinct points, and finds those near a point or a box.
#pragma once

#include <algorithm>

#include "forest/points/point_forest.hpp"
#include "support/parallel/radix_sort.hpp"

namespace spanwise {

/// Nodes count from 1, and node n has the children 2n and 2n + 1. A *distance* is whatever is
/// cheapest that grows with the norm: for Euclid's, its square.
template <std::size_t Dimensions, Norm Measure>
class PointTree {
 public:
  using Position = std::array<double, Dimensions>;
  static constexpr bool kIsEuclidean = Measure == Norm::euclidean;
  struct Item {
    Position position;
    VertexId id;
  };
  struct Bounds {
    Position low;
    Position high;
  };

  explicit PointTree(Array<Item> items)
      : items_(std::move(items)),
        depth_(bits_in(items_.size() / kLeafSize)),
        bounds_(2 * first_leaf()) {
    // The top levels go one by one. Below them, a thread keeps a subtree in its cache.
    const unsigned top = depth_ - std::min(depth_, kLevelsOfSubtree);
    for (unsigned level = 0; level <= top; ++level) {
      parallel_tasks(std::size_t{1} << level, [&](std::size_t index) {
        const std::size_t root = (std::size_t{1} << level) + index;
        for (unsigned below = 0; below <= (level < top ? 0 : depth_ - top); ++below) {
          for (std::size_t node = root << below; node < (root + 1) << below; ++node) split(node);
        }
      });
    }
  }

  std::span<const Item> items() const { return items_; }
  std::size_t first_leaf() const { return std::size_t{1} << depth_; }
  const Bounds& bounds(std::size_t node) const { return bounds_[node]; }
  Block items_of(std::size_t node) const {
    const unsigned level = bits_in(node) - 1;
    const std::size_t index = node - (std::size_t{1} << level);
    return {node, index * items_.size() >> level, (index + 1) * items_.size() >> level};
  }

  static double distance(const Position& a, const Position& b) {
    double sum = 0;
    for (std::size_t axis = 0; axis < Dimensions; ++axis)
      sum = with(sum, std::abs(a[axis] - b[axis]));
    return sum;
  }
  /// Even after rounding, no more than the distance between any points of the two.
  static double distance(const Bounds& a, const Bounds& b) {
    double sum = 0;
    for (std::size_t axis = 0; axis < Dimensions; ++axis)
      sum = with(sum,
                 std::max(std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]), 0.0));
    return sum;
  }

  /// Calls visit(items) for each leaf within `reach` of `query`, but for the nodes that skip()
  /// names. The query lies in `leaf`. Nearer leaves come first, and visit() may lower the reach.
  template <class Skip, class Visit>
  void search(const Bounds& query, std::size_t leaf, const double& reach, const Skip& skip,
              const Visit& visit) const {
    if (!skip(leaf)) visit(items_of(leaf));
    for (std::size_t node = leaf; node > 1 && !surrounds(bounds_[node], query, reach); node /= 2) {
      std::array<std::pair<std::size_t, double>, kMostWaiting> waiting;
      std::size_t count = 0;
      waiting[count++] = {node ^ 1, distance(query, bounds_[node ^ 1])};
      while (count > 0) {
        const auto [next, gap] = waiting[--count];
        if (gap > reach || skip(next)) continue;
        if (next >= first_leaf()) {
          visit(items_of(next));
          continue;
        }
        const std::array gaps{distance(query, bounds_[2 * next]),
                              distance(query, bounds_[2 * next + 1])};
        const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
        waiting[count++] = {2 * next + 1 - nearer, gaps[1 - nearer]};
        waiting[count++] = {2 * next + nearer, gaps[nearer]};
      }
    }
  }

  /// A distance with the step along one more axis.
  static double with(double sum, double step) {
    if constexpr (Measure == Norm::maximum) return std::max(sum, step);
    return sum + (Measure == Norm::euclidean ? step * step : step);
  }

 private:
  // A leaf holds at most about this many points, and at least half as many. Larger leaves mean
  // fewer boxes to test, and more points.
  static constexpr std::size_t kLeafSize = 14;
  // A subtree of so many levels fits a core's cache.
  static constexpr unsigned kLevelsOfSubtree = 10;
  // A search keeps one node waiting for each level, and 32-bit ids allow fewer levels than this.
  static constexpr std::size_t kMostWaiting = 40;
  // select() leaves a few items to std::nth_element, and any block whose pivots keep being poor.
  static constexpr std::size_t kFewItems = 6;
  static constexpr int kMostPartitions = 12;
  // Only a block of many items repays a better pivot than the median of three.
  static constexpr std::size_t kManyItems = 1000;
  static constexpr std::size_t kLargeSample = 127;

  // Then no point of another node is within reach.
  static bool surrounds(const Bounds& outer, const Bounds& query, double reach) {
    double margin = INFINITY;
    for (std::size_t axis = 0; axis < Dimensions; ++axis)
      margin = std::min(
          margin, std::min(query.low[axis] - outer.low[axis], outer.high[axis] - query.high[axis]));
    return with(0, margin) > reach;
  }

  void split(std::size_t node) {
    const Block block = items_of(node);
    Bounds box{items_[block.begin].position, items_[block.begin].position};
    for (std::size_t at = block.begin; at < block.end; ++at) {
      for (std::size_t axis = 0; axis < Dimensions; ++axis) {
        box.low[axis] = std::min(box.low[axis], items_[at].position[axis]);
        box.high[axis] = std::max(box.high[axis], items_[at].position[axis]);
      }
    }
    bounds_[node] = box;
    if (node >= first_leaf()) return;
    std::size_t widest = 0;
    for (std::size_t axis = 1; axis < Dimensions; ++axis) {
      if (box.high[axis] - box.low[axis] > box.high[widest] - box.low[widest]) widest = axis;
    }
    select(block, items_of(2 * node).end, widest);
  }

  // From a sample, the coordinate that would stand at `place` if the block were sorted.
  template <std::size_t Size>
  double estimate(Block block, std::size_t place, std::size_t axis) const {
    std::array<double, Size> sample;
    for (std::size_t at = 0; at < Size; ++at)
      sample[at] = items_[block.begin + block.size() * (at + 1) / (Size + 1)].position[axis];
    if constexpr (Size == 3)
      return std::clamp(sample[1], std::min(sample[0], sample[2]), std::max(sample[0], sample[2]));
    const auto wanted = sample.begin() + (place - block.begin) * Size / block.size();
    std::nth_element(sample.begin(), wanted, sample.end());
    return *wanted;
  }

  // Like std::nth_element, which ends the work, but without a branch that depends on the data.
  void select(Block block, std::size_t middle, std::size_t axis) {
    Item* items = items_.data();
    for (int round = 0; round < kMostPartitions && block.size() > kFewItems; ++round) {
      const double pivot = block.size() > kManyItems ? estimate<kLargeSample>(block, middle, axis)
                                                     : estimate<3>(block, middle, axis);
      std::size_t lower_end = block.begin;
      for (std::size_t at = block.begin; at < block.end; ++at) {
        const bool lower = items[at].position[axis] < pivot;
        std::swap(items[at], items[lower_end]);
        lower_end += lower ? 1U : 0U;
      }
      if (lower_end == middle) return;
      if (lower_end == block.begin) break;
      (lower_end < middle ? block.begin : block.end) = lower_end;
    }
    std::nth_element(
        items + block.begin, items + middle, items + block.end,
        [axis](const Item& a, const Item& b) { return a.position[axis] < b.position[axis]; });
  }

  Array<Item> items_;
  unsigned depth_;
  Array<Bounds> bounds_;
};

}  // namespace spanwise
