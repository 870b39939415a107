// The candidate legs are the spanning tree and each stop's nearest. Points also get their nearest
// in each quadrant, without which no candidate might leave a cluster (Johnson and McGeoch, "The
// traveling salesman problem: a case study in local optimization", 1997).
#include "design/tour/direct_stops.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "design/tour/tuning.hpp"
#include "forest/points/point_tree.hpp"

namespace spanwise::touring {
namespace {

using PlaneTree = PointTree<2, Norm::euclidean>;

// For each axis, the sign of the side to look on, or 0 for both sides.
using QuadrantSigns = std::array<double, 2>;
constexpr QuadrantSigns kWholePlane{0, 0};
constexpr std::array<QuadrantSigns, 4> kFourQuadrants{{{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}};

// Appends the `count` stops of a quadrant that are nearest to `item`, which lies in `leaf`.
void find_nearest_in_quadrant(const PlaneTree& tree, std::size_t item, std::size_t leaf,
                              std::size_t count, QuadrantSigns signs,
                              std::vector<VertexId>& found) {
  const auto here = tree.items()[item].position;
  const auto is_on_side = [&](const PlaneTree::Position& position, std::size_t axis) {
    return (position[axis] - here[axis]) * signs[axis] >= 0;
  };
  const auto misses_quadrant = [&](std::size_t node) {
    const auto& [low, high] = tree.bounds(node);
    const bool meets_x = is_on_side(low, 0) || is_on_side(high, 0);
    const bool meets_y = is_on_side(low, 1) || is_on_side(high, 1);
    return !meets_x || !meets_y;
  };
  std::vector<std::pair<double, VertexId>> nearest;  // Sorted.
  double radius = kEndless;
  const auto scan_leaf = [&](Block block) {
    for (std::size_t other = block.begin; other < block.end; ++other) {
      const auto& [position, stop] = tree.items()[other];
      const std::pair entry(PlaneTree::distance(here, position), stop);
      if (other == item || entry.first > radius) continue;
      if (!is_on_side(position, 0) || !is_on_side(position, 1)) continue;
      nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), entry), entry);
      if (nearest.size() > count) nearest.pop_back();
      // Among equals any will do, which keeps a crowd in one place from being searched.
      if (nearest.size() == count) radius = std::nextafter(nearest.back().first, -1.0);
    }
  };
  tree.search({here, here}, leaf, radius, misses_quadrant, scan_leaf);
  for (const auto& [distance, stop] : nearest) found.push_back(stop);
}

class DirectStops : public Stops {
 public:
  DirectStops(VertexId stops, DirectDistance distance, std::span<const Edge> tree,
              std::span<const Point> places)
      : distance_(std::move(distance)) {
    count = stops;
    for (const auto [a, b] : tree) add_leg(candidates, a, b);
    if (places.empty()) {
      add_candidates_from_all_pairs();
    } else {
      add_candidates_from_map(places);
    }
    candidates.make_distinct();
  }

  StopDistance distance_function() const override {
    return [this](VertexId a, VertexId b, double /*limit*/) { return distance_(a, b); };
  }

  // Prim's algorithm on all pairs.
  Legs one_tree(Costs penalties, const SearchBudget& budget) const override {
    Legs tree;
    if (count > tuning::kMostStopsForAllPairs) return tree;
    // A stop outside the tree, with its lightest leg into it.
    struct Outsider {
      double weight;
      VertexId stop;
      VertexId parent;
    };
    const auto lighter = [](const Outsider& a, const Outsider& b) { return a.weight < b.weight; };
    std::vector<Outsider> outside;
    for (VertexId stop = 1; stop < count; ++stop)
      outside.push_back({distance_(0, stop) + penalties[stop], stop, 0});

    // Stop 0 gets its two lightest legs, and takes no part in the spanning tree.
    std::partial_sort(outside.begin(), outside.begin() + 2, outside.end(), lighter);
    add_leg(tree, 0, outside[0].stop);
    add_leg(tree, 0, outside[1].stop);
    for (Outsider& entry : outside) entry.weight = kEndless;

    // Before each turn, the last entry is the stop that has just joined the tree.
    while (outside.size() > 1) {
      throw_if_stopped();
      if (outside.size() > tuning::kMostStopsToJoinLate && budget.is_over()) return {};
      const VertexId newest = outside.back().stop;
      outside.pop_back();
      for (Outsider& entry : outside) {
        const double weight =
            distance_(newest, entry.stop) + penalties[newest] + penalties[entry.stop];
        if (weight < entry.weight) entry = {weight, entry.stop, newest};
      }
      std::iter_swap(std::min_element(outside.begin(), outside.end(), lighter), outside.end() - 1);
      add_leg(tree, outside.back().parent, outside.back().stop);
    }
    return tree;
  }

 private:
  void add_leg(Legs& legs, VertexId a, VertexId b) const { legs.add(a, b, distance_(a, b)); }

  void add_candidates_from_all_pairs() {
    std::vector<std::pair<double, VertexId>> others(count);
    for (VertexId stop = 0; stop < count; ++stop) {
      throw_if_stopped();
      for (VertexId other = 0; other < count; ++other)
        others[other] = {distance_(stop, other), other};
      const auto end = others.begin() + std::min(count, tuning::kNearestInMatrix);
      std::partial_sort(others.begin(), end, others.end());
      for (const auto& [length, other] : std::span(others.begin(), end))
        candidates.add(stop, other, length);
    }
  }

  void add_candidates_from_map(std::span<const Point> places) {
    Array<PlaneTree::Item> items(count);
    for (VertexId stop = 0; stop < count; ++stop)
      items[stop] = {{places[stop].longitude, places[stop].latitude}, stop};
    const PlaneTree tree(std::move(items));
    const std::size_t leaf_count = tree.first_leaf();  // The tree is complete, and counts from 1.
    const Blocks tasks{leaf_count, tuning::kLeavesPerTask};
    std::vector<Legs> parts(tasks.count());
    parallel_blocks(tasks, [&](Block task) { parts[task.index] = legs_from_leaves(tree, task); });
    for (const Legs& part : parts) candidates.add(part);
  }

  Legs legs_from_leaves(const PlaneTree& tree, Block leaves) const {
    Legs legs;
    std::vector<VertexId> found;
    for (std::size_t index = leaves.begin; index < leaves.end; ++index) {
      const Block leaf = tree.items_of(tree.first_leaf() + index);
      for (std::size_t item = leaf.begin; item < leaf.end; ++item) {
        found.clear();
        find_nearest_in_quadrant(tree, item, leaf.index, tuning::kNearestPoints, kWholePlane,
                                 found);
        for (const QuadrantSigns& signs : kFourQuadrants)
          find_nearest_in_quadrant(tree, item, leaf.index, tuning::kNearestPerQuadrant, signs,
                                   found);
        for (const VertexId other : found) add_leg(legs, tree.items()[item].id, other);
      }
    }
    legs.make_distinct();
    return legs;
  }

  DirectDistance distance_;
};

}  // namespace

std::unique_ptr<Stops> stops_with_direct_legs(VertexId count, DirectDistance distance,
                                              std::span<const Edge> tree,
                                              std::span<const Point> places) {
  return std::make_unique<DirectStops>(count, std::move(distance), tree, places);
}

}  // namespace spanwise::touring
