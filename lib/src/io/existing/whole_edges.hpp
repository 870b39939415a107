// The rule by which version 0.2 matched existing lines, for checking the files that it wrote.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

/// Flags the edges that lie near the lines from end to end, and clears the others.
void mark_whole_edges(const GraphData& graph, const GraphData& existing, double snap,
                      Flags& covered);

}  // namespace spanwise
