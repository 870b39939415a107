// The tokenizer of edge lists, CSV files and other small tables.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <optional>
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
/// A rule or a code fence, as printed tables have them.
bool is_decoration(std::string_view line);
/// The separator that Excel's line "sep=;" names.
std::optional<char> separator_in_hint(std::string_view line);
/// The count of a footer such as psql's "(6 rows)".
std::optional<std::uint64_t> rows_in_footer(std::string_view line);
/// In any usual notation, also with a decimal comma.
bool is_number(std::string_view text);

/// How each line of a table is written.
struct RowStyle {
  char separator = kBlanks;
  std::string_view arrow{};  ///< It stands between the ends, as in "a -> b".
  bool bracketed = false;    ///< As in "(a, b, 3)," and "| a | b | 3 |".

  /// `line` without the arrow and the brackets. The result may lie in `storage`.
  std::string_view bare(std::string_view line, std::string& storage) const;
};

[[noreturn]] void refuse_open_quote(const InputFile& input, std::uint64_t line);

/// Splits the current line of `lines`, and those after it while a quoted cell goes on.
void read_row(LineReader& lines, const RowStyle& style, Row& row);

/// Calls take(row, lines) for each row of a plain table, whose first row shows the separator.
/// A line that starts like a comment is one, unless `is_row` says otherwise.
void for_each_row(const InputFile& input,
                  const std::function<void(const Row&, const LineReader&)>& take,
                  const std::function<bool(std::string_view)>& is_row = {});

/// Calls take(key, value) for each entry of a Python dictionary's text.
void for_each_dictionary_entry(std::string_view text,
                               const std::function<void(std::string_view, std::string_view)>& take);

}  // namespace spanwise
