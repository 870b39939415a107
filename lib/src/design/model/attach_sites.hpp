// Joins sites that are points to the graph.
#pragma once

#include "paths/network.hpp"

namespace spanwise {

struct Attaching {
  bool to_vertices = false;
  double longest_drop = kEndless;  ///< A site that is farther from the graph gets no vertex.
};

/// Gives each site that is a point a vertex: cuts the nearest edge, and adds a straight drop.
/// The first piece of an edge keeps its id. Gives the longest drop, as a share of the graph's
/// width.
double attach_sites(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching);

}  // namespace spanwise
