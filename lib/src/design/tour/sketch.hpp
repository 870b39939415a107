// Distances between stops on roads, without a search of the roads for each pair.
//
// The *sketch* is a small graph whose vertices are the stops, and whose edges are the legs that
// were measured on the roads. A distance in it is the length of a real route, so never too short.
// It may be too long for stops that are far apart, but a good tour seldom joins those.
#pragma once

#include <cstddef>
#include <optional>

#include "design/search/budget.hpp"
#include "design/tour/legs.hpp"
#include "design/tour/road_search.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

struct StopAtDistance {
  VertexId stop;
  double distance;
};

/// The sketch, with a table of the distances from each stop to its nearest.
class Sketch {
 public:
  Sketch() = default;
  /// The legs must connect all stops. An interruption leaves rows of the table empty.
  Sketch(VertexId stops, Legs legs, const SearchBudget& budget);

  bool has_all_pairs_in_table() const { return row_size_ == graph_.size(); }
  /// For one thread. It refers to this sketch.
  StopDistance distance_function() const;

 private:
  std::optional<double> look_up(VertexId from, VertexId to) const;
  double distance(VertexId a, VertexId b, double limit, RoadSearch& search) const;

  Roads graph_;
  std::size_t row_size_ = 0;
  Array<StopAtDistance> table_;  // A row for each stop: its nearest, sorted by their numbers.
  Array<double> radii_;          // No stop that a row lacks is nearer than this.
};

}  // namespace spanwise::touring
