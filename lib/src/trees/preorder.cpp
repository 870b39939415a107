#include "trees/preorder.hpp"

#include <cstddef>

namespace spanwise {

Preorder::Preorder(std::span<const VertexId> parents)
    : places(parents.size(), 0), subtree_sizes(parents.size(), 1) {
  for (std::size_t vertex = parents.size(); vertex-- > 1;)
    subtree_sizes[parents[vertex]] += subtree_sizes[vertex];
  std::vector<VertexId> next_child_place(parents.size(), 1);
  for (std::size_t vertex = 1; vertex < parents.size(); ++vertex) {
    places[vertex] = next_child_place[parents[vertex]];
    next_child_place[parents[vertex]] += subtree_sizes[vertex];
    next_child_place[vertex] = places[vertex] + 1;
  }
}

}  // namespace spanwise
