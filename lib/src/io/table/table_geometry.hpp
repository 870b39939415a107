// Tables with a geometry in each row: WKT, a point's coordinates, or those of a line's two ends.
#pragma once

#include "io/draft/draft.hpp"
#include "io/table/table_layout.hpp"

namespace spanwise {

/// For a table that has no ids for ends.
Draft read_table_as_layer(const InputFile& input, const TableLayout& layout,
                          const ReadSettings& settings);

/// Gives an edge list the coordinates and shapes that its columns hold, if they are all sound.
void take_geometry_of_edges(const TableLayout& layout, const ReadSettings& settings, Draft& draft);

}  // namespace spanwise
