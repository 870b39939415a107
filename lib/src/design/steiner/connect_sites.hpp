// A cheap network that reaches the sites.
#pragma once

#include "design/model/site_network.hpp"
#include "design/search/budget.hpp"

namespace spanwise {

/// With roots, only the sites that a root can reach get a tree. With prizes and no root, the answer
/// is one tree. Otherwise each component of the graph that holds sites has one.
SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget);

}  // namespace spanwise
