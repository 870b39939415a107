// Pairing heaps of the bridges that leave parts of a tree. Two of them merge in constant time.
#pragma once

#include "paths/network.hpp"

namespace spanwise::steiner {

class BridgeHeaps {
 public:
  using Heap = std::uint32_t;
  static constexpr Heap kEmpty = UINT32_MAX;

  struct Bridge {
    double length;
    EdgeId edge;
    VertexId far;  ///< The place in the tree that it leads to.
  };

  void push(Heap& heap, Bridge bridge) {
    nodes_.push_back({bridge, kEmpty, kEmpty});
    heap = merged(heap, static_cast<Heap>(nodes_.size() - 1));
  }
  const Bridge& top(Heap heap) const { return nodes_[heap].bridge; }

  Heap merged(Heap a, Heap b) {
    if (a == kEmpty || b == kEmpty) return std::min(a, b);
    if (top(b).length < top(a).length) std::swap(a, b);
    nodes_[b].sibling = std::exchange(nodes_[a].child, b);
    return a;
  }

  void pop(Heap& heap) {
    pairs_.clear();
    for (Heap first = nodes_[heap].child; first != kEmpty;) {
      const Heap second = nodes_[first].sibling;
      const Heap rest = second == kEmpty ? kEmpty : nodes_[second].sibling;
      pairs_.push_back(merged(std::exchange(first, rest), second));
    }
    heap = kEmpty;
    for (auto pair = pairs_.rbegin(); pair != pairs_.rend(); ++pair) heap = merged(heap, *pair);
  }

 private:
  struct Node {
    Bridge bridge;
    Heap child;
    Heap sibling;
  };

  Array<Node> nodes_;
  std::vector<Heap> pairs_;
};

}  // namespace spanwise::steiner
