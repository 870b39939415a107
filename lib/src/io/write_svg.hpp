#pragma once

#include <cstddef>
#include <string>

#include "io/write.hpp"

namespace spanwise {

/// An <svg> element: the chosen edges over the network, with a prediction's errors marked.
/// The resolution falls until the map has at most about `most_strokes` strokes.
std::string draw_map(const Subgraph& edges, std::size_t most_strokes);

}  // namespace spanwise
