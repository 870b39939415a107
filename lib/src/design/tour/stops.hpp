// All that the tour solver knows of its input. direct_stops.hpp and road_stops.hpp provide it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "design/search/budget.hpp"
#include "design/tour/legs.hpp"
#include "paths/network.hpp"

namespace spanwise::touring {

/// The distance between two stops, which is the same both ways. Where it is `limit` or more, the
/// answer may be kEndless instead, which can save a search.
using StopDistance = std::function<double(VertexId, VertexId, double limit)>;

/// The stops are numbered from 0.
class Stops {
 public:
  virtual ~Stops() = default;

  /// The function may keep state, so each thread needs one of its own.
  virtual StopDistance distance_function() const = 0;
  /// The minimum 1-tree over all pairs: a spanning tree of the stops other than 0, and two legs
  /// from stop 0. A leg weighs its length plus the penalties of both ends, but is returned with
  /// its length alone. Needs three stops, and is empty if it would take too long to find.
  virtual Legs one_tree(Costs penalties, const SearchBudget& budget) const = 0;

  VertexId count = 0;
  /// The legs that a good tour is likely to use. They are distinct, and hold a minimum spanning
  /// tree.
  Legs candidates;
  /// What a step of the search costs here, if one between points costs 1.
  double step_cost = 1;
};

/// The length of the closed tour that visits the stops in this order.
inline double tour_length(std::span<const VertexId> order, const StopDistance& distance) {
  double length = 0;
  for (std::size_t at = 0; at < order.size(); ++at)
    length += distance(order[at], order[(at + 1) % order.size()], kEndless);
  return length;
}

}  // namespace spanwise::touring
