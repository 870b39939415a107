// Joins sites that are points to the graph, and cuts its streets where existing lines end.
#pragma once

#include "design/model/attaching.hpp"

namespace spanwise {

struct Attached {
  std::vector<double> drop_lengths;  ///< For each site. NaN for a vertex, or a point too far away.
  std::size_t unplaced_edges = 0;    ///< Of an earlier plan that goes by names.
};

/// Gives each site that is a point a vertex: cuts a street, and adds a straight *drop* from there.
/// The first piece of an edge keeps its id. Afterwards an edge is existing either wholly or not at
/// all, and the attribute `drop` marks the drops.
Attached attach_sites(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching);

/// Tells the edges that are drops, or that exist, in a graph that sites were attached to.
class EdgeKinds {
 public:
  explicit EdgeKinds(const GraphData& graph);

  bool is_drop(EdgeId edge) const { return has_mark(drops_, edge); }
  bool exists(EdgeId edge) const { return has_mark(existing_, edge); }

 private:
  static bool has_mark(const Attribute* marks, EdgeId edge) {
    return marks != nullptr && marks->values[edge] == "true";
  }

  const Attribute* drops_;
  const Attribute* existing_;
};

}  // namespace spanwise
