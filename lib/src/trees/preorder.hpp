// A rooted tree in preorder: each vertex gets a *place*, just before those of its descendants. A
// subtree is then a range of places, so two comparisons tell whether a vertex is in it.
#pragma once

#include <span>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

struct Preorder {
  /// Vertex 0 is the root, whose entry is not read. Every other vertex has a parent of a lower
  /// number. Siblings keep their order.
  explicit Preorder(std::span<const VertexId> parents);

  std::vector<VertexId> places;         ///< By vertex.
  std::vector<VertexId> subtree_sizes;  ///< By vertex, which is itself counted.
};

}  // namespace spanwise
