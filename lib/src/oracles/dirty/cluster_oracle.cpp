// Checks each cluster alone, and so misses only cycles that pass through several.
#include "graph/cluster/clustering.hpp"
#include "io/table/table_rows.hpp"
#include "io/vertex_ids.hpp"
#include "oracles/dirty/dirty.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// One "VERTEX CLUSTER" a row, or as METIS writes it, one cluster a row in the vertices' order.
Clusters read_clusters(const std::string& path, const DirtyContext& context) {
  const GraphData& graph = context.graph;
  const InputFile input(path, context.observer);
  LenientFinder find_vertex(graph.names, graph.vertex_count);
  Clusters clusters = filled(graph.vertex_count, kNoVertex);
  NameIndex names;

  std::size_t width = 0;
  std::size_t listed = 0;
  for_each_row(input, [&](const Row& row, const LineReader& lines) {
    const bool first = width == 0;
    if (first) width = row.cells.size();
    if (row.cells.size() != width || width > 2) {
      lines.fail("expected 'VERTEX CLUSTER' on every line, or only a cluster on every line");
    }
    const VertexId vertex = width == 2 ? find_vertex(row[0]) : static_cast<VertexId>(listed);
    if (first && vertex == kNoVertex && !parse<double>(row[0])) return;  // A header.
    if (vertex >= graph.vertex_count) {
      lines.fail(width == 2 ? "the graph has no vertex " + in_quotes(row[0])
                            : "there are more lines than vertices");
    }
    const VertexId cluster = names.insert(row.cells.back());
    if (clusters[vertex] != kNoVertex && clusters[vertex] != cluster)
      lines.fail("this vertex is already in another cluster");
    listed += clusters[vertex] == kNoVertex ? 1U : 0U;
    clusters[vertex] = cluster;
  });
  if (listed < graph.vertex_count) {
    const std::string shortfall = fmt::format("only {} of the graph's {} vertices have a cluster",
                                              grouped(listed), grouped(graph.vertex_count));
    if (width != 2) input.fail(0, shortfall + "; the file may be cut short");
    input.note(shortfall + "; the edges of the others are not checked");
  }
  return clusters;
}

Flags edges_inside(const Clusters& clusters, const GraphData& graph) {
  Flags inside(graph.edges.size());
  parallel_for(inside.size(), [&](std::size_t edge) {
    const std::uint32_t cluster = clusters[graph.edges[edge].source];
    inside[edge] = cluster != kNoVertex && cluster == clusters[graph.edges[edge].target] ? 1 : 0;
  });
  return inside;
}

}  // namespace

DirtyOracle make_cluster_oracle(const Spec& spec) {
  spec.allow({"size", "method", "file"});
  if (const auto file = spec.get("file")) {
    if (spec.get("size") || spec.get("method"))
      spec.reject("file= gives the clusters, so drop size= and method=");
    return {[path = *file](const DirtyContext& context) {
              return edges_inside(read_clusters(path, context), context.graph);
            },
            true,
            false,
            {*file}};
  }
  const std::size_t size = std::min(spec.count("size", 4096), kGraphLimit);
  if (size == 0) spec.reject("size must be 1 or more");
  const std::string method = spec.choice("method", {"grow", "metis", "geo"});
  auto* cut = grow_clusters;
  if (method == "metis") cut = metis_clusters;
  if (method == "geo") cut = geographic_clusters;
  return {[=](const DirtyContext& context) {
            if (context.graph.vertex_count <= size) {
              context.observer.note(fmt::format(
                  "a cluster of {} vertices holds the whole graph, so this dirty oracle "
                  "is the clean one by another name; try a smaller size=",
                  grouped(size)));
            }
            return edges_inside(cut(context.graph, size), context.graph);
          },
          true, method == "geo"};
}

}  // namespace spanwise
