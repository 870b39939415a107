// Chooses the place on the streets at which each site joins them.
#pragma once

#include "design/model/attaching.hpp"

namespace spanwise {

/// A site goes so many metres farther to reach the main network. Maps are full of stubs and yards
/// that are drawn loose, and a home beside one still belongs to the street behind it.
constexpr double kDetourToMainNetwork = 100;

/// One for each site. The *main network* is the components of the graph that have a root, or else
/// the one that is nearest to most sites.
std::vector<Landing> find_landings(const GraphData& graph, const StreetIndex& streets,
                                   std::span<const ChosenSite> sites, const Attaching& attaching);

}  // namespace spanwise
