// Works out, from its first rows, how an edge list is laid out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/read.hpp"
#include "io/table/table_rows.hpp"

namespace spanwise {

struct TableLayout {
  char separator = kBlanks;
  /// The header's names, or "1", "2", ... where there is none.
  std::vector<std::string> columns;
  bool has_header = false;
  std::size_t source = 0;
  std::size_t target = 1;
  /// Edges start after this line.
  std::uint64_t last_skipped_line = 0;
  /// The numbers of a skipped line that seems to give the graph's size. One must count the rows.
  std::vector<std::uint64_t> sizes;
};

TableLayout find_layout(const InputFile& input, const ReadOptions& options);

}  // namespace spanwise
