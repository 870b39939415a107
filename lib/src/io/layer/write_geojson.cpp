// RFC 7946: one feature an edge, in longitude and latitude, cut where it crosses the antimeridian.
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

}  // namespace

void write_geojson(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  require_degrees(graph, "GeoJSON");
  const auto extra = edges.extra_attributes();
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  file.write(R"({"type":"FeatureCollection","spanwise_geojson":1,)");
  if (!graph.provenance.credit.empty()) {
    file.write("\"attribution\":" + json_string(graph.provenance.credit) + ",");
  }
  file.write("\"features\":[");
  file.write_each(edges.size(), [&](std::size_t at, std::string& out) {
    const EdgeId edge = edges[at];
    const auto [source, target] = graph.edges[edge];
    const auto add_text = [&](std::string_view key, std::string_view text) {
      out += "," + json_string(key) + ":" + json_string(text);
    };
    out += at == 0 ? "\n" : ",\n";
    out += R"({"type":"Feature","properties":{"edge":)" + std::to_string(edge);
    add_text("source", graph.names[source]);
    add_text("target", graph.names[target]);
    graph.weights[edge].append_to(out += ",\"weight\":");
    if (labels != nullptr) add_text("source_label", labels->values[source]);
    if (labels != nullptr) add_text("target_label", labels->values[target]);
    for (const Attribute* attribute : extra) add_text(attribute->name, attribute->values[edge]);
    out += "},\"geometry\":" + geojson_geometry(graph.course(edge)) + "}";
  });
  file.write("\n]}\n");
}

}  // namespace spanwise
