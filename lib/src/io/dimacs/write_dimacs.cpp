#include <cmath>

#include "io/write.hpp"
#include "support/text/text.hpp"

namespace spanwise {

// DIMACS numbers vertices from 1. Other names go in comments, which only we read.
void write_dimacs(const Subgraph& edges, OutputFile& file) {
  const GraphData& graph = edges.graph;
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  file.write("c spanwise-dimacs 1\n");
  if (!graph.names.counts_from_one() || labels != nullptr) {
    file.write_each(graph.vertex_count, [&](std::size_t vertex, std::string& out) {
      out += "c spanwise-vertex " + percent_encoded(graph.names[static_cast<VertexId>(vertex)]);
      if (labels != nullptr) out += " " + percent_encoded(labels->values[vertex]);
      out += '\n';
    });
  }
  file.write(fmt::format("p sp {} {}\n", graph.vertex_count, 2 * edges.size()));
  file.write_each(edges.size(), [&](std::size_t at, std::string& out) {
    const auto [source, target] = graph.edges[edges[at]];
    for (const Edge arc : {Edge{source, target}, Edge{target, source}}) {
      append_number(out += "a ", arc.source + 1);
      append_number(out += ' ', arc.target + 1);
      graph.weights[edges[at]].append_to(out += ' ');
      out += '\n';
    }
  });
}

void write_coordinates(const GraphData& graph, OutputFile& file) {
  file.write(fmt::format("p aux sp co {}\n", graph.vertex_count));
  file.write_each(graph.vertex_count, [&](std::size_t vertex, std::string& out) {
    append_number(out += "v ", vertex + 1);
    append_number(out += ' ', std::llround(graph.coordinates[vertex].longitude * 1e6));
    append_number(out += ' ', std::llround(graph.coordinates[vertex].latitude * 1e6));
    out += '\n';
  });
}

}  // namespace spanwise
