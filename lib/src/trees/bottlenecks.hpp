// Path maxima: the cost of the dearest edge, the *bottleneck*, on the path between any two vertices
// of a forest. It takes O(n log n) to build, and O(log n) to ask.
//
// Kruskal's algorithm lines the vertices up. Each of its sets is a row, and an edge puts two rows
// end to end and leaves its cost in the gap between them. That edge is the bottleneck between any
// vertex of one row and any of the other, and no gap inside either row is wider. So the bottleneck
// between two vertices is the widest gap between their places in the final row, their *ranks*.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

class Bottlenecks {
 public:
  struct Link {
    double cost;  ///< 0 or more.
    Edge ends;
  };

  /// The links must close no cycle.
  Bottlenecks(VertexId vertex_count, std::vector<Link> forest);

  /// It is 0 from a vertex to itself, and infinite between two trees.
  double between(VertexId vertex, VertexId other) const {
    return between_ranks(ranks_[vertex], ranks_[other]);
  }

  /// Of any vertices in order of rank, the bottlenecks between neighbours give all the others.
  VertexId rank_of(VertexId vertex) const { return ranks_[vertex]; }

  double between_ranks(VertexId rank, VertexId other_rank) const {
    // The nodes from `low` up to `high` cover the gaps that are still to be seen. A node at either
    // end whose sibling is outside that range is seen now, and the others by way of their parents.
    std::size_t low = ranks_.size() + std::min(rank, other_rank);
    std::size_t high = ranks_.size() + std::max(rank, other_rank);
    double widest = 0;
    while (low < high) {
      if (low % 2 == 1) widest = std::max(widest, widest_gaps_[low]);
      if (high % 2 == 1) widest = std::max(widest, widest_gaps_[high - 1]);
      low = (low + 1) / 2;
      high /= 2;
    }
    return widest;
  }

 private:
  std::vector<VertexId> ranks_;
  // A segment tree. Node n + r is the gap after rank r, and node i the wider of 2i and 2i + 1.
  std::vector<double> widest_gaps_;
};

}  // namespace spanwise
