// The textbook union-find, for checks and bookkeeping. The kernel does not use it.
#pragma once

#include <numeric>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

class DisjointSets {
 public:
  explicit DisjointSets(VertexId count) : parent_(count), size_(count, 1) {
    std::iota(parent_.begin(), parent_.end(), VertexId{0});
  }

  VertexId find(VertexId vertex) {
    while (parent_[vertex] != vertex) vertex = parent_[vertex] = parent_[parent_[vertex]];
    return vertex;
  }
  bool connected(Edge edge) { return find(edge.source) == find(edge.target); }

  /// False if the ends were already in one set.
  bool unite(Edge edge) {
    VertexId large = find(edge.source);
    VertexId small = find(edge.target);
    if (large == small) return false;
    if (size_[large] < size_[small]) std::swap(large, small);
    parent_[small] = large;
    size_[large] += size_[small];
    return true;
  }

 private:
  std::vector<VertexId> parent_;
  std::vector<VertexId> size_;
};

}  // namespace spanwise
