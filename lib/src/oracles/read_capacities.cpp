#include "oracles/read_capacities.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/draft/local_numbers.hpp"
#include "io/draft/vertex_ids.hpp"
#include "io/table/table_body.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class CapacityReader {
 public:
  CapacityReader(const InputFile& input, const NameIndex& classes, std::string_view class_name)
      : input_(input), classes_(classes), class_name_(letters_of(class_name)), sample_(input, {}) {}

  std::vector<std::optional<std::uint64_t>> read() {
    TableLayout layout = find_columns_of_table();
    layout.is_row_despite_hash = [&](const Row& row) {
      return row[0] != "#" && !row[columns_.first].empty() && is_class(row[columns_.first]);
    };
    TextColumn names;
    TextColumn values;
    std::vector<std::uint64_t> lines;
    for_each_table_row(input_, layout, [&](const Row& row, const RowPlace& place) {
      if (!layout.has_header && row.cells.size() != 2) {
        place.fail(
            "expected a class, and its capacity as a whole number; more columns need a header "
            "such as class,capacity");
      }
      names.push_back(row[columns_.first]);
      values.push_back(row[columns_.second]);
      lines.push_back(place.line);
    });
    const MarkGuess guess = guess_decimal_mark(values, true);
    if (guess.doubtful_row) {
      input_.fail(lines[*guess.doubtful_row],
                  fmt::format("the capacity {} could be read in two ways; write only its digits",
                              in_quotes(values[*guess.doubtful_row])));
    }
    std::vector<std::optional<std::uint64_t>> capacities(classes_.names().size());
    std::vector<std::size_t> strangers;
    for (std::size_t row = 0; row < lines.size(); ++row) {
      const VertexId index = class_named(names[row]);
      if (index == kNoVertex && skips_closing_total(input_, lines[row], names[row])) continue;
      const std::uint64_t capacity = whole_capacity(values[row], guess.mark, lines[row]);
      if (index == kNoVertex) {
        strangers.push_back(row);
      } else if (std::exchange(capacities[index], capacity)) {
        input_.fail(lines[row], in_quotes(names[row]) + " is listed twice");
      }
    }
    if (!strangers.empty()) {
      input_.warn(lines[strangers[0]], fmt::format("no edge is in {} listed here, such as {}",
                                                   counted(strangers.size(), "class", "classes"),
                                                   in_quotes(names[strangers[0]])));
    }
    return capacities;
  }

 private:
  // A spreadsheet may have written the class 2 as 2.0.
  VertexId class_named(std::string_view name) const {
    const VertexId index = classes_.find(name);
    const auto whole = index == kNoVertex ? as_whole_number(name) : std::nullopt;
    return whole ? classes_.find(*whole) : index;
  }
  bool is_class(std::string_view name) const { return class_named(name) != kNoVertex; }

  std::uint64_t whole_capacity(std::string_view text, DecimalMark mark, std::uint64_t line) const {
    if (const auto plain = parse<std::uint64_t>(text)) return *plain;
    const auto number = parse_local_weight(text, mark);
    if (!number || number->value() < 0 || number->value() != std::floor(number->value())) {
      input_.fail(line,
                  "expected a class, and its capacity as a whole number, found " + in_quotes(text));
    }
    return static_cast<std::uint64_t>(std::min(number->value(), static_cast<double>(kGraphLimit)));
  }

  // The columns of the classes and the capacities, if `row` is the header. Each is known by its
  // name, or else as the only one that fits.
  std::optional<ColumnPair> columns_under(const SampleRow& row,
                                          std::span<const SampleRow> below) const {
    auto capacity = find_column(row.cells, {"capacity", "cap", "caps", "capacities", "limit", "max",
                                            "maximum", "quota", "kapazität", "capacité"});
    auto named = find_column(row.cells, {class_name_, "class", "vertex", "node"});
    if (below.empty() || (named && named == capacity)) return std::nullopt;
    const auto only_column = [&](std::optional<std::size_t> taken, const auto& fits) {
      std::vector<std::size_t> found;
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (column != taken && !row[column].empty() && fits(column)) found.push_back(column);
      }
      return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
    };
    if (!named) {
      named = only_column(capacity, [&](std::size_t column) {
        const auto lists_class = [&](const SampleRow& other) { return is_class(other[column]); };
        return row.cells.size() == 2 ? capacity || column == 0 : share_of(below, lists_class) > 0;
      });
    }
    if (named && !capacity)
      capacity =
          only_column(named, [&](std::size_t column) { return is_number(below[0][column]); });
    if (!named || !capacity || is_class(row[*named]) || is_number(row[*capacity]))
      return std::nullopt;
    return ColumnPair{*named, *capacity};
  }

  TableLayout find_columns_of_table() {
    std::uint64_t first_row_line = std::numeric_limits<std::uint64_t>::max();
    const auto with_header = find_layout_by_ids(
        input_, sample_, [&](const SampleRow& row, std::span<const SampleRow> below) {
          if (is_class(row[0]) && is_number(row[1]))
            first_row_line = std::min(first_row_line, row.line);
          const auto columns = row.line < first_row_line ? columns_under(row, below) : std::nullopt;
          if (!columns) return std::optional<std::size_t>();
          columns_ = *columns;
          return std::optional(columns->first);
        });
    if (with_header) {
      // Row names, as R writes them, come before the columns that the header names.
      const std::size_t shift = with_header->ends.first - columns_.first;
      columns_ = {columns_.first + shift, columns_.second + shift};
      TableLayout layout = *with_header;
      layout.ends = {columns_.second, columns_.second};
      return layout;
    }
    TableLayout layout;
    layout.style = sample_.style(sample_.best_separator());
    layout.last_skipped_line = sample_.hint_line();
    layout.ends = {1, 1};
    const std::vector<SampleRow> rows = sample_.rows(layout.style.separator);
    layout.columns.resize(2);
    for (const SampleRow& row : rows)
      layout.columns.resize(std::max(layout.columns.size(), row.cells.size()));
    // Above the first class or number is a title.
    for (const SampleRow& row : rows) {
      if (is_class(row[0]) || is_number(row[1])) break;
      layout.last_skipped_line = row.line;
    }
    return layout;
  }

  const InputFile& input_;
  const NameIndex& classes_;
  std::string class_name_;
  TableSample sample_;
  ColumnPair columns_{0, 1};
};

}  // namespace

std::vector<std::optional<std::uint64_t>> read_capacities(const InputFile& input,
                                                          const NameIndex& classes,
                                                          std::string_view class_name) {
  return CapacityReader(input, classes, class_name).read();
}

}  // namespace spanwise
