// Edges as GeoPackage, FlatGeobuf and Shapefile, in the graph's own coordinate system.
#include <filesystem>

#include "io/gdal/layer_file.hpp"
#include "io/layer/crs.hpp"
#include "io/write.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kLayerOfSites = "sites";

void add_edge_fields(LayerFile& file, const Subgraph& edges) {
  const GraphData& graph = edges.graph;
  const auto add = [&](const std::string& name, ValueType type, auto text_of) {
    file.add_field(name, type,
                   [&edges, text_of](std::size_t row) { return std::string(text_of(edges[row])); });
  };
  add("edge", ValueType::integer, [&](EdgeId edge) { return std::to_string(edges.id_of(edge)); });
  add("source", ValueType::text,
      [&](EdgeId edge) { return graph.names[graph.edges[edge].source]; });
  add("target", ValueType::text,
      [&](EdgeId edge) { return graph.names[graph.edges[edge].target]; });
  add("weight", graph.weights.real ? ValueType::real : ValueType::integer,
      [&](EdgeId edge) { return graph.weights[edge].text(); });
  if (const Attribute* labels = find_attribute(graph.vertex_attributes, "label")) {
    add("source_label", ValueType::text,
        [&graph, labels](EdgeId edge) { return labels->values[graph.edges[edge].source]; });
    add("target_label", ValueType::text,
        [&graph, labels](EdgeId edge) { return labels->values[graph.edges[edge].target]; });
  }
  for (const Attribute* attribute : edges.extra_attributes())
    add(attribute->name, sound_type_of(*attribute),
        [attribute](EdgeId edge) { return attribute->values[edge]; });
}

// `sites` is null, or becomes a second layer.
void write_edge_layer(const Subgraph& edges, const SiteRows* sites, OutputFile& output) {
  const GraphData& graph = edges.graph;
  LayerFile file(output, graph, edges.observer);
  std::optional<GraphData> converted;
  if (const CoordinateSystem own = original_of(graph.crs); own.definition != graph.crs.definition)
    converted = geometry_in(graph, own);
  const GraphData& placed = converted ? *converted : graph;
  std::string name = file.usual_layer_name("edges");
  if (sites != nullptr && same_ignoring_case(name, kLayerOfSites)) name = "edges";
  file.start_layer(name, kLineGeometry, edges.size(), "spanwise-layer 1");
  add_edge_fields(file, edges);
  file.add_features([&](std::size_t row) { return placed.course(edges[row]); },
                    [&](std::size_t row) { return graph.describe(edges[row]); });
  if (sites != nullptr) add_site_layer(file, std::string(kLayerOfSites), *sites);
  file.finish();
}

}  // namespace

void write_geopackage(const Subgraph& edges, OutputFile& file) {
  write_edge_layer(edges, edges.plan != nullptr ? &edges.plan->sites : nullptr, file);
}

void write_flatgeobuf(const Subgraph& edges, OutputFile& file) {
  write_edge_layer(edges, nullptr, file);
}

void write_shapefile(const Subgraph& edges, OutputFile& file) {
  write_edge_layer(edges, nullptr, file);
}

}  // namespace spanwise
