// Tables that say something of a graph's vertices, one a row.
#pragma once

#include "io/draft/vertex_ids.hpp"
#include "io/table/table_layout.hpp"

namespace spanwise {

/// The column whose name says that it holds vertices.
std::optional<std::size_t> id_column_in(std::span<const std::string> header);

/// None unless a header names a column of ids, with vertices below it and none above.
std::optional<TableLayout> layout_of_vertices(const InputFile& input, const TableSample& sample,
                                              LenientFinder& find_vertex);

}  // namespace spanwise
