// A short round trip through the sites, in each component of the graph that holds some.
#pragma once

#include "design/model/site_network.hpp"
#include "design/search/budget.hpp"

namespace spanwise {

/// Each trip starts at its first site, or at the root.
SiteNetwork tour_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                       const SearchBudget& budget);

/// Whether any two vertices have a direct leg, as between points or in a full matrix.
bool has_direct_legs(const GraphData& graph);
/// For such a graph, whose vertices are the sites. Between points, the legs become its edges.
SiteNetwork tour_directly(GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget);

}  // namespace spanwise
