// --sites osm:KEY[=VALUE[,VALUE]]: the objects of the graph's own OpenStreetMap file.
#pragma once

#include <string_view>

#include "io/sites/site_list.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

/// Whether this value of --sites names a tag, and so no file.
bool names_osm_sites(std::string_view sites);

/// Points come in the graph's coordinate system. The columns are the tag's key, the name, the
/// address, and the tags that the options name as prize and demand.
SiteList read_osm_sites(const GraphData& graph, const SiteOptions& options,
                        const Observer& observer);

}  // namespace spanwise
