// A cheap tree that reaches the sites, in each component of the graph that holds some.
#pragma once

#include "design/model/site_network.hpp"
#include "design/search/budget.hpp"

namespace spanwise {

SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget);

}  // namespace spanwise
