// Which stretches of the streets some lines run along.
#pragma once

#include <map>

#include "graph/street_index.hpp"

namespace spanwise {

/// A line covers the stretch of a street onto which it projects, where it is within the reach and
/// runs the same way. So it covers nothing beyond its own ends, and nothing of a street it crosses.
class Coverage {
 public:
  Coverage(const GraphData& graph, const StreetIndex& streets, double reach)
      : graph_(graph), streets_(streets), reach_(reach), in_degrees_(is_in_degrees(graph)) {}

  /// Gives the length of `line` that runs along streets.
  double add(std::span<const Point> line);
  /// For each edge that is covered anywhere, its stretches, in order and apart. One that reaches an
  /// end of its edge starts at exactly 0, or ends at exactly the edge's length.
  std::map<EdgeId, std::vector<EdgeStretch>> stretches() const;

 private:
  /// One segment of a line beside one of a street.
  struct Overlap {
    EdgeId edge;
    std::size_t segment;
    EdgeStretch on_street;  ///< As shares of the street's segment.
    EdgeStretch on_line;    ///< As shares of the line's.
    bool is_exact;          ///< The line was drawn from the street, as a plan of ours is.
  };

  double add_segment(Point from, Point to);
  std::optional<Overlap> overlap_of(Point from, Point to, Point scale,
                                    const StreetIndex::Segment& street) const;

  const GraphData& graph_;
  const StreetIndex& streets_;
  double reach_;
  bool in_degrees_;
  std::map<EdgeId, std::vector<Overlap>> overlaps_;
};

}  // namespace spanwise
