#include "io/table/table_geometry.hpp"

#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/layer/line_ends.hpp"
#include "io/layer/shape_text.hpp"
#include "io/table/table_body.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A text that a number would not give back, such as "007", stays a text.
ValueType type_of_cell(std::string_view cell) {
  if (cell == "true" || cell == "false" || cell == "True" || cell == "False")
    return ValueType::boolean;
  const std::string_view digits = cell.substr(cell.starts_with('-') ? 1 : 0);
  if (digits.empty() || !is_digit(digits[0]) ||
      (digits.size() > 1 && digits[0] == '0' && digits[1] != '.'))
    return ValueType::text;
  if (parse<std::int64_t>(cell)) return ValueType::integer;
  return cell.find_first_of(".e") != std::string_view::npos && parse<double>(cell)
             ? ValueType::real
             : ValueType::text;
}

// As PostGIS writes it before WKT. Empty if there is none.
std::string_view srid_in(std::string_view wkt) {
  return wkt.starts_with("SRID=") ? wkt.substr(5, wkt.find(';') - 5) : std::string_view();
}

bool uses_wkt(const TableLayout& layout) {
  return layout.wkt &&
         (layout.content != TableContent::lines || layout.axes.size() != 2 || layout.has_wkt_lines);
}

}  // namespace

Draft read_table_as_layer(const InputFile& input, const TableLayout& layout,
                          const ReadSettings& settings) {
  Layer layer(input);
  const bool from_wkt = uses_wkt(layout);
  Shape shape;
  std::string srid;
  for_each_table_row(input, layout, [&](const Row& row, const RowPlace& place) {
    shape.clear();
    if (from_wkt && !is_any_of(row[*layout.wkt], {"", "null", "none", "na"})) {
      if (!parse_wkt(row[*layout.wkt], shape))
        place.fail(fmt::format("the geometry {} is invalid WKT", in_quotes(row[*layout.wkt])));
      if (layer.parts.size() == 0) srid = srid_in(row[*layout.wkt]);
      if (srid != srid_in(row[*layout.wkt]))
        place.fail("this geometry has another SRID than those above it");
    } else if (!from_wkt) {
      shape.kind = layout.axes.size() == 2 ? Shape::Kind::lines : Shape::Kind::points;
      for (const Axes axes : layout.axes) shape.points.push_back(point_in(row, axes, place));
      if (!shape.points.front().known() || !shape.points.back().known()) shape.clear();
      shape.end_part();
    }
    layer.add_feature(shape, place.line);
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      const auto has_it = [&](Axes axes) { return axes.first == column || axes.second == column; };
      const bool is_geometry = from_wkt
                                   ? column == layout.wkt
                                   : std::any_of(layout.axes.begin(), layout.axes.end(), has_it);
      if (is_geometry || layout.columns[column].empty()) continue;
      const bool is_id =
          !layout.has_header && column == 0 && layout.content == TableContent::points;
      layer.set(is_id ? "id" : layout.columns[column], row[column], type_of_cell(row[column]));
    }
  });
  if (!srid.empty()) layer.crs = crs_named(srid);
  if (!from_wkt && layout.axes[0].in_degrees) layer.crs = crs_of_degrees();
  ReadSettings by_geometry = settings;
  if (by_geometry.join.empty()) by_geometry.join = "points";
  Draft draft = draft_of_layer(std::move(layer), by_geometry);
  draft.attribute_word = "column";
  draft.local_numbers = true;
  draft.points_may_group = layout.style.separator == ';';
  return draft;
}

void take_geometry_of_edges(const TableLayout& layout, const ReadSettings& settings, Draft& draft) {
  GraphData& graph = draft.graph;
  const auto cells_of = [&](std::size_t column) {
    return find_attribute(graph.edge_attributes, layout.columns[column]);
  };
  const bool wants_column =
      settings.weight == "distance" && find_attribute(graph.edge_attributes, "distance") != nullptr;
  const Attribute* wkt = layout.has_wkt_lines ? cells_of(*layout.wkt) : nullptr;
  if (wants_column || settings.ends_only || (wkt == nullptr && layout.axes.size() != 2)) return;
  DrawnLines lines;
  Shape shape;
  std::string srid;
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    throw_if_stopped(edge);
    shape.clear();
    if (wkt != nullptr && !wkt->values[edge].empty()) {
      if (!parse_wkt(wkt->values[edge], shape)) return;
      srid = srid_in(wkt->values[edge]);
    }
    for (std::size_t end = 0; wkt == nullptr && end < 2; ++end) {
      const auto coordinate = [&](std::size_t column) {
        return cells_of(column) == nullptr
                   ? NAN
                   : parse<double>(cells_of(column)->values[edge]).value_or(NAN);
      };
      shape.points.push_back(
          {coordinate(layout.axes[end].first), coordinate(layout.axes[end].second)});
      if (!shape.points.back().known()) return;
    }
    lines.add(shape.points);
  }
  std::move(lines).place_vertices(graph);
  graph.crs.kind = CoordinateSystem::Kind::plane;
  if (!srid.empty()) graph.crs = crs_named(srid);
  if (wkt == nullptr && layout.axes[0].in_degrees) graph.crs = crs_of_degrees();
  draft.is_layer = true;
}

}  // namespace spanwise
