// Tags of OpenStreetMap's ways that are no attributes of the edges until something asks for them.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

/// Makes attributes of graph.streets.way_tags, and of those `keys` that the edges lack, for which
/// it reads the graph's file again. It leaves any other kind of graph alone.
void add_way_tags(GraphData& graph, std::span<const std::string> keys, const Observer& observer);

}  // namespace spanwise
