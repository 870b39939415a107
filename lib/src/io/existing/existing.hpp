// --existing: which of the graph's edges are built already, wholly or in part.
#pragma once

#include "io/read.hpp"

namespace spanwise {

/// The files of --existing, which may be repeated.
std::vector<std::string> existing_files(const ReadOptions& options);

/// Gives a flag for each edge that the files cover wholly, and puts the rest of what they say in
/// graph.streets. Any loops must be the last edges. Between points, it adds the files' edges.
Flags find_existing(GraphData& graph, const InputFile& input, const ReadSettings& settings);

}  // namespace spanwise
