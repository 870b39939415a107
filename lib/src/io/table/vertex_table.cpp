#include "io/table/vertex_table.hpp"

#include <algorithm>
#include <limits>

namespace spanwise {

std::optional<std::size_t> id_column_in(std::span<const std::string> header) {
  return find_column(
      header, {"vertex", "vertexid", "node", "nodeid", "osmid", "terminal", "id", "site", "name"});
}

std::optional<TableLayout> layout_of_vertices(const InputFile& input, const TableSample& sample,
                                              LenientFinder& find_vertex) {
  const auto is_vertex = [&](std::string_view id) { return find_vertex(id) != kNoVertex; };
  std::uint64_t first_vertex_line = std::numeric_limits<std::uint64_t>::max();
  return find_layout_by_ids(
      input, sample, [&](const SampleRow& row, std::span<const SampleRow> below) {
        if (is_vertex(row[0])) first_vertex_line = std::min(first_vertex_line, row.line);
        const auto ids = id_column_in(row.cells);
        const bool is_header =
            ids && row.line < first_vertex_line && !is_vertex(row[*ids]) && !below.empty() &&
            !id_column_in(below[0].cells) &&
            share_of(below, [&](const SampleRow& other) { return is_vertex(other[*ids]); }) > 0;
        return is_header ? ids : std::nullopt;
      });
}

}  // namespace spanwise
