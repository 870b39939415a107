#include "design/steiner/moves/key_tree.hpp"

#include "trees/preorder.hpp"

namespace spanwise::steiner {

KeyTree::KeyTree(const Instance& instance, Costs costs, const Tree& tree)
    : vertices(tree.vertices.size()), nodes(tree.vertices.size()) {
  const Network& network = instance.network;
  const auto size = static_cast<VertexId>(tree.vertices.size());
  Array<VertexId> indices(network.size());
  for (VertexId at = 0; at < size; ++at) indices[tree.vertices[at]] = at;
  std::vector<VertexId> parents(size, 0);
  std::vector<VertexId> child_counts(size, 0);
  for (VertexId at = 1; at < size; ++at) {
    parents[at] = indices[network.across(tree.edges[at - 1], tree.vertices[at])];
    ++child_counts[parents[at]];
  }
  const Preorder preorder(parents);

  vertices[0] = tree.vertices[0];
  nodes[0] = {.path_cost = 0, .path_start = 0, .subtree_end = size, .is_key = true};
  for (VertexId at = 1; at < size; ++at) {
    const VertexId place = preorder.places[at];
    vertices[place] = tree.vertices[at];
    Node& node = nodes[place];
    node = {.path_cost = costs[tree.edges[at - 1]],
            .path_start = place,
            .subtree_end = place + preorder.subtree_sizes[at],
            .is_key = child_counts[at] != 1 || instance.is_site(tree.vertices[at])};
    const Node& parent = nodes[preorder.places[parents[at]]];
    if (parent.is_key) continue;
    node.path_cost += parent.path_cost;
    node.path_start = parent.path_start;
  }
}

}  // namespace spanwise::steiner
