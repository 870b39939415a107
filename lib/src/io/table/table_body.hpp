// The rows below a table's header, without what spreadsheets and terminals put among them.
#pragma once

#include "io/table/table_layout.hpp"

namespace spanwise {

struct RowPlace {
  [[noreturn]] void fail(const std::string& cause) const { input.fail(line, cause); }

  const InputFile& input;
  std::uint64_t line;
  std::string_view text;
};

using RowVisitor = std::function<void(const Row&, const RowPlace&)>;

/// Takes a table's lines in turn, and passes on its rows, but for comments, rules and totals.
class TableBody {
 public:
  TableBody(const InputFile& input, const TableLayout& layout, RowVisitor take)
      : input_(input), layout_(layout), take_(std::move(take)) {}

  void take_line(std::string_view line);
  /// For lines that the caller has read as one row each.
  void count_rows(std::uint64_t count) {
    rows_ += count;
    line_ += count;
  }
  void finish() const;

  std::uint64_t lines() const { return line_; }
  bool is_inside_quotes() const { return !row_.complete; }

 private:
  bool skips(std::string_view line);
  bool is_comment_line(std::string_view line);
  void take_row(std::string_view line);

  const InputFile& input_;
  const TableLayout& layout_;
  RowVisitor take_;
  Row row_;
  Row above_;
  std::string text_;  ///< Of a row that goes on over several lines.
  std::uint64_t first_line_ = 0;
  std::uint64_t line_ = 0;
  std::uint64_t rows_ = 0;
  std::uint64_t late_comments_ = 0;
  std::uint64_t doubtful_comment_ = 0;  ///< The line of the first that has the shape of a row.
};

void for_each_table_row(const InputFile& input, const TableLayout& layout, const RowVisitor& take);

/// "Total", and its like in other languages.
bool names_a_total(std::string_view cell);

/// A total whose label stands among the ids has the shape of any other row, so TableBody passes it
/// on. Only the graph can tell it: ask this of a last row whose id is no vertex. It notes a skipped
/// row.
bool skips_closing_total(const InputFile& input, std::uint64_t line, std::string_view unknown_id);

}  // namespace spanwise
