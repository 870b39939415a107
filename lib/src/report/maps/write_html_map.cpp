#include "report/maps/write_html_map.hpp"

#include <map>

#include "report/amounts.hpp"
#include "report/maps/legend.hpp"
#include "report/maps/small_components.hpp"
#include "support/text/escape.hpp"
#include "support/text/json.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kMapStyle =
#include "map.css.inc"
    ;
constexpr std::string_view kMapScript =
#include "map.js.inc"
    ;

// JSON that cannot end the script element that it stands in.
std::string script_string(std::string_view text) {
  std::string safe;
  for (const char c : json_string(text)) c == '<' ? safe.append("\\u003c") : safe.append(1, c);
  return safe;
}

// Whole numbers from the north-west corner. Degrees are drawn in Mercator's projection, which keeps
// the shapes of streets.
class MapPlane {
 public:
  explicit MapPlane(const GraphData& graph)
      : in_degrees_(is_in_degrees(graph)), metres_per_unit_(graph.crs.metres_per_unit) {
    measure(graph);
    const double width = far_.longitude - corner_.longitude;
    if (in_degrees_ && width > std::numbers::pi) {
      across_date_line_ = true;
      measure(graph);
      across_date_line_ = far_.longitude - corner_.longitude < width * 0.6;
      measure(graph);
    }
    constexpr double kMostSteps = 1 << 30;
    const double longer =
        std::max({far_.longitude - corner_.longitude, corner_.latitude - far_.latitude, 1e-12});
    // A centimetre is as fine as anyone looks.
    const double finest = in_degrees_            ? 0.01 / kEarth
                          : metres_per_unit_ > 0 ? 0.01 / metres_per_unit_
                                                 : longer / 1e7;
    step_ = std::max(longer / kMostSteps, std::min(finest, longer / 1e5));
  }

  std::pair<std::int64_t, std::int64_t> operator()(Point point) const {
    const Point flat = projected(point);
    return {std::llround((flat.longitude - corner_.longitude) / step_),
            std::llround((corner_.latitude - flat.latitude) / step_)};
  }

  // What the scale bar needs.
  std::string json() const {
    return fmt::format(R"("step":{},"metres":{},"mercatorTop":{})", step_,
                       in_degrees_ ? kEarth : metres_per_unit_,
                       in_degrees_ ? fmt::to_string(corner_.latitude) : "null");
  }

 private:
  static constexpr double kEarth = 6'371'009;

  Point projected(Point point) const {
    if (!in_degrees_) return point;
    const double east =
        across_date_line_ && point.longitude < 0 ? point.longitude + 360 : point.longitude;
    return {east * kRadiansPerDegree,
            std::asinh(std::tan(std::clamp(point.latitude, -89.0, 89.0) * kRadiansPerDegree))};
  }

  void measure(const GraphData& graph) {
    corner_ = far_ = {};
    for (const std::vector<Point>* points : {&graph.coordinates, &graph.shapes.points}) {
      for (const Point point : *points) {
        if (!point.known()) continue;
        const Point flat = projected(point);
        corner_ = {std::fmin(corner_.longitude, flat.longitude),
                   std::fmax(corner_.latitude, flat.latitude)};
        far_ = {std::fmax(far_.longitude, flat.longitude), std::fmin(far_.latitude, flat.latitude)};
      }
    }
  }

  bool in_degrees_;
  double metres_per_unit_;
  bool across_date_line_ = false;
  Point corner_;
  Point far_;
  double step_ = 1;
};

// For each edge, its number of points, and then the step to each from the point before.
void write_courses(const GraphData& graph, const MapPlane& plane, OutputFile& file) {
  file.write(R"("courses":[)");
  file.write_each(graph.edges.size(), [&](std::size_t edge, std::string& out) {
    const std::vector<Point> course = graph.course(static_cast<EdgeId>(edge));
    append_number(out += edge == 0 ? "" : ",", course.size());
    std::pair<std::int64_t, std::int64_t> pen{};
    for (const Point point : course) {
      const auto [x, y] = plane(point);
      append_number(out += ',', x - pen.first);
      append_number(out += ',', y - pen.second);
      pen = {x, y};
    }
  });
  file.write("],\n");
}

void write_places(std::string_view key, std::span<const Point> points, const MapPlane& plane,
                  OutputFile& file) {
  std::string out;
  for (const Point point : points) {
    if (point.known())
      out +=
          fmt::format("{}{},{}", out.empty() ? "" : ",", plane(point).first, plane(point).second);
  }
  file.write(fmt::format("\"{}\":[{}],\n", key, out));
}

