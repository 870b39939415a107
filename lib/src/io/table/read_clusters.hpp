// The file of `--dirty cluster:file=`.
#pragma once

#include "graph/cluster/clustering.hpp"
#include "io/source/input_file.hpp"

namespace spanwise {

/// From a table whose header names both columns, from one "VERTEX CLUSTER" a row, or as METIS
/// writes it, from one cluster a row in the vertices' order.
Clusters read_clusters(const InputFile& input, const GraphData& graph);

}  // namespace spanwise
