#include <algorithm>
#include <cmath>
#include <map>

#include "experiment/verify.hpp"
#include "io/read.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr EdgeId kUnmatched = UINT32_MAX;

std::uint64_t ends_key(Edge edge) {
  return std::uint64_t{std::min(edge.source, edge.target)} << 32 |
         std::max(edge.source, edge.target);
}

// A spreadsheet keeps only 15 digits of a real weight, and a Shapefile 15 decimals.
bool same_weight(Weight listed, Weight actual, bool from_layer) {
  return listed.equals(actual) ||
         (actual.real && std::abs(listed.value() - actual.value()) <=
                             1e-13 * std::abs(actual.value()) + (from_layer ? 1e-15 : 0));
}

// The vertices that GraphML had to give other names, by those names.
std::map<std::string, VertexId> renamed_in_xml(const GraphData& graph) {
  std::map<std::string, VertexId> renamed;
  for (VertexId vertex = 0; graph.names.texts && vertex < graph.vertex_count; ++vertex) {
    const std::string name = graph.names[vertex];
    if (std::string held = name_in_xml(name); held != name)
      renamed.emplace(std::move(held), vertex);
  }
  return renamed;
}

}  // namespace

void add_listed_edges(const InputFile& file, GraphData& graph) {
  const GraphData listed = load_graph(file.without_notes());
  if (find_attribute(listed.edge_attributes, "edge") != nullptr) return;  // Ours has its ids.
  const VertexFinder find_vertex(graph.names, graph.vertex_count);
  for (const Edge edge : listed.edges) {
    const Edge ends{find_vertex(listed.names[edge.source]), find_vertex(listed.names[edge.target])};
    if (ends.source == kNoVertex || ends.target == kNoVertex) continue;
    graph.edges.push_back(ends);
    graph.weights.push_back(graph.point_distance(ends.source, ends.target));
  }
}

std::vector<EdgeId> read_forest(const InputFile& file, const GraphData& graph) {
  ReadSettings reading;
  reading.as_version_0_1 = true;  // So lines without a weight get none from their length.
  const GraphData listed = load_graph(file, reading);
  if (listed.provenance.self_loops != 0) file.fail(0, "not a forest: it holds a self-loop");
  const bool weighted = !listed.provenance.weight_source.starts_with("unit");
  const Attribute* ids = find_attribute(listed.edge_attributes, "edge");
  const VertexFinder find_by_name(graph.names, graph.vertex_count);
  const auto renamed = listed.provenance.format == "graphml" ? renamed_in_xml(graph)
                                                             : std::map<std::string, VertexId>();
  const auto find_vertex = [&](const std::string& name) {
    const auto found = renamed.find(name);
    return found == renamed.end() ? find_by_name(name) : found->second;
  };

  // Without ids, an edge is found by its ends and its weight.
  std::vector<std::pair<std::uint64_t, EdgeId>> by_ends;
  for (EdgeId edge = 0; ids == nullptr && edge < graph.edges.size(); ++edge) {
    by_ends.emplace_back(ends_key(graph.edges[edge]), edge);
  }
  std::sort(by_ends.begin(), by_ends.end());

  std::vector<EdgeId> forest;
  for (EdgeId row = 0; row < listed.edges.size(); ++row) {
    const std::string source = listed.names[listed.edges[row].source];
    const std::string target = listed.names[listed.edges[row].target];
    const std::uint64_t ends = ends_key({find_vertex(source), find_vertex(target)});
    const auto fits = [&](EdgeId edge) {
      return ends_key(graph.edges[edge]) == ends &&
             (!weighted || same_weight(listed.weights[row], graph.weights[edge],
                                       listed.provenance.format == "gdal"));
    };
    EdgeId found =
        ids == nullptr ? kUnmatched : parse<EdgeId>(trim(ids->values[row])).value_or(kUnmatched);
    for (auto at = std::lower_bound(by_ends.begin(), by_ends.end(), std::pair(ends, EdgeId{0}));
         at != by_ends.end() && at->first == ends; ++at) {
      const bool better =
          found == kUnmatched || graph.weights.keys[at->second] < graph.weights.keys[found];
      if (fits(at->second) && better) found = at->second;
    }
    const bool exists = found < graph.edges.size();
    if (!exists || !fits(found)) {
      file.fail(
          0,
          fmt::format(
              "the edge {}({} - {}, weight {}) is not in the graph{}; check that the graph and its "
              "reading options are those that were solved",
              ids == nullptr ? "" : std::string(ids->values[row]) + " ", in_quotes(source),
              in_quotes(target), listed.weights[row].text(),
              exists ? ", which has " + graph.describe(found) : ""));
    }
    forest.push_back(found);
  }
  return forest;
}

}  // namespace spanwise
