// Heaps of the boundary edges that leave parts of a tree, shortest first. They are pairing heaps
// (Fredman, Sedgewick, Sleator and Tarjan, 1986), as two of those merge in constant time.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "paths/network.hpp"

namespace spanwise::steiner {

/// The nodes of all the heaps. A heap is known by the index of its top node.
class BoundaryHeaps {
 public:
  using Heap = std::uint32_t;
  static constexpr Heap kEmpty = UINT32_MAX;

  struct Entry {
    double length;  ///< Of the path from tree to tree over the edge.
    EdgeId edge;
    VertexId far_place;  ///< Where in the tree that path leads.
  };

  const Entry& top(Heap heap) const { return nodes_[heap].entry; }

  void push(Heap& heap, Entry entry) {
    nodes_.push_back({entry, kEmpty, kEmpty});
    heap = merged(heap, static_cast<Heap>(nodes_.size() - 1));
  }

  /// It uses both heaps up.
  Heap merged(Heap a, Heap b) {
    if (a == kEmpty) return b;
    if (b == kEmpty) return a;
    if (top(b).length < top(a).length) std::swap(a, b);
    nodes_[b].next_sibling = nodes_[a].first_child;
    nodes_[a].first_child = b;
    return a;
  }

  /// Merges the top's children in pairs, and then the pairs from the last to the first.
  void pop(Heap& heap) {
    pairs_.clear();
    Heap first = nodes_[heap].first_child;
    while (first != kEmpty) {
      const Heap second = nodes_[first].next_sibling;
      const Heap rest = second == kEmpty ? kEmpty : nodes_[second].next_sibling;
      pairs_.push_back(merged(first, second));
      first = rest;
    }
    heap = kEmpty;
    for (auto pair = pairs_.rbegin(); pair != pairs_.rend(); ++pair) heap = merged(heap, *pair);
  }

 private:
  struct Node {
    Entry entry;
    Heap first_child;
    Heap next_sibling;
  };

  Array<Node> nodes_;
  std::vector<Heap> pairs_;
};

}  // namespace spanwise::steiner
