#pragma once

#include "io/write.hpp"

namespace spanwise {

/// One page that needs nothing else. map.js draws it.
void write_html_map(const Subgraph& edges, OutputFile& file);

}  // namespace spanwise
