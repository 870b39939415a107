// What a table holds, where its header does not name an edge's ends.
#include <algorithm>
#include <set>

#include "io/draft/vertex_ids.hpp"
#include "io/layer/shape_text.hpp"
#include "io/sites/point_cells.hpp"
#include "io/table/table_layout.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Such as 8:00, 8h30, 9 am, 2024-05-01 or 1.5.2024.
bool is_time_or_date(std::string_view cell) {
  if (cell.empty() || !is_digit(cell[0]) || is_number(cell)) return false;
  const std::string text = lower(cell);
  const auto marks = [&](char mark) { return std::ranges::count(text, mark); };
  return text.find_first_not_of("0123456789:-./ apmhtz+") == std::string::npos &&
         (text.find_first_of(":h") <= 2 || text.ends_with("am") || text.ends_with("pm") ||
          (text.size() >= 8 && (marks('-') == 2 || marks('/') == 2 || marks('.') == 2)));
}

bool holds_times(std::span<const SampleRow> rows, std::size_t column) {
  const auto is_filled = [&](const SampleRow& row) { return !row[column].empty(); };
  const auto is_time = [&](const SampleRow& row) { return is_time_or_date(row[column]); };
  return share_of(rows, is_time) > share_of(rows, is_filled) / 2;
}

class ContentFinder {
 public:
  ContentFinder(TableLayout& layout, std::span<const SampleRow> rows, const InputFile& input)
      : layout_(layout), rows_(rows), input_(input) {}

  void take_chosen_ends(const ReadOptions& options) {
    const auto column_of = [&](const std::string& choice) {
      const auto number = parse<std::size_t>(choice);
      if (number && *number >= 1 && *number <= layout_.columns.size()) return *number - 1;
      fail(fmt::format("cannot find the columns {} and {}; the columns are: {}",
                       in_quotes(options.source), in_quotes(options.target),
                       join(layout_.columns)));
    };
    layout_.ends = {column_of(options.source), column_of(options.target)};
    // The weight follows the ends, as it does in "u v w" and in "id u v w".
    const std::size_t next = std::max(layout_.ends.first, layout_.ends.second) + 1;
    if (!layout_.has_header && next < layout_.columns.size() &&
        (next == 2 || (next == 3 && std::min(layout_.ends.first, layout_.ends.second) == 1)))
      layout_.weight_column = layout_.columns[next];
  }

  void find() {
    if (has_default_names_of_pandas()) {
      layout_.ends = {1, 2};
      layout_.weight_column = layout_.columns.size() > 3 ? "2" : "";
      return;
    }
    const std::vector<std::size_t> free = free_columns();
    const bool has_geometry = layout_.wkt || !layout_.axes.empty();
    if (has_geometry && (free.size() < 2 || !share_values({free[0], free[1]}))) {
      if (!take_axes_as_ends()) layout_.content = content_of_geometry();
      return;
    }
    if (free.size() < 2 || (layout_.has_header && free.size() > 2 && layout_.columns.size() > 3)) {
      fail(
          "it is unclear which columns hold an edge's two ends; name them with --source and "
          "--target, from: " +
          join(layout_.columns));
    }
    layout_.ends = {free[0], free[1]};
    if (!layout_.has_header && layout_.columns.size() > 2)
      layout_.weight_column = layout_.columns[2];
    if ((holds_fractions(free[0]) || holds_fractions(free[1])) && !share_values(layout_.ends))
      take_unnamed_points();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    input_.fail(layout_.last_skipped_line, cause);
  }

