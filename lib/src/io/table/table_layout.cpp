#include "io/table/table_layout.hpp"

#include <algorithm>

#include "io/layer/shape_text.hpp"
#include "io/sites/point_cells.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using SampleRows = std::span<const SampleRow>;

constexpr std::size_t kMostRowsAboveHeader = 30;

bool has_words_above_numbers(const SampleRow& row, SampleRows below) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const auto has_number = [&](const SampleRow& other) { return is_number(other[column]); };
    if (!row[column].empty() && !has_number(row) && share_of(below, has_number) >= 0.5) return true;
  }
  return false;
}

// As "node1 node2" is above "node2 node3".
bool is_like_its_rows(const SampleRow& row, ColumnPair ends, SampleRows below) {
  const std::string_view source = row[ends.first];
  const std::string_view stem = source.substr(0, source.size() - 1);
  return stem.size() >= 2 && row[ends.second].starts_with(stem) &&
         !has_words_above_numbers(row, below) &&
         share_of(below, [&](const SampleRow& other) {
           return other.cells != row.cells && other[ends.first].starts_with(stem);
         }) >= 0.5;
}

// Words where the rows below have numbers, and no vertex of theirs.
bool is_unlike_edges(const SampleRow& row, SampleRows below) {
  if (below.empty()) return false;
  const auto shares_an_end = [&](const SampleRow& other) {
    return other[0] == row[0] || other[0] == row[1] || other[1] == row[0] || other[1] == row[1];
  };
  if (row[0].empty() &&
      share_of(below, [](const SampleRow& other) { return other[0].empty(); }) == 0)
    return true;  // Above the index column of pandas.
  if (share_of(below, shares_an_end) > 0) return false;
  if (!is_number(row[0]) && !is_number(row[1]) && is_number(below.back()[0]) &&
      share_of(below, [](const SampleRow& other) { return other.ends_are_numbers(); }) >= 0.5) {
    return true;
  }
  return !row.has_number() && row.cells.size() != 2 &&
         (row.cells.size() == 1 || share_of(below, [](const SampleRow& other) {
                                     return other.cells.size() > 2 && other.has_number();
                                   }) >= 0.5);
}

bool is_unit(std::string_view cell) {
  if (cell.empty() || (cell.find_first_of("([") == 0 && cell.size() <= 14)) return true;
  return is_any_of(
      cell, {"-",    "–",      "id",     "m",     "km",   "mi",    "ft", "s",   "ms",     "min",
             "h",    "meters", "metres", "miles", "eur",  "usd",   "€",  "$",   "kv",     "mw",
             "mbps", "gbps",   "text",   "name",  "unit", "units", "°",  "deg", "degrees"});
}

// Units where the rows below have numbers, and no ends or coordinates of theirs.
bool is_row_of_units(const SampleRow& row, const TableLayout& layout, SampleRows below) {
  const bool lists_places = !layout.axes.empty();
  // There, a row with a name is a place that lacks its coordinates.
  if (lists_places && !std::all_of(row.cells.begin(), row.cells.end(), is_unit)) return false;
  const ColumnPair keys = lists_places ? ColumnPair(layout.axes[0]) : layout.ends;
  const auto is_no_vertex = [&](std::size_t column) {
    return row[column].empty() ||
           (is_unit(row[column]) && share_of(below, [&](const SampleRow& other) {
                                      return other[keys.first] == row[column] ||
                                             other[keys.second] == row[column];
                                    }) == 0);
  };
  return !row.has_number() && has_words_above_numbers(row, below) && is_no_vertex(keys.first) &&
         is_no_vertex(keys.second);
}

class LayoutFinder {
 public:
  LayoutFinder(const InputFile& input, const ReadOptions& options, const TableSample& sample)
      : input_(input), options_(options), sample_(sample) {
    layout_.last_skipped_line = sample_.hint_line();
  }

  TableLayout find(TableContent expected) {
    const bool may_have_header = options_.header != "no";
    const auto names_ends = [&](const SampleRow& row, SampleRows below) {
      return names_both_ends(row) && !is_like_its_rows(row, layout_.ends, below);
    };
    bool has_ends = expected == TableContent::edges && may_have_header && find_header(names_ends);
    if (!has_ends && may_have_header && find_header(names_geometry)) {
      find_geometry(layout_, body());
      if (!layout_.axes.empty()) skip_units();
    } else if (!has_ends) {
      has_ends = find_by_shape();
    }
    if (has_ends) skip_units();
    if (has_ends && layout_.columns[0] != "edge")
      note_other_ends(input_, layout_.columns, layout_.ends, options_);
    if (has_ends || expected != TableContent::edges) {
      find_geometry(layout_, body());
    } else {
      find_content(layout_, body(), input_, options_);
    }
    if (has_ends && options_.source.empty() && ends_are_times(layout_, body(), input_))
      layout_.content = TableContent::points;
    if (expected != TableContent::edges || (layout_.content != TableContent::edges && !layout_.wkt))
      find_notation_of_points(layout_, body(), input_, options_);
    layout_.takes_options = expected == TableContent::edges;
    return layout_;
  }

