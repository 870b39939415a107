#include "io/table/table_geometry.hpp"

#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/layer/line_ends.hpp"
#include "io/layer/shape_text.hpp"
#include "io/sites/point_cells.hpp"
#include "io/table/table_body.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A text that a number would not give back, such as "007", stays a text.
ValueType type_of_cell(std::string_view cell, const ReadOptions& options) {
  if (options.decimal == "comma" && has_doubtful_point(cell)) return ValueType::text;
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

bool is_empty_geometry(std::string_view cell) {
  return is_any_of(cell, {"", "null", "none", "na"});
}

bool uses_wkt(const TableLayout& layout) {
  return layout.wkt &&
         (layout.content != TableContent::lines || layout.axes.size() != 2 || layout.has_wkt_lines);
}

// Reads the WKT of an edge list, and leaves a warning for the first of each thing that it loses.
class EdgeGeometries {
 public:
  EdgeGeometries(Draft& draft, const ReadSettings& settings)
      : draft_(draft), minds_slopes_(is_any_of(settings.weight, {"", "geometry", "distance"})) {}

  /// False if the geometries cannot be used.
  bool parse(std::size_t edge, std::string_view text, Shape& shape) {
    if (is_empty_geometry(text)) return true;
    if (!parse_wkt(text, shape)) {
      doubt(edge, fmt::format("the geometry {} is invalid, so none was used", in_quotes(text)));
      return false;
    }
    if (shape.points.empty()) return true;
    if (!srid_) {
      srid_ = srid_of_wkt(text);
      if (!srid_->empty()) crs_ = crs_named(*srid_);
    }
    if (*srid_ != srid_of_wkt(text)) {
      doubt(edge, "this geometry has another SRID than those above it, so none was used");
      return false;
    }
    if (minds_arcs_ && shape.has_arcs) {
      doubt(edge, std::string(kArcsAsChords));
      minds_arcs_ = false;
    }
    const auto differ = [](double a, double b) { return a < b || b < a; };
    if (minds_slopes_ && std::ranges::adjacent_find(shape.heights, differ) != shape.heights.end()) {
      doubt(edge, "the heights differ, but " + std::string(kHeightsIgnored));
      minds_slopes_ = false;
    }
    return true;
  }

  const CoordinateSystem& crs() const { return crs_; }

 private:
  void doubt(std::size_t edge, std::string text) {
    draft_.geometry_doubts.emplace_back(draft_.lines[edge], std::move(text));
  }

  Draft& draft_;
  bool minds_slopes_;
  bool minds_arcs_ = true;
  std::optional<std::string> srid_;
  CoordinateSystem crs_{.kind = CoordinateSystem::Kind::plane};
};

}  // namespace

Draft read_table_as_layer(const InputFile& input, const TableLayout& layout,
                          const ReadSettings& settings) {
  Layer layer(input);
  const bool from_wkt = uses_wkt(layout);
  Shape shape;
  std::string srid;
  for_each_table_row(input, layout, [&](const Row& row, const RowPlace& place) {
    shape.clear();
    if (from_wkt && !is_empty_geometry(row[*layout.wkt])) {
      const std::string_view text = row[*layout.wkt];
      if (!parse_wkt(text, shape, kind_for(settings.role))) {
        place.fail(fmt::format("the geometry {} is invalid {}", in_quotes(text),
                               is_digit(text[0]) ? "WKB" : "WKT"));
      }
      if (layer.parts.size() == 0) srid = srid_of_wkt(text);
      if (!shape.points.empty() && srid != srid_of_wkt(text))
        place.fail("this geometry has another SRID than those above it");
    } else if (!from_wkt) {
      shape.kind = layout.axes.size() == 2 ? Shape::Kind::lines : Shape::Kind::points;
      for (const Axes axes : layout.axes)
        shape.points.push_back(point_in(row, axes, layout, place));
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
      layer.set(is_id ? "id" : layout.columns[column], row[column],
                type_of_cell(row[column], settings));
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
  EdgeGeometries geometries(draft, settings);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    throw_if_stopped(edge);
    shape.clear();
    if (wkt != nullptr && !geometries.parse(edge, wkt->values[edge], shape)) return;
    for (std::size_t end = 0; wkt == nullptr && end < 2; ++end) {
      const auto coordinate = [&](std::size_t column) {
        if (cells_of(column) == nullptr) return Point().longitude;
        const std::string_view text = cells_of(column)->values[edge];
        const auto local = settings.decimal == "comma"
                               ? parse_local_weight(text, DecimalMark::comma)
                               : std::nullopt;
        return local ? local->value() : parse<double>(text).value_or(NAN);
      };
      shape.points.push_back(
          {coordinate(layout.axes[end].first), coordinate(layout.axes[end].second)});
      if (!shape.points.back().known()) return;
    }
    lines.add_parts(shape, !geometries.crs().is_plane());
  }
  lines.report_gaps(draft);
  std::move(lines).place_vertices(graph);
  graph.crs = geometries.crs();
  if (wkt == nullptr && layout.axes[0].in_degrees) graph.crs = crs_of_degrees();
  draft.is_layer = true;
}

}  // namespace spanwise
