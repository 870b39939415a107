// Sites that are given by the ids of vertices: a bare list, or a table with a column of them.
#pragma once

#include "io/sites/site_list.hpp"

namespace spanwise {

SiteList sites_at_vertices(const InputFile& input, const GraphData& graph);

/// Whether a column of this name can hold nothing but vertices. An "id" may number the rows.
bool plainly_names_vertices(std::string_view column);

}  // namespace spanwise
