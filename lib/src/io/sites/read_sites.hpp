// --sites: vertices by their ids, or points.
#pragma once

#include "io/sites/site_list.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

/// Points come in the graph's coordinate system. The options give the layer and the columns of the
/// coordinates.
SiteList read_sites(const InputFile& input, const GraphData& graph, const SiteOptions& options);

/// The graph's --encoding also serves a table of sites that is no Unicode.
InputFile open_sites(const std::string& path, const GraphData& graph, const Observer& observer);

}  // namespace spanwise
