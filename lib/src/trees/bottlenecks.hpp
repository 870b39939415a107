// The heaviest edge on the way between any two vertices of a tree.
#pragma once

#include "graph/disjoint_sets.hpp"
#include "graph/graph_data.hpp"

namespace spanwise::steiner {

/// Kruskal's algorithm lines the vertices up, and leaves each edge in the gap between the two rows
/// that it joined. The bottleneck between two *ranks* is then the widest gap between them.
class Bottlenecks {
 public:
  struct Link {
    double cost;
    Edge ends;
  };

  Bottlenecks(VertexId count, std::vector<Link> tree)
      : ranks_(count), gaps_(2 * std::size_t{count}, INFINITY) {
    std::stable_sort(tree.begin(), tree.end(),
                     stoppable([](const Link& a, const Link& b) { return a.cost < b.cost; }));
    DisjointSets sets(count);
    std::vector<Edge> rows(count);  // The first and the last vertex.
    std::vector<std::pair<VertexId, double>> next(count, {kNoVertex, INFINITY});
    for (VertexId vertex = 0; vertex < count; ++vertex) rows[vertex] = {vertex, vertex};
    for (const auto [cost, ends] : tree) {
      const Edge left = rows[sets.find(ends.source)];
      const Edge right = rows[sets.find(ends.target)];
      sets.unite(ends);
      next[left.target] = {right.source, cost};
      rows[sets.find(ends.source)] = {left.source, right.target};
    }
    for (VertexId root = 0, rank = 0; root < count; ++root) {
      if (sets.find(root) != root) continue;
      for (VertexId vertex = rows[root].source; vertex != kNoVertex; vertex = next[vertex].first) {
        gaps_[std::size_t{count} + rank] = next[vertex].second;
        ranks_[vertex] = rank++;
      }
    }
    for (std::size_t node = count; node-- > 1;)
      gaps_[node] = std::max(gaps_[2 * node], gaps_[2 * node + 1]);
  }

  VertexId rank_of(VertexId vertex) const { return ranks_[vertex]; }

  double between(VertexId rank, VertexId other_rank) const {
    double widest = 0;
    for (std::size_t low = ranks_.size() + std::min(rank, other_rank),
                     high = ranks_.size() + std::max(rank, other_rank);
         low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) widest = std::max(widest, gaps_[low++]);
      if (high % 2 == 1) widest = std::max(widest, gaps_[--high]);
    }
    return widest;
  }

 private:
  std::vector<VertexId> ranks_;
  std::vector<double> gaps_;  // A tree of maxima, whose leaves are the gaps.
};

}  // namespace spanwise::steiner