  std::optional<TableLayout> find_by_ids(const IdsFinder& find_ids) {
    const bool has_header = find_header([&](const SampleRow& row, SampleRows below) {
      const auto ids = find_ids(row, below);
      if (ids) layout_.ends = {*ids, *ids};
      return ids.has_value();
    });
    if (!has_header) return std::nullopt;
    skip_units();
    return layout_;
  }

  std::optional<TableLayout> find_by_axes(const AxesOfHeader& axes_of) {
    const auto is_header = [&](const SampleRow& row, SampleRows below) {
      const auto axes = axes_of(row, below);
      if (!axes || has_point_at(row, *axes)) return false;
      // A title or a comment may speak of x and y, and the header then follows.
      if (!below.empty() && below[0].cells != row.cells && !has_point_at(below[0], *axes) &&
          axes_of(below[0], below.subspan(1)))
        return false;
      const bool may_be_prose = row.is_hashed || layout_.style.separator == kBlanks;
      const auto fits = [&](const SampleRow& other) { return has_point_at(other, *axes); };
      if (may_be_prose && share_of(below, fits) == 0) return false;
      layout_.ends = *axes;
      layout_.axes = {*axes};
      return true;
    };
    if (!find_header(is_header)) return std::nullopt;
    layout_.axes = {{layout_.ends, layout_.axes[0].in_degrees}};
    skip_units();
    find_notation_of_points(layout_, body(), input_, options_);
    return layout_;
  }

 private:
  SampleRows body() const {
    return {
        std::find_if(rows_.begin(), rows_.end(),
                     [&](const SampleRow& row) { return row.line > layout_.last_skipped_line; }),
        rows_.end()};
  }

  void use_separator(char separator) {
    layout_.style = sample_.style(separator);
    rows_ = sample_.rows(separator);
  }

  bool names_both_ends(const SampleRow& row) {
    if (options_.source.empty() ? is_number(row[2]) : parse<unsigned>(options_.source).has_value())
      return false;
    const auto ends = find_ends(row.cells, options_);
    layout_.ends = ends.value_or(layout_.ends);
    return ends.has_value();
  }

  static bool names_geometry(const SampleRow& row, SampleRows below) {
    const auto is_number_but_no_year = [](const std::string& cell) {
      const int year = parse<int>(cell).value_or(0);
      return is_number(cell) && (year < 1900 || year > 2100);
    };
    if (std::ranges::any_of(row.cells, is_number_but_no_year)) return false;
    auto axes = find_axes(row.cells);
    if (!axes) axes = find_axes_in_one_cell(row.cells, below);
    const auto has_point = [&](const SampleRow& other) { return has_point_at(other, *axes); };
    if (axes && share_of(below, has_point) >= 0.5) return true;
    if (row.has_number()) return false;
    // Alone in its file, "x y" is an edge, and "id x y" a header.
    if (row.line == 1 && below.empty()) return axes && (axes->in_degrees || axes->first > 0);
    return has_words_above_numbers(row, below) && (axes || find_axes_of_ends(row.cells));
  }

  // R, and pandas in print, put a name before each row, and none above those.
  bool has_row_names(const SampleRow& header) const {
    const SampleRows below = body();
    std::size_t next = below.empty() || below[0][0] != "0" ? 1 : 0;
    const bool quoted = trim(input_.head()).starts_with('"');
    const auto is_named = [&](const SampleRow& row) {
      const bool counts = row[0] == std::to_string(next++);
      return row.cells.size() == header.cells.size() + 1 &&
             (quoted ? parse<unsigned>(row[0]).has_value()
                     : counts && layout_.style.separator != ',');
    };
    return !header[0].empty() && share_of(below, is_named) == 1;
  }

  void take_header(const SampleRow& header) {
    layout_.columns = header.cells;
    layout_.has_header = true;
    layout_.last_skipped_line = header.line;
    if (!has_row_names(header)) return;
    layout_.columns.insert(layout_.columns.begin(), "");
    layout_.ends = {layout_.ends.first + 1, layout_.ends.second + 1};
  }

  // A header that is known by its names settles the separator too, and what is above it is a title.
  bool find_header(const std::function<bool(const SampleRow&, SampleRows)>& is_header) {
    std::optional<std::pair<char, std::uint64_t>> best;
    ColumnPair ends{};
    for (const char separator : sample_.separators()) {
      use_separator(separator);
      for (std::size_t at = 0; at < std::min(rows_.size(), kMostRowsAboveHeader); ++at) {
        const SampleRow& row = rows_[at];
        if (best && row.line >= best->second) break;
        // Among rows of two names, "u v" is an edge like the others.
        const bool among_edges =
            at > 0 && row.cells.size() == 2 &&
            (row[0].size() == 1 || is_digit(row[1].empty() ? ' ' : row[1].back())) &&
            rows_[at - 1].cells.size() == 2;
        if (among_edges || !is_header(row, SampleRows(rows_).subspan(at + 1))) continue;
        best = {separator, row.line};
        ends = layout_.ends;
      }
    }
    if (!best) return false;
    use_separator(best->first);
    layout_.ends = ends;
    take_header(*std::find_if(rows_.begin(), rows_.end(),
                              [&](const SampleRow& row) { return row.line == best->second; }));
    if (best->second != rows_[0].line)
      input_.note(fmt::format("the header is line {}; what is above it was skipped", best->second));
    return true;
  }

