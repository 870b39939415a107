// Graphs and results as bytes, to be kept or handed to another process. Later releases read them.
#pragma once

#include <string>
#include <string_view>

#include "spanwise/forest.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

/// A result's bytes hold its graph too.
std::string to_bytes(const Graph& graph);
std::string to_bytes(const Forest& forest);
std::string to_bytes(const Design& design);

/// These throw Error for damaged bytes. They are no defence against bytes that were made to
/// deceive.
Graph graph_from_bytes(std::string_view bytes);
Forest forest_from_bytes(std::string_view bytes);
Design design_from_bytes(std::string_view bytes);

}  // namespace spanwise
