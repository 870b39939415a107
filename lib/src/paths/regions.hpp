// The Voronoi regions of a network: each vertex's nearest source, and the way there. The edges
// between regions hold a minimum spanning tree of the distances between the sources (Mehlhorn,
// "A faster approximation algorithm for the Steiner problem in graphs", 1988).
#pragma once

#include "paths/network.hpp"

namespace spanwise {

struct Regions {
  struct Reach {
    double distance;
    VertexId source;  ///< An index into the sources. kNoVertex where none is in reach.
    EdgeId via;       ///< The last edge of the way from there. kNoWay at a source.
  };

  /// With `head_starts`, each source begins at that distance.
  Regions(const Network& network, Costs costs, std::span<const VertexId> sources,
          Costs head_starts = {});

  const Reach& operator[](VertexId vertex) const { return reach[vertex]; }
  /// Whether the edge joins two regions.
  bool is_boundary(Edge edge) const {
    return reach[edge.source].source != reach[edge.target].source;
  }
  /// Of the way from one end's source to the other's.
  double length_over(Edge edge, double cost) const {
    return reach[edge.source].distance + cost + reach[edge.target].distance;
  }

  Array<Reach> reach;
};

/// The edges between regions, each also as an edge between the two sources.
struct BoundaryEdges {
  BoundaryEdges(const Network& network, Costs costs, const Regions& regions);

  Array<EdgeId> ids;
  Array<Edge> sources;
  Array<double> lengths;  ///< From source to source.
};

}  // namespace spanwise
