#include "io/write.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {

void write_csv(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  const auto extra = edges.extra_attributes();
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  const auto add_field = [](std::string& out, std::string_view text) {
    append_csv_field(out += ',', text);
  };

  std::string header = "edge,source,target,weight";
  if (labels != nullptr) header += ",source_label,target_label";
  for (const Attribute* attribute : extra) add_field(header, attribute->name);
  file.write(header + "\n");
  file.write_each(edges.size(), [&](std::size_t at, std::string& out) {
    const EdgeId edge = edges[at];
    const auto ends = {graph.edges[edge].source, graph.edges[edge].target};
    append_number(out, edges.id_of(edge));
    for (const VertexId end : ends) {
      if (graph.names.texts) {
        add_field(out, (*graph.names.texts)[end]);
      } else {
        append_number(out += ',', end + graph.names.first_number);
      }
    }
    graph.weights[edge].append_to(out += ',');
    for (const VertexId end : ends) {
      if (labels != nullptr) add_field(out, labels->values[end]);
    }
    for (const Attribute* attribute : extra) add_field(out, attribute->values[edge]);
    out += '\n';
  });
}

void write_sites_csv(const SiteRows& sites, OutputFile& file, const Observer& /*observer*/) {
  std::vector<Attribute> columns = sites.columns;
  if (has_coordinates(sites.graph)) {
    const bool in_degrees = is_in_degrees(sites.graph);
    Attribute east{in_degrees ? "lon" : "x"};
    Attribute north{in_degrees ? "lat" : "y"};
    for (const Point place : sites.places) {
      east.values.push_back(place.known() ? fmt::to_string(place.longitude) : "");
      north.values.push_back(place.known() ? fmt::to_string(place.latitude) : "");
    }
    add_own_attribute(columns, std::move(east));
    add_own_attribute(columns, std::move(north));
  }
  const auto append_row = [&](std::string& out, const auto& text_of) {
    for (const Attribute& column : columns) {
      append_csv_field(out, text_of(column));
      out += &column == &columns.back() ? '\n' : ',';
    }
  };
  std::string header;
  append_row(header, [](const Attribute& column) { return column.name; });
  file.write(header);
  file.write_each(sites.places.size(), [&](std::size_t row, std::string& out) {
    append_row(out, [row](const Attribute& column) { return column.values[row]; });
  });
}

}  // namespace spanwise
