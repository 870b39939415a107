#pragma once

#include <cstddef>
#include <string>

#include "io/write.hpp"

namespace spanwise {

struct MapSize {
  std::size_t most_strokes;  ///< The resolution falls until the map has no more than about this.
  double longer_side;        ///< In pixels.
};

/// An <svg> element: the chosen edges over the network, with a prediction's errors marked.
std::string draw_map(const Subgraph& edges, MapSize size);

void write_svg(const Subgraph& edges, OutputFile& file);

}  // namespace spanwise