void write_marks(std::span<const MapMark> marks, const MapPlane& plane, OutputFile& file) {
  std::vector<std::string> rows;
  for (const MapMark& mark : marks) {
    const auto [x, y] = plane(mark.place);
    rows.push_back(fmt::format("[{},{},{},{},{},{}]", x, y, static_cast<int>(mark.kind),
                               mark.number, script_string(mark.name), mark.row));
  }
  std::vector<std::string> styles;
  for (const MarkStyle& style : kMarkStyles) {
    const auto kind = static_cast<MapMark::Kind>(styles.size());
    styles.push_back(
        fmt::format(R"([{},"{}"])", script_string(legend_of_marks(marks, kind)), style.colour));
  }
  file.write(fmt::format("\"rootKind\":{},\"markStyles\":[{}],\n", static_cast<int>(MapMark::root),
                         join(styles, ",")));
  file.write("\"marks\":[" + join(rows, ",") + "],\n");
}

// A letter for each edge, which map.js has a style for.
std::string classes_of(const Subgraph& edges) {
  const GraphData& graph = edges.graph;
  std::string classes(graph.edges.size(), 'o');
  for (std::size_t at = 0; at < edges.size(); ++at) classes[edges[at]] = 'f';
  const Flags small = graph.provenance.is_joined ? in_small_components(graph) : Flags();
  const Attribute* existing = find_attribute(graph.edge_attributes, "existing");
  const Attribute* drops = find_attribute(graph.edge_attributes, "drop");
  for (std::size_t edge = 0; edge < classes.size(); ++edge) {
    const bool chosen = classes[edge] == 'f';
    if (!small.empty() && small[edge] != 0 && chosen) classes[edge] = 's';
    if (existing != nullptr && existing->values[edge] == "true" && chosen) classes[edge] = 'e';
    if (drops != nullptr && drops->values[edge] == "true" && chosen) classes[edge] = 'd';
    if (!edges.predicted.empty() && chosen != (edges.predicted[edge] != 0))
      classes[edge] = chosen ? 'a' : 'r';
  }
  return classes;
}

// For the legend: how much there is of each letter.
void write_extents(const GraphData& graph, std::string_view classes, OutputFile& file) {
  std::map<char, std::vector<EdgeId>> by_letter;
  for (EdgeId edge = 0; edge < classes.size(); ++edge) by_letter[classes[edge]].push_back(edge);
  std::vector<std::string> members;
  members.reserve(by_letter.size());
  for (const auto& [letter, edges] : by_letter)
    members.push_back(
        fmt::format("\"{}\":{}", letter, script_string(extent_of_edges(graph, edges))));
  file.write("\"extents\":{" + join(members, ",") + "},\n");
}

// A digit for each edge, which picks its factor.
void write_widths(const DemandWidths& widths, OutputFile& file) {
  std::string digits;
  for (const std::uint8_t step : widths.steps) digits += static_cast<char>('0' + step);
  std::vector<std::string> factors;
  for (const double factor : DemandWidths::kFactors) factors.push_back(fmt::to_string(factor));
  file.write(fmt::format("\"widths\":\"{}\",\"widthFactors\":[{}],\"widthLegend\":{},\n", digits,
                         join(factors, ","), script_string(widths.legend)));
}

// The lengths that we measured are rounded for reading. Nothing of the user's is.
std::string shown_cell(const Attribute& column, std::size_t row) {
  const bool is_measured = column.type == ValueType::real &&
                           is_any_of(column.name, {"length", "drop_length", "distance", "leg"});
  const auto length = is_measured ? parse<double>(column.values[row]) : std::nullopt;
  return length ? readable_amount(*length) : std::string(column.values[row]);
}

// A column is one text, with a tab after each value, which is quick to load.
void write_map_column(std::string_view name, bool is_first, std::size_t rows,
                      const std::function<std::string(EdgeId)>& text_of, OutputFile& file) {
  file.write(fmt::format("{}[{},\"", is_first ? "" : ",\n", script_string(name)));
  file.write_each(rows, [&](std::size_t row, std::string& out) {
    std::string text = text_of(static_cast<EdgeId>(row));
    std::replace(text.begin(), text.end(), '\t', ' ');
    const std::string quoted = script_string(text);
    out.append(quoted, 1, quoted.size() - 2).append("\\t");
  });
  file.write("\"]");
}

