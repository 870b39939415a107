// Networks and trips for chosen sites. Each component of the graph is a problem of its own.
#pragma once

#include "design/search/budget.hpp"

namespace spanwise {

struct Attaching {
  bool to_vertices = false;
  double max_drop = kEndless;
};

/// Gives each site that is a point a vertex: cuts the nearest edge, and adds a straight drop.
/// The first piece of an edge keeps its id. Gives the longest drop, as a share of the graph's
/// width.
double attach_sites(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching);

/// In metres or the plane's unit. Its weight where it has no coordinates.
double length_of_edge(const GraphData& graph, EdgeId edge, bool in_degrees);

struct SiteNetwork {
  Array<EdgeId> edges;                ///< A tree's ascend. A trip's are in the order travelled.
  std::vector<VertexId> starts;       ///< Of a trip: the end at which each edge is entered.
  std::vector<std::size_t> reached;   ///< Sites, for a trip in the order of their visits.
  std::vector<std::size_t> arrivals;  ///< Of a trip: the edges up to each of those.
  std::size_t pieces = 0;             ///< Trees, or trips.
  double bound = 0;                   ///< Of the objective, prizes included.
};

SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget);

/// Each trip starts at its first site, or at the root.
SiteNetwork tour_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                       const SearchBudget& budget);
/// Whether any two vertices have a direct leg, as between points or in a full matrix.
bool has_direct_legs(const GraphData& graph);
/// For such a graph, whose vertices are the sites. Between points, the legs become its edges.
SiteNetwork tour_directly(GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget);

/// Why these edges are no forest that connects the sites, or nothing. It shares no code with the
/// search. `left_out` gets the prizes of the sites that it does not reach.
std::optional<std::string> find_connection_fault(const GraphData& graph,
                                                 std::span<const ChosenSite> sites,
                                                 std::span<const EdgeId> edges, double& left_out);

}  // namespace spanwise
