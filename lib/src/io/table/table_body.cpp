#include "io/table/table_body.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/layer/shape_text.hpp"
#include "io/sites/point_cells.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void note_skipped_total(const InputFile& input, std::uint64_t line) {
  input.note(fmt::format("line {} is a total, and was skipped", line));
}

// By its shape: it has such a word, and lacks what every other row has.
bool is_total_row(const Row& row, const Row& above, const TableLayout& layout) {
  const auto label = std::find_if(row.cells.begin(), row.cells.end(), names_a_total);
  if (label == row.cells.end()) return false;
  const auto column = static_cast<std::size_t>(label - row.cells.begin());
  if (column == 0 && is_number(above[0]) && row.cells.size() > 2) return true;
  if (layout.content != TableContent::edges) {
    if (layout.wkt) return row[*layout.wkt].empty();
    const Axes axes = layout.axes[0];
    // A place may be called "Total", but not lie beyond a pole.
    return row[axes.second].empty() ||
           (axes.in_degrees && std::abs(parse<double>(row[axes.second]).value_or(0)) > 90);
  }
  return row[layout.ends.first].empty() || row[layout.ends.second].empty() ||
         (layout.style.separator == kBlanks && row.cells.size() < layout.columns.size());
}

}  // namespace

bool names_a_total(std::string_view cell) {
  return is_any_of(cell.substr(0, cell.find(':')),
                   {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "somme",
                    "totaal", "totale", "suma", "summa"});
}

bool skips_closing_total(const InputFile& input, std::uint64_t line, std::string_view unknown_id) {
  if (!names_a_total(unknown_id)) return false;
  note_skipped_total(input, line);
  return true;
}

void TableBody::take_line(std::string_view line) {
  constexpr std::uint64_t kMostLinesInRow = 1000;
  ++line_;
  if (is_inside_quotes()) {
    if (line_ - first_line_ > kMostLinesInRow) finish();
    row_.split(text_.append("\n").append(line), layout_.style.separator);
  } else {
    if (skips(line)) return;
    first_line_ = line_;
    row_.split(layout_.style.bare(line, text_), layout_.style.separator);
    if (is_inside_quotes()) text_ = line;
  }
  if (!is_inside_quotes()) take_row(line);
}

// In a table of places, "#12" is more often a name than a comment.
bool TableBody::is_comment_line(std::string_view line) {
  if (!is_comment(line)) return false;
  line = trim(line);
  if (!line.starts_with('#')) return true;
  Row row;
  row.split(line, layout_.style.separator);
  const bool is_set_off = line.size() == 1 || is_blank(line[1]) || line[1] == '#';
  if (layout_.is_row_despite_hash && layout_.is_row_despite_hash(row)) return false;
  if (layout_.content == TableContent::points &&
      !(is_set_off && layout_.style.separator == kBlanks)) {
    const bool is_placed = layout_.wkt ? kind_of_wkt(row[*layout_.wkt]) != Shape::Kind::none
                                       : has_point_at(row, layout_.axes[0]);
    if (is_placed && is_set_off) {
      input_.warn(line_, "this row was read though it starts with '#'; delete it to leave it out");
    }
    if (is_placed) return false;
  }
  const auto fields =
      static_cast<std::size_t>(std::ranges::count(line, layout_.style.separator)) + 1;
  const bool is_like_row =
      !is_set_off && fields == layout_.columns.size() && (layout_.has_header || rows_ > 0);
  if (is_like_row && doubtful_comment_ == 0) doubtful_comment_ = line_;
  return true;
}

bool TableBody::skips(std::string_view line) {
  if (line_ <= layout_.last_skipped_line || first_content(line, "").empty() || is_decoration(line))
    return true;
  if (is_comment_line(line)) {
    late_comments_ += rows_ == 0 ? 0U : 1U;
    return true;
  }
  const auto promised = rows_in_footer(line);
  if (promised && *promised != std::exchange(rows_, 0))
    input_.fail(line_, "this footer does not count the rows above it; the table may be cut short");
  return promised.has_value();
}

void TableBody::take_row(std::string_view line) {
  if (row_.cells.empty() || (layout_.has_header && row_.cells == layout_.columns)) return;
  if (is_total_row(row_, above_, layout_)) return note_skipped_total(input_, line_);
  if (row_.cells.size() > layout_.columns.size()) {
    input_.fail(
        line_,
        fmt::format("this row has {} fields where {} {}; quote names that hold the "
                    "separator{}",
                    row_.cells.size(), layout_.has_header ? "the header has" : "most have",
                    layout_.columns.size(), layout_.takes_options ? ", or give --separator" : ""));
  }
  ++rows_;
  take_(row_, {input_, line_, line});
  std::swap(row_, above_);
}

void TableBody::finish() const {
  if (is_inside_quotes()) refuse_open_quote(input_, first_line_);
  if (doubtful_comment_ != 0) {
    input_.warn(doubtful_comment_,
                "this line was skipped as a comment, though it looks like a row; if it is one, put "
                "its first cell in quotes");
  } else if (late_comments_ != 0)
    input_.note("skipped " + counted(late_comments_, "comment line") + " among the rows");
}

void for_each_table_row(const InputFile& input, const TableLayout& layout, const RowVisitor& take) {
  TableBody body(input, layout, take);
  for (LineReader lines(input); lines.next();) body.take_line(lines.line());
  body.finish();
}

}  // namespace spanwise
