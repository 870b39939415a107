// RFC 7946: one feature for each edge or site, in WGS 84, cut where it crosses the antimeridian.
#include "io/layer/crs.hpp"
#include "io/write.hpp"
#include "support/text/json.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string geojson_position(double longitude, double latitude) {
  const auto rounded = [](double degrees) { return std::round(degrees * 1e7) / 1e7 + 0.0; };
  return fmt::format("[{},{}]", rounded(longitude), rounded(latitude));
}

std::string geojson_geometry(const std::vector<Point>& course) {
  if (course.empty()) return "null";
  std::string lines = "[" + geojson_position(course[0].longitude, course[0].latitude);
  bool cut = false;
  for (std::size_t at = 1; at < course.size(); ++at) {
    const Point from = course[at - 1];
    const Point to = course[at];
    if (const double span = std::abs(to.longitude - from.longitude); span > 180 && span < 360) {
      const double side = std::copysign(180.0, from.longitude);
      const double share = std::abs(side - from.longitude) / (360 - span);
      const double latitude = from.latitude + share * (to.latitude - from.latitude);
      lines += "," + geojson_position(side, latitude) + "],[" + geojson_position(-side, latitude);
      cut = true;
    }
    lines += "," + geojson_position(to.longitude, to.latitude);
  }
  return cut ? R"({"type":"MultiLineString","coordinates":[)" + lines + "]]}"
             : R"({"type":"LineString","coordinates":)" + lines + "]}";
}

std::string geojson_value(std::string_view text, ValueType type) {
  if (type == ValueType::text) return json_string(text);
  if (text.empty()) return "null";
  if (type == ValueType::boolean) return lower(text);
  if (type == ValueType::integer) return parse_weight(text)->text();
  return type == ValueType::real ? Weight::of_real(parse_weight(text)->value()).text()
                                 : json_string(text);
}

bool needs_converting_to_wgs_84(const GraphData& graph) {
  if (!graph.crs.is_plane() || graph.crs.definition.empty()) require_degrees(graph, "GeoJSON");
  return !is_wgs_84(graph.crs);
}

void start_feature_collection(std::string_view version_mark, const GraphData& graph,
                              OutputFile& file) {
  file.write(fmt::format(R"({{"type":"FeatureCollection",{},)", version_mark));
  if (!graph.provenance.credit.empty()) {
    file.write("\"attribution\":" + json_string(graph.provenance.credit) + ",");
  }
  file.write("\"features\":[");
}

// Only its edges and their geometry. Nothing if the graph is in WGS 84 already.
std::optional<GraphData> converted_to_wgs_84(const GraphData& graph) {
  if (!needs_converting_to_wgs_84(graph)) return std::nullopt;
  return geometry_in(graph, crs_of_degrees());
}

}  // namespace

void write_geojson(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  const std::optional<GraphData> converted = converted_to_wgs_84(graph);
  const GraphData& placed = converted ? *converted : graph;
  const auto extra = edges.extra_attributes();
  std::vector<ValueType> types(extra.size());
  std::transform(extra.begin(), extra.end(), types.begin(),
                 [](const Attribute* each) { return sound_type_of(*each); });
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  start_feature_collection(R"("spanwise_geojson":1)", graph, file);
  file.write_each(edges.size(), [&](std::size_t at, std::string& out) {
    const EdgeId edge = edges[at];
    const auto [source, target] = graph.edges[edge];
    const auto add_text = [&](std::string_view key, std::string_view text) {
      out += "," + json_string(key) + ":" + json_string(text);
    };
    out += at == 0 ? "\n" : ",\n";
    out += R"({"type":"Feature","properties":{"edge":)" + std::to_string(edges.id_of(edge));
    add_text("source", graph.names[source]);
    add_text("target", graph.names[target]);
    graph.weights[edge].append_to(out += ",\"weight\":");
    if (labels != nullptr) add_text("source_label", labels->values[source]);
    if (labels != nullptr) add_text("target_label", labels->values[target]);
    for (std::size_t column = 0; column < extra.size(); ++column)
      out += "," + json_string(extra[column]->name) + ":" +
             geojson_value(extra[column]->values[edge], types[column]);
    out += "},\"geometry\":" + geojson_geometry(placed.course(edge)) + "}";
  });
  file.write("\n]}\n");
}

void write_sites_geojson(const SiteRows& sites, OutputFile& file, const Observer& /*observer*/) {
  std::vector<Point> places = sites.places;
  if (needs_converting_to_wgs_84(sites.graph)) reproject(places, sites.graph.crs, crs_of_degrees());
  std::vector<ValueType> types(sites.columns.size());
  std::transform(sites.columns.begin(), sites.columns.end(), types.begin(), sound_type_of);
  start_feature_collection(R"("spanwise_sites":1)", sites.graph, file);
  file.write_each(places.size(), [&](std::size_t row, std::string& out) {
    out += row == 0 ? "\n" : ",\n";
    out += R"({"type":"Feature","properties":{)";
    for (std::size_t column = 0; column < types.size(); ++column) {
      out += (column == 0 ? "" : ",") + json_string(sites.columns[column].name) + ":" +
             geojson_value(sites.columns[column].values[row], types[column]);
    }
    const Point place = places[row];
    out += R"(},"geometry":)";
    out += place.known() ? R"({"type":"Point","coordinates":)" +
                               geojson_position(place.longitude, place.latitude) + "}}"
                         : "null}";
  });
  file.write("\n]}\n");
}

}  // namespace spanwise
