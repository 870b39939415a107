#include "io/layer/crs.hpp"
#include "io/write.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string graphml_key(std::string_view id, std::string_view scope, std::string_view name,
                        std::string_view type) {
  return fmt::format("  <key id=\"{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n", id, scope,
                     xml_escaped(name), type);
}

std::string node_id(const GraphData& graph, VertexId vertex) {
  return xml_escaped(name_in_xml(graph.names[vertex]));
}

void append_data(std::string& out, std::string_view key, std::string_view text) {
  if (!text.empty()) out += fmt::format("<data key=\"{}\">{}</data>", key, xml_escaped(text));
}

void append_attributes(std::string& out, char prefix,
                       const std::vector<const Attribute*>& attributes, std::size_t row) {
  for (std::size_t at = 0; at < attributes.size(); ++at) {
    append_data(out, fmt::format("{}{}", prefix, at), attributes[at]->values[row]);
  }
}

std::string line_string(const GraphData& graph, EdgeId edge) {
  if (graph.shapes[edge].empty()) return {};
  std::vector<std::string> positions;
  for (const Point point : graph.course(edge)) {
    positions.push_back(fmt::format("{} {}", point.longitude, point.latitude));
  }
  return "LINESTRING (" + join(positions) + ")";
}

}  // namespace

void write_graphml(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  const bool placed = !graph.coordinates.empty() && !graph.coordinates_are_drawn;
  const bool on_plane = placed && graph.crs.is_plane();
  const bool names_system = placed && !is_wgs_84(graph.crs);
  const std::string_view east = on_plane ? "x" : "longitude";
  const std::string_view north = on_plane ? "y" : "latitude";
  const auto of_edges = edges.extra_attributes();
  std::vector<const Attribute*> of_vertices;
  for (const Attribute& attribute : graph.vertex_attributes) {
    if (!placed || !is_any_of(attribute.name, {"longitude", "latitude", east, north}))
      of_vertices.push_back(&attribute);
  }

  file.write(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- spanwise-graphml 1 -->\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  file.write(graphml_key("edge", "edge", "edge", "long"));
  file.write(graphml_key("weight", "edge", "weight", graph.weights.real ? "double" : "long"));
  if (!graph.shapes.points.empty()) file.write(graphml_key("shape", "edge", "geometry", "string"));
  if (placed) file.write(graphml_key("lon", "node", east, "double"));
  if (placed) file.write(graphml_key("lat", "node", north, "double"));
  for (std::size_t at = 0; at < of_edges.size(); ++at) {
    file.write(graphml_key(fmt::format("e{}", at), "edge", of_edges[at]->name, "string"));
  }
  for (std::size_t at = 0; at < of_vertices.size(); ++at) {
    file.write(graphml_key(fmt::format("v{}", at), "node", of_vertices[at]->name, "string"));
  }
  if (names_system) file.write(graphml_key("crs", "graph", "crs", "string"));

  file.write("  <graph edgedefault=\"undirected\">\n");
  if (names_system) {
    std::string crs = "    ";
    append_data(crs, "crs", graph.crs.definition.empty() ? "a plane" : graph.crs.definition);
    file.write(crs + "\n");
  }
  file.write_each(graph.vertex_count, [&](std::size_t vertex, std::string& out) {
    out += fmt::format("    <node id=\"{}\">", node_id(graph, static_cast<VertexId>(vertex)));
    if (placed && graph.coordinates[vertex].known()) {
      append_data(out, "lon", fmt::format("{}", graph.coordinates[vertex].longitude));
      append_data(out, "lat", fmt::format("{}", graph.coordinates[vertex].latitude));
    }
    append_attributes(out, 'v', of_vertices, vertex);
    out += "</node>\n";
  });
  file.write_each(edges.size(), [&](std::size_t at, std::string& out) {
    const EdgeId edge = edges[at];
    out += fmt::format("    <edge source=\"{}\" target=\"{}\">",
                       node_id(graph, graph.edges[edge].source),
                       node_id(graph, graph.edges[edge].target));
    append_data(out, "edge", std::to_string(edges.id_of(edge)));
    append_data(out, "weight", graph.weights[edge].text());
    append_data(out, "shape", line_string(graph, edge));
    append_attributes(out, 'e', of_edges, edge);
    out += "</edge>\n";
  });
  file.write("  </graph>\n</graphml>\n");
}

}  // namespace spanwise