  void skip_units() {
    const SampleRows rows = body();
    if (rows.empty() || !is_row_of_units(rows[0], layout_, rows.subspan(1))) return;
    layout_.last_skipped_line = rows[0].line;
    input_.note(fmt::format("line {} gives units, and was skipped", rows[0].line));
  }

  bool take_size_line(const SampleRow& row, std::size_t width) {
    if (row.cells.size() == width || row.cells.size() > 3) return false;
    std::vector<std::uint64_t> sizes;
    for (const std::string& cell : row.cells) {
      const auto size = parse<std::uint64_t>(cell);
      if (!size) return false;
      sizes.push_back(*size);
    }
    layout_.sizes = sizes;
    layout_.last_skipped_line = row.line;
    return true;
  }

  // SNAP and NumPy write the header as a comment. Returns whether that names the ends.
  bool take_commented_header(std::size_t width) {
    const SampleRow comment = sample_.comment_above(layout_.style.separator);
    if (comment.cells.size() != width) return false;
    const bool has_ends = names_both_ends(comment);
    if (has_ends || names_geometry(comment, rows_)) take_header(comment);
    // Unless it names a weight, the third column is that, as in a file with no header.
    if (has_ends && width > 2 && std::max(layout_.ends.first, layout_.ends.second) < 2 &&
        std::none_of(comment.cells.begin(), comment.cells.end(), names_a_weight))
      layout_.weight_column = comment.cells[2];
    return has_ends;
  }

  bool find_by_shape() {
    use_separator(sample_.best_separator());
    SampleRows rows = rows_;
    const std::size_t width = usual_width(rows);
    for (std::size_t column = 1; column <= std::max<std::size_t>(width, 2); ++column)
      layout_.columns.push_back(std::to_string(column));
    const SampleRow* header = nullptr;
    if (options_.header == "yes" && !rows.empty()) header = rows.data();
    while (options_.header.empty() && !rows.empty() && !holds_wkt(rows[0]) &&
           (is_unlike_edges(rows[0], rows.subspan(1)) || stands_above_wkt(rows)) &&
           (header == nullptr || header->cells.size() != width || !is_number(rows[0][2]))) {
      header = rows.data();
      rows = rows.subspan(1);
    }
    if (header == nullptr) {
      return options_.header.empty() && !rows.empty() && !take_size_line(rows[0], width) &&
             take_commented_header(width);
    }
    layout_.last_skipped_line = header->line;
    // Rows lose their last cells where those are empty.
    const bool names_columns_of_wkt =
        header->cells.size() > width && !rows.empty() && holds_wkt(rows[0]);
    if ((header->cells.size() == width || names_columns_of_wkt || has_row_names(*header)) &&
        !header->ends_are_numbers())
      take_header(*header);
    if (options_.header.empty() && !stands_above_wkt({header, rows_.data() + rows_.size()})) {
      const std::string doubt = fmt::format(
          "line {} was read as a heading; if it is an edge, give --header no", header->line);
      // A line of words alone, or one without a first end, is no edge of a table with numbers.
      header->has_number() && !header->cells[0].empty() ? input_.warn(0, doubt)
                                                        : input_.note(doubt);
    }
    return false;
  }

  static bool holds_wkt(const SampleRow& row) {
    return std::ranges::any_of(
        row.cells, [](std::string_view cell) { return kind_of_wkt(cell) != Shape::Kind::none; });
  }

  static bool stands_above_wkt(SampleRows rows) {
    TableLayout first;
    TableLayout second;
    find_geometry(first, rows.first(1));
    find_geometry(second, rows.subspan(1).first(std::min<std::size_t>(1, rows.size() - 1)));
    return !first.wkt && second.wkt && !rows[0].has_number();
  }

  const InputFile& input_;
  const ReadOptions& options_;
  const TableSample& sample_;
  std::vector<SampleRow> rows_;
  TableLayout layout_;
};

}  // namespace

TableLayout find_layout(const InputFile& input, const ReadOptions& options, TableContent expected) {
  const TableSample sample(input, options);
  return LayoutFinder(input, options, sample).find(expected);
}

std::optional<TableLayout> find_layout_by_axes(const InputFile& input, const ReadOptions& options,
                                               const TableSample& sample,
                                               const AxesOfHeader& find_columns_of_points) {
  return LayoutFinder(input, options, sample).find_by_axes(find_columns_of_points);
}

std::optional<TableLayout> find_layout_by_ids(const InputFile& input, const TableSample& sample,
                                              const IdsFinder& find_ids) {
  return LayoutFinder(input, ReadOptions(), sample).find_by_ids(find_ids);
}

}  // namespace spanwise
