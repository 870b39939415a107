// --sites: vertices by their ids, or points.
#pragma once

#include "io/read.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

/// Points come in the graph's coordinate system.
std::vector<ChosenSite> read_sites(const InputFile& input, const GraphData& graph,
                                   const SiteOptions& options);

}  // namespace spanwise
