// The part of --existing that only the sites can settle: which drops are built, and where the edges
// of an earlier plan lie whose file has names and no geometry.
#pragma once

#include <map>

#include "design/model/attaching.hpp"

namespace spanwise {

/// A site at the tip of an existing spur lands at its foot, even on an edge that takes no new
/// drops.
void land_on_built_drops(const GraphData& graph, const StreetIndex& streets,
                         std::span<const ChosenSite> sites, std::span<Landing> landings);

struct PlacedPlan {
  std::map<EdgeId, std::vector<EdgeStretch>> stretches;
  std::size_t unplaced = 0;  ///< Its edges that lie on no street, or lead to no site of today's.
};

/// Places graph.streets.named_edges, and marks the drops among them as built. `names` are the
/// sites' distinct names.
PlacedPlan place_named_edges(const GraphData& graph, const StreetIndex& streets,
                             std::span<const std::string> names, std::span<Landing> landings);

}  // namespace spanwise
