// A union-find that answers for every prefix of the order at once.
//
// Each link keeps the position of the edge that made it, so two vertices are connected by the
// edges up to p exactly when they meet by climbing links stamped up to p. Links point to higher
// pseudo-random priorities, which keeps climbs to O(log n) steps in expectation.
#pragma once

#include <utility>

#include "matroid/position_set.hpp"
#include "spanwise/graph.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

class StampedForest {
 public:
  void reset(VertexId vertices) {
    nodes_.resize(vertices);
    parallel_for(vertices, [nodes = nodes_.data()](std::size_t vertex) {
      nodes[vertex] = {static_cast<VertexId>(vertex), kNoPosition};
    });
  }

  /// Adds an edge at any position. Returns the position that is redundant because of it (its own,
  /// or a later one), or kNoPosition. Threads may insert at once into disjoint sets of vertices.
  Position insert(Edge edge, Position position) {
    VertexId low = edge.source;
    VertexId high = edge.target;
    for (;;) {
      if (low == high) return position;
      if (priority(low) > priority(high)) std::swap(low, high);
      if (nodes_[low].stamp <= position) {
        low = step(low);
        continue;
      }
      // `low` is the top of its tree, and all above `high` outranks it: the two are apart.
      while (nodes_[high].stamp <= position) high = step(high);
      const Node displaced = std::exchange(nodes_[low], {high, position});
      if (displaced.stamp == kNoPosition) return kNoPosition;
      low = displaced.parent;
      position = displaced.stamp;
    }
  }

  /// Whether the edges up to `position` connect the ends. It changes nothing.
  bool connects(Edge edge, Position position) const {
    for (VertexId low = edge.source, high = edge.target; low != high; low = nodes_[low].parent) {
      if (priority(low) > priority(high)) std::swap(low, high);
      if (nodes_[low].stamp > position) return false;
    }
    return true;
  }

  /// The position from which the ends are connected, or kNoPosition. A loop's is 0.
  Position connected_at(Edge edge) const {
    Position latest = 0;
    for (VertexId low = edge.source, high = edge.target; low != high && latest != kNoPosition;
         low = nodes_[low].parent) {
      if (priority(low) > priority(high)) std::swap(low, high);
      latest = std::max(latest, nodes_[low].stamp);
    }
    return latest;
  }

  /// Takes back the link that this edge made, if any. No later link may be left.
  void unlink(Edge edge, Position position) {
    for (VertexId vertex : {edge.source, edge.target}) {
      while (nodes_[vertex].stamp < position) vertex = nodes_[vertex].parent;
      if (nodes_[vertex].stamp == position) nodes_[vertex] = {vertex, kNoPosition};
    }
  }

  /// Asks for the memory `depth` links above both ends, given that the links below are at hand.
  void prefetch(Edge edge, unsigned depth) const {
    for (VertexId vertex : {edge.source, edge.target}) {
      for (unsigned level = 0; level < depth; ++level) vertex = nodes_[vertex].parent;
      __builtin_prefetch(&nodes_[vertex]);
    }
  }

 private:
  struct Node {
    VertexId parent;
    Position stamp;  ///< kNoPosition at a root.
  };

  // A bijection, so no two vertices tie.
  static std::uint32_t priority(VertexId vertex) {
    vertex *= 0x9e3779b1U;
    return (vertex ^ vertex >> 15) * 0x85ebca6bU;
  }

  // A parent whose own link is no later than ours can be skipped for good.
  VertexId step(VertexId vertex) {
    Node& node = nodes_[vertex];
    while (nodes_[node.parent].stamp <= node.stamp) node.parent = nodes_[node.parent].parent;
    return node.parent;
  }

  Array<Node> nodes_;
};

}  // namespace spanwise
