// Checks each cluster alone, and so misses only cycles that pass through several.
#include "graph/cluster/clustering.hpp"
#include "io/table/read_clusters.hpp"
#include "oracles/dirty/dirty.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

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
              const InputFile input(path, context.observer);
              return edges_inside(read_clusters(input, context.graph), context.graph);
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
