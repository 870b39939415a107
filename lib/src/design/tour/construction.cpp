// The shortest candidate legs form paths, called fragments. The candidates seldom suffice to join
// them all, so the fragments are strung together as a walk around the spanning tree meets them.
#include "design/tour/construction.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "design/search/lightest_forest.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise::touring {
namespace {

// Paths that together hold every stop. A stop without legs is a path too.
class Fragments {
 public:
  explicit Fragments(VertexId stops) : neighbours_(stops, {kNoVertex, kNoVertex}) {}

  bool is_end(VertexId stop) const { return neighbours_[stop][1] == kNoVertex; }
  void join(VertexId a, VertexId b) {
    neighbours_[a] = {b, neighbours_[a][0]};
    neighbours_[b] = {a, neighbours_[b][0]};
  }

  // Appends the whole fragment that starts at `end`.
  void append_to(std::vector<VertexId>& order, VertexId end) const {
    VertexId previous = kNoVertex;
    VertexId stop = end;
    while (stop != kNoVertex) {
      order.push_back(stop);
      const auto [one, other] = neighbours_[stop];
      const VertexId next = one == previous ? other : one;
      previous = stop;
      stop = next;
    }
  }

 private:
  std::vector<std::array<VertexId, 2>> neighbours_;  // The first slot fills first.
};

// Takes each leg, the shortest first, that joins the ends of two different fragments.
Fragments greedy_fragments(const Stops& stops) {
  const Legs& legs = stops.candidates;
  std::vector<std::pair<double, EdgeId>> by_length(legs.size());
  for (EdgeId leg = 0; leg < by_length.size(); ++leg) by_length[leg] = {legs.lengths[leg], leg};
  std::sort(by_length.begin(), by_length.end(), stoppable(std::less()));

  Fragments fragments(stops.count);
  DisjointSets joined_stops(stops.count);
  for (const auto& [length, leg] : by_length) {
    const auto [a, b] = legs.ends[leg];
    if (!fragments.is_end(a) || !fragments.is_end(b)) continue;
    const bool were_apart = joined_stops.unite({a, b});
    if (were_apart) fragments.join(a, b);
  }
  return fragments;
}

// The stops as a depth-first search of their minimum spanning tree finds them.
std::vector<VertexId> spanning_tree_preorder(const Stops& stops) {
  const Legs& legs = stops.candidates;
  Array<Edge> edges;
  for (const EdgeId leg : lightest_forest(stops.count, legs.ends, legs.lengths))
    edges.push_back(legs.ends[leg]);
  const Network tree(stops.count, std::move(edges), {});

  std::vector<VertexId> order;
  std::vector<Network::Step> stack{{0, kNoWay}};
  while (!stack.empty()) {
    const auto [stop, came_by] = stack.back();
    stack.pop_back();
    order.push_back(stop);
    for (const Network::Step step : tree.around(stop)) {
      if (step.edge != came_by) stack.push_back(step);
    }
  }
  return order;
}

}  // namespace

std::vector<VertexId> greedy_tour(const Stops& stops) {
  const Fragments fragments = greedy_fragments(stops);
  std::vector<VertexId> order;
  Flags is_far_end(stops.count, 0);  // Of a fragment that is already in the order.
  for (const VertexId stop : spanning_tree_preorder(stops)) {
    if (!fragments.is_end(stop) || is_far_end[stop] != 0) continue;
    fragments.append_to(order, stop);
    is_far_end[order.back()] = 1;
  }
  return order;
}

}  // namespace spanwise::touring
