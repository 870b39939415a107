// What the search for a round trip needs to know of its stops, on roads or in the open.
#pragma once

#include <memory>

#include "design/search/budget.hpp"

namespace spanwise::touring {

/// Pairs of stops, with the length of a way between each.
struct Legs {
  void add(VertexId a, VertexId b, double length) {
    ends.push_back({std::min(a, b), std::max(a, b)});
    lengths.push_back(length);
  }
  void add(const Legs& more);
  /// Keeps the shortest of each pair, and none from a stop to itself.
  void make_distinct();

  Array<Edge> ends;
  Array<double> lengths;
};

/// The distance of two stops. It may say kEndless for one that is `limit` or more.
using Ruler = std::function<double(VertexId, VertexId, double limit)>;

class Stops {
 public:
  virtual ~Stops() = default;

  /// For one thread.
  virtual Ruler ruler() const = 0;
  /// The lightest 1-tree: a spanning tree of all stops but 0, and two legs from that one. A leg
  /// weighs its length and the penalties of both ends. Empty if it would take too long to find.
  virtual Legs one_tree(Costs penalties) const = 0;

  VertexId count = 0;
  /// The legs that a good trip is likely to use. They hold a minimum spanning tree.
  Legs likely;
  /// What a step of the search costs here, against one between points.
  double slowness = 1;
};

/// `tree` is their minimum spanning tree. `places` may be empty, and only guides the search.
std::unique_ptr<Stops> stops_in_the_open(VertexId count,
                                         std::function<double(VertexId, VertexId)> distance,
                                         std::span<const Edge> tree, std::span<const Point> places);

/// Both arguments must outlive the result. The vertices are distinct, and the network connected.
std::unique_ptr<Stops> stops_on_roads(const Network& roads, std::span<const VertexId> vertices);
/// The edges of a shortest way from each of `vertices` to the next, and from the last to the first.
std::vector<std::vector<EdgeId>> ways_between(const Network& roads,
                                              std::span<const VertexId> vertices);

struct RoundTrip {
  std::vector<VertexId> order;  ///< From stop 0.
  double bound = 0;             ///< No trip is shorter.
};

RoundTrip solve(const Stops& stops, const SearchBudget& budget);

/// Held and Karp's bound.
double bound_of_trips(const Stops& stops, const SearchBudget& budget);

}  // namespace spanwise::touring
