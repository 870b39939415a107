// The tokenizer of edge lists, CSV files and other small tables.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/source/lines.hpp"

namespace spanwise {

/// As a separator, stands for any run of spaces and tabs.
constexpr char kBlanks = ' ';

struct Row {
  /// Trimmed and unquoted. Empty cells at the end are left off.
  std::vector<std::string> cells;
  /// The inside of a closing "{...}", as NetworkX writes an edge's attributes.
  std::string dictionary;
  /// False if a quote is still open at the end of the text.
  bool complete = true;

  void split(std::string_view text, char separator);
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

bool is_comment(std::string_view line);

/// Splits the current line of `lines`, and those after it while a quoted cell goes on.
void read_row(LineReader& lines, char separator, Row& row);

/// Calls take(row, lines) for each row of a plain table, whose first row shows the separator.
void for_each_row(const InputFile& input,
                  const std::function<void(const Row&, const LineReader&)>& take);

/// Calls take(key, value) for each entry of a Python dictionary's text.
void for_each_dictionary_entry(std::string_view text,
                               const std::function<void(std::string_view, std::string_view)>& take);

}  // namespace spanwise
