#include "trees/bottlenecks.hpp"

#include <limits>

#include "graph/disjoint_sets.hpp"
#include "graph/graph_data.hpp"
#include "support/parallel/stop.hpp"

namespace spanwise {

Bottlenecks::Bottlenecks(VertexId vertex_count, std::vector<Link> forest)
    : ranks_(vertex_count), widest_gaps_(2 * std::size_t{vertex_count}) {
  struct RowEnds {
    VertexId first;
    VertexId last;
  };
  struct Successor {
    VertexId vertex = kNoVertex;
    double gap = std::numeric_limits<double>::infinity();
  };
  std::stable_sort(forest.begin(), forest.end(),
                   stoppable([](const Link& a, const Link& b) { return a.cost < b.cost; }));
  DisjointSets sets(vertex_count);
  std::vector<RowEnds> rows(vertex_count);  // By the vertex that stands for each set.
  std::vector<Successor> successors(vertex_count);
  for (VertexId vertex = 0; vertex < vertex_count; ++vertex) rows[vertex] = {vertex, vertex};
  for (const auto [cost, ends] : forest) {
    const RowEnds left = rows[sets.find(ends.source)];
    const RowEnds right = rows[sets.find(ends.target)];
    sets.unite(ends);
    successors[left.last] = {right.first, cost};
    rows[sets.find(ends.source)] = {left.first, right.last};
  }

  VertexId rank = 0;
  for (VertexId set = 0; set < vertex_count; ++set) {
    if (sets.find(set) != set) continue;
    for (VertexId vertex = rows[set].first; vertex != kNoVertex;
         vertex = successors[vertex].vertex) {
      widest_gaps_[std::size_t{vertex_count} + rank] = successors[vertex].gap;
      ranks_[vertex] = rank;
      ++rank;
    }
  }
  for (std::size_t node = vertex_count; node-- > 1;)
    widest_gaps_[node] = std::max(widest_gaps_[2 * node], widest_gaps_[2 * node + 1]);
}

}  // namespace spanwise
