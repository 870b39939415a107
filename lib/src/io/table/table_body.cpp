// The rows below a table's header, without what spreadsheets and terminals put among them.
#include <algorithm>

#include "io/table/table_layout.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_total_row(const Row& row, const Row& above, const TableLayout& layout) {
  const auto label = std::find_if(row.cells.begin(), row.cells.end(), names_a_total);
  if (label == row.cells.end()) return false;
  const auto column = static_cast<std::size_t>(label - row.cells.begin());
  if (column == 0 && is_number(above[0]) && row.cells.size() > 2) return true;
  if (layout.content != TableContent::edges)
    return row[layout.wkt ? *layout.wkt : layout.axes[0].second].empty();
  return row[layout.ends.first].empty() || row[layout.ends.second].empty() ||
         (layout.style.separator == kBlanks && row.cells.size() < layout.columns.size());
}

}  // namespace

bool names_a_total(std::string_view cell) {
  return is_any_of(cell.substr(0, cell.find(':')),
                   {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "somme",
                    "totaal", "totale", "suma", "summa"});
}

void for_each_table_row(const InputFile& input, const TableLayout& layout,
                        const std::function<void(const Row&, const LineReader&)>& take) {
  Row row;
  Row above;
  std::uint64_t rows = 0;
  std::uint64_t late_comments = 0;
  for (LineReader lines(input); lines.next_content("");) {
    if (lines.number() <= layout.last_skipped_line || is_decoration(lines.line())) continue;
    if (is_comment(lines.line())) {
      late_comments += rows == 0 ? 0U : 1U;
      continue;
    }
    if (const auto promised = rows_in_footer(lines.line())) {
      if (*promised == std::exchange(rows, 0)) continue;
      lines.fail("this footer does not count the rows above it; the table may be cut short");
    }
    read_row(lines, layout.style, row);
    if (row.cells.empty() || (layout.has_header && row.cells == layout.columns)) continue;
    if (is_total_row(row, above, layout)) {
      input.note(fmt::format("line {} is a total, and was skipped", lines.number()));
      continue;
    }
    if (row.cells.size() > layout.columns.size()) {
      lines.fail(fmt::format(
          "this row has {} fields where {} {}; quote names that hold the separator, or give "
          "--separator",
          row.cells.size(), layout.has_header ? "the header has" : "most have",
          layout.columns.size()));
    }
    ++rows;
    take(row, lines);
    std::swap(row, above);
  }
  if (late_comments != 0)
    input.note("skipped " + counted(late_comments, "comment line") + " among the rows");
}

}  // namespace spanwise