  bool has_default_names_of_pandas() const {
    for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
      if (layout_.columns[column] != (column == 0 ? "" : std::to_string(column - 1))) return false;
    }
    return layout_.columns.size() > 2 && !holds_fractions(1) && !holds_fractions(2);
  }

  // Those that could be ends.
  std::vector<std::size_t> free_columns() const {
    std::vector<std::size_t> free;
    for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
      const auto has_it = [&](Axes axes) { return axes.first == column || axes.second == column; };
      if (column != layout_.wkt && std::none_of(layout_.axes.begin(), layout_.axes.end(), has_it) &&
          !is_any_of(layout_.columns[column], {"", "id", "index", "edge", "link"}) &&
          !names_a_weight(layout_.columns[column]) &&
          !(layout_.axes.size() == 1 && holds_times(rows_, column)))
        free.push_back(column);
    }
    return free;
  }

  bool holds_fractions(std::size_t column) const {
    return share_of(rows_, [&](const SampleRow& row) {
             return is_number(row[column]) && !as_whole_number(row[column]) &&
                    row[column].find_first_of(".,") != std::string_view::npos;
           }) > 0.3;
  }

  // In a network, some of the vertices that edges lead to are where other edges start.
  bool share_values(ColumnPair columns) const {
    std::set<std::string_view> firsts;
    std::set<std::string_view> shared;
    for (const SampleRow& row : rows_) firsts.insert(row[columns.first]);
    for (const SampleRow& row : rows_) {
      const std::string_view value = row[columns.second];
      if (!value.empty() && value != row[columns.first] && firsts.contains(value))
        shared.insert(value);
    }
    return !shared.empty() && 5 * shared.size() >= firsts.size() &&
           share_of(rows_, [&](const SampleRow& row) {
             return row[columns.first] == row[columns.second];
           }) < 0.1 + 1 / static_cast<double>(rows_.size());
  }

  // Some people call the ends x and y.
  bool take_axes_as_ends() {
    if (layout_.wkt || layout_.axes.size() != 1) return false;
    const Axes axes = layout_.axes[0];
    const bool has_weight =
        layout_.columns.size() == 3 &&
        (names_a_weight(layout_.columns[2]) || same_ignoring_case(layout_.columns[2], "w"));
    if (letters_of(layout_.columns[axes.first]) != "x" || axes.first != 0 || axes.second != 1 ||
        holds_fractions(0) || holds_fractions(1) || !has_weight)
      return false;
    layout_.ends = {0, 1};
    layout_.axes.clear();
    return true;
  }

  TableContent content_of_geometry() const {
    return layout_.has_wkt_lines || layout_.axes.size() == 2 ? TableContent::lines
                                                             : TableContent::points;
  }

  void take_unnamed_points() {
    const auto holds_numbers = [&](std::size_t column) {
      return share_of(rows_, [&](const SampleRow& row) { return is_number(row[column]); }) == 1;
    };
    const std::size_t width = layout_.columns.size();
    const std::size_t east = width == 3 && !holds_fractions(0) ? 1 : 0;
    if (width != east + 2 || !holds_numbers(east) || !holds_numbers(east + 1) ||
        (east == 0 && !(holds_fractions(0) && holds_fractions(1)))) {
      fail(fmt::format(
          "column {} holds fractions, like coordinates or weights, and no ids; name an edge's ends "
          "with --source and --target, or give a table of points a header such as id,x,y",
          layout_.columns[holds_fractions(layout_.ends.first) ? layout_.ends.first
                                                              : layout_.ends.second]));
    }
    layout_.content = TableContent::points;
    layout_.axes = {{{east, east + 1}, false}};
  }

  TableLayout& layout_;
  std::span<const SampleRow> rows_;
  const InputFile& input_;
};

}  // namespace

void find_geometry(TableLayout& layout, std::span<const SampleRow> rows) {
  for (const SampleRow& row : rows) {
    for (std::size_t column = 0; !layout.wkt && column < row.cells.size(); ++column) {
      if (kind_of_wkt(row[column]) != Shape::Kind::none) layout.wkt = column;
    }
    if (layout.wkt && kind_of_wkt(row[*layout.wkt]) == Shape::Kind::lines)
      layout.has_wkt_lines = true;
  }
  if (const auto ends = find_axes_of_ends(layout.columns)) {
    layout.axes = {ends->first, ends->second};
  } else if (const auto axes = find_axes(layout.columns)) {
    layout.axes = {*axes};
  } else if (const auto paired = find_axes_in_one_cell(layout.columns, rows)) {
    layout.axes = {*paired};
  }
}

bool ends_are_times(const TableLayout& layout, std::span<const SampleRow> rows,
                    const InputFile& input) {
  const auto [from, to] = layout.ends;
  const bool has_points = layout.wkt ? !layout.has_wkt_lines : layout.axes.size() == 1;
  if (!has_points || rows.empty()) return false;
  if (holds_times(rows, from) && holds_times(rows, to)) return true;
  // Bare numbers are hours or years if each row starts before it ends, and no start is an end.
  std::set<std::string_view> starts;
  for (const SampleRow& row : rows) starts.insert(row[from]);
  const auto is_span = [&, from = from, to = to](const SampleRow& row) {
    const auto start = parse<double>(row[from]);
    const auto end = parse<double>(row[to]);
    return (row[from].empty() && row[to].empty()) ||
           (start && end && *start < *end && !starts.contains(row[to]));
  };
  if (!is_any_of(layout.columns[from], {"from", "start"})) return false;
  const bool are_spans = share_of(rows, is_span) == 1;
  input.warn(
      layout.last_skipped_line,
      fmt::format("each row has a point, and {} and {} were read as {}",
                  in_quotes(layout.columns[from]), in_quotes(layout.columns[to]),
                  are_spans ? "its hours; if they are an edge's ends, give --source and --target"
                            : "an edge's ends; if the rows are points, rename those columns"));
  return are_spans;
}

void find_content(TableLayout& layout, std::span<const SampleRow> rows, const InputFile& input,
                  const ReadOptions& options) {
  find_geometry(layout, rows);
  ContentFinder finder(layout, rows, input);
  options.source.empty() ? finder.find() : finder.take_chosen_ends(options);
}

}  // namespace spanwise
