// Reads a point from the cells of a table's row.
#pragma once

#include "io/table/table_body.hpp"

namespace spanwise {

/// Whether the row has coordinates there, in any notation.
bool has_point_at(const Row& row, Axes axes);

/// For a header that names one column for both coordinates, with such pairs in the rows below.
/// Both of the result's columns are that one.
std::optional<Axes> find_axes_in_one_cell(std::span<const std::string> names,
                                          std::span<const SampleRow> rows);

/// Sets how the layout's coordinates are written, from its first rows. Warns if the order of two in
/// one cell is a guess.
void find_notation_of_points(TableLayout& layout, std::span<const SampleRow> rows,
                             const InputFile& input, const ReadOptions& options);

/// Unknown where a cell is empty. Throws InputError for one that is no coordinate, or ambiguous.
Point point_in(const Row& row, Axes axes, const TableLayout& layout, const RowPlace& place);

}  // namespace spanwise
