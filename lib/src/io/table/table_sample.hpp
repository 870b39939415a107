// A table's first rows, from which its layout is worked out.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/read.hpp"
#include "io/table/table_rows.hpp"

namespace spanwise {

struct SampleRow : Row {
  std::uint64_t line = 0;
  bool is_hashed = false;  ///< Its line starts with '#'.

  bool has_number() const;
  bool ends_are_numbers() const { return is_number((*this)[0]) && is_number((*this)[1]); }
};

class TableSample {
 public:
  /// What lines that start with '#' are. Among places, they may be the header or a place.
  enum class Hashes { are_comments, may_be_rows };

  TableSample(const InputFile& input, const ReadOptions& options,
              Hashes hashes = Hashes::are_comments);

  /// Those that the options and the file leave open, the likeliest first.
  std::string_view separators() const { return separators_; }
  char best_separator() const;
  RowStyle style(char separator) const { return {separator, style_.arrow, style_.bracketed}; }
  /// Without comments, rules and empty rows.
  std::vector<SampleRow> rows(char separator) const;
  /// The last comment above the first row.
  SampleRow comment_above(char separator) const;
  /// The line of Excel's "sep=", or 0.
  std::uint64_t hint_line() const { return hint_line_; }

 private:
  struct Line {
    std::string text;
    std::uint64_t number = 0;
  };

  SampleRow split_line(const Line& line, char separator) const;
  void find_style();

  std::string separators_ = "\t;|, ";
  RowStyle style_;
  std::vector<Line> lines_;
  Line comment_above_;
  std::uint64_t hint_line_ = 0;
};

std::size_t usual_width(std::span<const SampleRow> rows);

/// The share of `rows` that pass `test`. 0 of none.
template <class Test>
double share_of(std::span<const SampleRow> rows, const Test& test) {
  std::size_t count = 0;
  for (const SampleRow& row : rows) count += test(row) ? 1U : 0U;
  return rows.empty() ? 0 : static_cast<double>(count) / static_cast<double>(rows.size());
}

}  // namespace spanwise
