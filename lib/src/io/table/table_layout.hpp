// Works out, from its first rows, how a table is laid out and what it holds.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/draft/column_names.hpp"
#include "io/draft/local_numbers.hpp"
#include "io/table/table_sample.hpp"

namespace spanwise {

enum class TableContent { edges, points, lines };

struct TableLayout {
  RowStyle style;
  /// The header's names, or "1", "2", ... where there is none. A column of row names has none.
  std::vector<std::string> columns;
  bool has_header = false;
  /// The rows start after this line.
  std::uint64_t last_skipped_line = 0;
  /// The numbers of a skipped line that seems to give the graph's size. One must count the rows.
  std::vector<std::uint64_t> sizes;

  TableContent content = TableContent::edges;
  ColumnPair ends{0, 1};
  std::string weight_column;  ///< Where the layout alone tells it.
  std::optional<std::size_t> wkt;
  bool has_wkt_lines = false;
  /// Of a point, or of a line's two ends.
  std::vector<Axes> axes;
  bool north_comes_first = false;           ///< Where one cell holds both coordinates.
  bool o_is_west = false;                   ///< The hemisphere O, as in Ouest and not as in Ost.
  std::optional<DecimalMark> decimal_mark;  ///< Of the coordinates, if it is known.

  /// Tells a row whose first cell starts with '#' from a comment, where only the caller can.
  std::function<bool(const Row&)> is_row_despite_hash;
  bool takes_options = false;  ///< Whether --separator and its like apply to this file.
};

TableLayout find_layout(const InputFile& input, const ReadOptions& options,
                        TableContent expected = TableContent::edges);

/// Given a row and those below it: the column of ids, if that row is the header.
using IdsFinder =
    std::function<std::optional<std::size_t>(const SampleRow&, std::span<const SampleRow>)>;
/// For a table with one id a row, whose column stands for both `ends`. None without a header.
std::optional<TableLayout> find_layout_by_ids(const InputFile& input, const TableSample& sample,
                                              const IdsFinder& find_ids);

/// Given a row and those below it: where the coordinates are, if that row is the header.
using AxesOfHeader =
    std::function<std::optional<Axes>(const SampleRow&, std::span<const SampleRow>)>;
/// For a table with one point a row. None without a header.
std::optional<TableLayout> find_layout_by_axes(const InputFile& input, const ReadOptions& options,
                                               const TableSample& sample,
                                               const AxesOfHeader& find_columns_of_points);

/// Whether the columns that are named like an edge's ends hold opening hours or dates beside a
/// point. Warns where that is a guess.
bool ends_are_times(const TableLayout& layout, std::span<const SampleRow> rows,
                    const InputFile& input);

/// Sets all from `content` on, for a table whose header names no ends. `rows` are below the header.
void find_content(TableLayout& layout, std::span<const SampleRow> rows, const InputFile& input,
                  const ReadOptions& options);
/// Sets only `wkt` and `axes`.
void find_geometry(TableLayout& layout, std::span<const SampleRow> rows);

}  // namespace spanwise
