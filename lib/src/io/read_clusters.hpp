// The file of `--dirty cluster:file=`.
#pragma once

#include "graph/cluster/clustering.hpp"
#include "io/source/input_file.hpp"

namespace spanwise {

/// One "VERTEX CLUSTER" a row, or as METIS writes it, one cluster a row in the vertices' order.
Clusters read_clusters(const InputFile& input, const GraphData& graph);

}  // namespace spanwise
