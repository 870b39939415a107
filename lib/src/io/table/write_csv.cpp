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

}  // namespace spanwise
