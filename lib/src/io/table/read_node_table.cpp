// --coordinates with a table of points by id.
#include <algorithm>
#include <utility>

#include "io/draft/vertex_ids.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "io/sites/point_cells.hpp"
#include "io/table/table_body.hpp"
#include "io/table/vertex_table.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// In a table of all nodes, "site" and "terminal" say something about a node, and are not its id.
bool names_ids_of_nodes(const std::string& name) {
  return id_column_in({&name, 1}) && !is_any_of(letters_of(name), {"site", "terminal"});
}

// The column that names the most vertices. A usual name for it settles a tie.
std::size_t find_id_column(const InputFile& input, const TableLayout& layout,
                           LenientFinder& find_vertex, VertexId vertex_count) {
  std::vector<std::vector<bool>> named(layout.columns.size(), std::vector<bool>(vertex_count));
  std::vector<std::size_t> scores(layout.columns.size());
  for_each_table_row(input.without_notes(), layout, [&](const Row& row, const RowPlace&) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const VertexId vertex = find_vertex(row[column]);
      if (vertex == kNoVertex || named[column][vertex]) continue;
      named[column][vertex] = true;
      scores[column] += 2;
    }
  });
  for (std::size_t column = 0; column < scores.size(); ++column) {
    if (scores[column] > 0 && names_ids_of_nodes(layout.columns[column])) ++scores[column];
    for (const Axes& axes : layout.axes) scores[axes.first] = scores[axes.second] = 0;
  }
  const auto best = std::max_element(scores.begin(), scores.end());
  if (*best == 0) {
    input.fail(0,
               "no column holds the ids of the graph's vertices; is this its table of nodes? The "
               "columns are: " +
                   join(layout.columns));
  }
  return static_cast<std::size_t>(best - scores.begin());
}

}  // namespace

void read_node_table(const InputFile& input, GraphData& graph) {
  TableLayout layout = find_layout(input, {}, TableContent::points);
  if (layout.axes.empty() && !layout.has_header && layout.columns.size() == 3)
    layout.axes = {{{1, 2}, false}};
  if (layout.axes.size() != 1 && !layout.wkt) {
    input.fail(layout.last_skipped_line,
               "expected a DIMACS .co file, or a table with an id and columns such as lon and lat, "
               "or x and y; the columns are: " +
                   join(layout.columns));
  }
  layout.content = TableContent::points;
  LenientFinder find_vertex(graph.names, graph.vertex_count);
  const std::size_t ids = find_id_column(input, layout, find_vertex, graph.vertex_count);
  graph.coordinates.assign(graph.vertex_count, {});
  graph.coordinates_are_drawn = false;
  graph.crs = {};
  std::uint64_t strangers = 0;
  Shape shape;
  for_each_table_row(input, layout, [&](const Row& row, const RowPlace& place) {
    const VertexId vertex = find_vertex(row[ids]);
    strangers += vertex == kNoVertex ? 1U : 0U;
    if (vertex == kNoVertex) return;
    Point point;
    if (layout.axes.size() == 1) {
      point = point_in(row, layout.axes[0], layout, place);
    } else if (!row[*layout.wkt].empty()) {
      if (!parse_wkt(row[*layout.wkt], shape) || shape.points.size() > 1)
        place.fail("expected a POINT, found " + in_quotes(row[*layout.wkt]));
      point = shape.points.empty() ? Point() : shape.points[0];
    }
    const Point before = std::exchange(graph.coordinates[vertex], point);
    if (before.known() &&
        (before.longitude != point.longitude || before.latitude != point.latitude))
      place.fail(fmt::format("vertex {} is listed twice, in two places", in_quotes(row[ids])));
  });
  if (strangers > 0)
    input.note(
        fmt::format("{} no vertex of the graph", counted(strangers, "row names", "rows name")));
}

}  // namespace spanwise
