#include "forest/reference/verifier.hpp"

#include <algorithm>

#include "graph/disjoint_sets.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {

// A spanning forest is best exactly when the ends of every other edge are joined by forest edges
// that are no worse than it.
std::optional<std::string> find_forest_fault(const GraphData& graph, std::span<const EdgeId> forest,
                                             std::optional<Objective> objective) {
  std::vector<bool> outside(graph.edges.size(), true);
  DisjointSets trees(graph.vertex_count);
  for (const EdgeId edge : forest) {
    throw_if_stopped();
    if (!outside[edge]) return graph.describe(edge) + " is listed twice";
    if (!trees.unite(graph.edges[edge])) {
      return "not a forest: " + graph.describe(edge) + " closes a cycle";
    }
    outside[edge] = false;
  }
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    throw_if_stopped();
    if (!trees.connected(graph.edges[edge])) {
      return "not spanning: " + graph.describe(edge) + " joins two of its trees";
    }
  }
  if (!objective) return std::nullopt;

  struct Entry {
    WeightKey weight;
    EdgeId edge;
    bool outside;
  };
  std::vector<Entry> entries;
  entries.reserve(graph.edges.size());
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    entries.push_back({graph.weights.keys[edge], edge, outside[edge]});
  }
  const bool maximum = objective == Objective::maximum;
  std::sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
    throw_if_stopped();
    if (a.weight != b.weight) return (a.weight < b.weight) != maximum;
    return std::pair(a.outside, a.edge) < std::pair(b.outside, b.edge);
  });
  DisjointSets so_far(graph.vertex_count);
  for (const Entry& entry : entries) {
    throw_if_stopped();
    if (!so_far.unite(graph.edges[entry.edge]) || !entry.outside) continue;
    return fmt::format(
        "not {}: {} is left out, but is {} than an edge on the forest's path "
        "between its ends",
        maximum ? "maximum" : "minimum", graph.describe(entry.edge),
        maximum ? "heavier" : "lighter");
  }
  return std::nullopt;
}

}  // namespace spanwise
