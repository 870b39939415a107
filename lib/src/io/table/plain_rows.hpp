// The fast path of edge lists. It reads a block of lines on its own, so blocks run in parallel.
#pragma once

#include <string_view>
#include <vector>

#include "graph/names.hpp"
#include "io/table/table_layout.hpp"

namespace spanwise {

class PlainRows {
 public:
  /// False unless each line is one row, which Row::split and TableBody would take just as it is.
  bool parse(std::string_view text, const TableLayout& layout);

  /// A source and a target for each row.
  Array<PaddedText> ends;
  Array<NameKey> keys;
  /// Those of the ends stay empty.
  std::vector<TextColumn> columns;

 private:
  bool add_batch(std::size_t count, const TableLayout& layout);

  std::string text_;         ///< A copy with padding, which `ends` point into.
  Array<PaddedText> cells_;  ///< Of a batch of rows, column by column.
};

}  // namespace spanwise
