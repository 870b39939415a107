// Works out, from its first rows, how a table is laid out and what it holds.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/draft/column_names.hpp"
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
};

TableLayout find_layout(const InputFile& input, const ReadOptions& options,
                        TableContent expected = TableContent::edges);

/// Given a row and those below it: the column of ids, if that row is the header.
using IdsFinder =
    std::function<std::optional<std::size_t>(const SampleRow&, std::span<const SampleRow>)>;
/// For a table with one id a row, whose column stands for both `ends`. None without a header.
std::optional<TableLayout> find_layout_by_ids(const InputFile& input, const TableSample& sample,
                                              const IdsFinder& find_ids);

/// Sets all from `content` on, for a table whose header names no ends. `rows` are below the header.
void find_content(TableLayout& layout, std::span<const SampleRow> rows, const InputFile& input,
                  const ReadOptions& options);
/// Sets only `wkt` and `axes`.
void find_geometry(TableLayout& layout, std::span<const SampleRow> rows);

}  // namespace spanwise
