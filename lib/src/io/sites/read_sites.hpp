// --sites: vertices by their ids, or points.
#pragma once

#include "io/read.hpp"

namespace spanwise {

/// Points come in the graph's coordinate system. `prize` names a column, or is empty.
std::vector<ChosenSite> read_sites(const InputFile& input, const GraphData& graph,
                                   const std::string& prize);

}  // namespace spanwise