void write_site_columns(const PlanDetails* plan, OutputFile& file) {
  file.write(R"("siteColumns":[)");
  for (std::size_t at = 0; plan != nullptr && at < plan->sites.columns.size(); ++at) {
    const Attribute& column = plan->sites.columns[at];
    write_map_column(
        column.name, at == 0, plan->sites.places.size(),
        [&](EdgeId row) { return shown_cell(column, row); }, file);
  }
  file.write("],\n");
}

// What stands between the title and the legend.
std::string facts_as_html(const Subgraph& edges) {
  const PlanDetails* plan = edges.plan;
  const bool has_price = plan != nullptr && !plan->total.empty();
  std::string html =
      fmt::format(R"(<p>Total {} <b id="total">{}</b></p>)", has_price ? "cost" : "weight",
                  xml_escaped(has_price ? plan->total : edges.total_for_reading()));
  if (plan == nullptr) return html;
  html += fmt::format(R"(<p id="coverage">{}</p>)", xml_escaped(plan->coverage));
  if (plan->bill.empty()) return html;
  html += R"(<details open><summary>Bill</summary><table id="bill">)";
  for (const BillRow& row : plan->bill) {
    html += fmt::format("<tr><th>{}</th><td>{}</td><td>{}</td></tr>", xml_escaped(row.name),
                        xml_escaped(row.length), xml_escaped(row.cost));
  }
  return html + "</table></details>";
}

void write_columns(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  const auto write_column = [&](std::string_view name,
                                const std::function<std::string(EdgeId)>& text_of) {
    write_map_column(name, name == "source", graph.edges.size(), text_of, file);
  };
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  const auto name_of = [&](VertexId vertex) {
    return labels == nullptr || labels->values[vertex].empty()
               ? graph.names[vertex]
               : std::string(labels->values[vertex]);
  };
  file.write(R"("columns":[)");
  write_column("source", [&](EdgeId edge) { return name_of(graph.edges[edge].source); });
  write_column("target", [&](EdgeId edge) { return name_of(graph.edges[edge].target); });
  write_column("weight", [&](EdgeId edge) { return graph.weights[edge].text(); });
  for (const Attribute* attribute : edges.extra_attributes())
    write_column(attribute->name, [&](EdgeId edge) {
      return edges.plan != nullptr ? shown_cell(*attribute, edge)
                                   : std::string(attribute->values[edge]);
    });
  file.write("]");
}

}  // namespace

void write_html_map(const Subgraph& edges, OutputFile& file) {
  constexpr std::size_t kMostEdges = 5'000'000;
  constexpr std::size_t kMostDots = 50'000;
  const GraphData& graph = edges.graph;
  require_coordinates(graph, "a map");
  if (graph.edges.size() > kMostEdges)
    throw Error(fmt::format(
        "a browser cannot hold a map of over {} edges; write a .svg, or a .gpkg for QGIS",
        grouped(kMostEdges)));
  const MapPlane plane(graph);
  const std::string classes = classes_of(edges);
  file.write(fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title><style>{1}</style></head><body>
<canvas id="map" tabindex="0" aria-label="Map. The arrow keys pan, and + and - zoom."></canvas>
<header class="card"><h1>{0}</h1>{2}<ul id="legend"></ul></header>
<nav><button id="in" aria-label="Zoom in">+</button><button id="out" aria-label="Zoom out">&minus;</button><button id="fit" aria-label="Show all">&#x2922;</button></nav>
<aside id="details" class="card" hidden></aside>
<footer><span id="scale"></span><span>{3}</span></footer>
<script id="data" type="application/json">{{{4},"chosenName":{5},"classes":"{6}",
)",
                         xml_escaped(edges.title.empty() ? "Map" : edges.title), kMapStyle,
                         facts_as_html(edges), xml_escaped(graph.provenance.credit), plane.json(),
                         script_string(edges.chosen ? edges.chosen_name : "edges"), classes));
  write_extents(graph, classes, file);
  write_widths(DemandWidths(edges), file);
  write_courses(graph, plane, file);
  write_places("nearMisses", graph.near_misses, plane, file);
  const bool has_dots = graph.vertex_count <= (graph.point_distance         ? kMostDots
                                               : graph.provenance.is_joined ? 0
                                                                            : 200);
  write_places("dots", has_dots ? std::span(graph.coordinates) : std::span<const Point>(), plane,
               file);
  write_marks(edges.marks(), plane, file);
  write_site_columns(edges.plan, file);
  write_columns(edges, file);
  file.write(fmt::format("}}</script>\n<script>{}</script></body></html>\n", kMapScript));
}

}  // namespace spanwise
