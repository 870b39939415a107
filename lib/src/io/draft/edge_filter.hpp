// "ATTR=VALUE", by which --factor and --no-attach name some of the edges.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/graph_data.hpp"

namespace spanwise {

struct EdgeFilter {
  std::string attribute;
  /// Any of them will do. "*" stands for each value that does not say no, as `tunnel=*` does in
  /// OpenStreetMap.
  std::vector<std::string> values;
};

/// Of "ATTR=VALUE[,VALUE]". Throws a SettingError that names `flag`.
EdgeFilter parse_edge_filter(std::string_view flag, std::string_view text);

/// A flag for each edge. The graph must have the attribute.
Flags edges_matching(const EdgeFilter& filter, const GraphData& graph);

/// For a message: that the edges lack this attribute, and which they have.
std::string no_such_attribute(const GraphData& graph, std::string_view name);

/// Whether a tag or a cell says yes. All but "no", "false", "0", "F" and their like do.
bool says_yes(std::string_view value);

}  // namespace spanwise
