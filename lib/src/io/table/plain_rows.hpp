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
  std::vector<std::string_view> ends;
  std::vector<NameKey> keys;
  /// Those of the ends stay empty.
  std::vector<TextColumn> columns;

 private:
  bool parse_line(std::string_view line, const TableLayout& layout);
};

}  // namespace spanwise
