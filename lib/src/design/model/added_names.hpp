// What the vertices that attaching adds are called. A plan in a format without geometry has only
// these names to say where its edges lie, so they must not change when sites are added to a list.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/chosen_site.hpp"

namespace spanwise {

/// For each site its name, with "(2)", "(3)" and so on after a repeated one.
std::vector<std::string> distinct_names(std::span<const ChosenSite> sites);

/// Of the vertex at which a site's drop leaves the street.
inline std::string name_of_foot(const std::string& site_name) { return "to " + site_name; }

/// Of a vertex where an existing line ends, and back.
std::string name_of_place(Point place);
std::optional<Point> place_named(std::string_view name);

}  // namespace spanwise
