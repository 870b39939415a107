#include "design/steiner/moves/key_sweep.hpp"

#include <utility>
#include <vector>

#include "design/steiner/construction.hpp"
#include "design/steiner/moves/move.hpp"

namespace spanwise::steiner {
namespace {

// The result points into `lower_keys`, whose memory serves the whole pass.
KeyVertex key_vertex_at(const KeyTree& tree, VertexId place, std::vector<VertexId>& lower_keys) {
  lower_keys.clear();
  bool has_lost_branch = false;
  for (VertexId child = place + 1; child < tree.nodes[place].subtree_end;
       child = tree.nodes[child].subtree_end) {
    if (tree.nodes[child].is_moved) {
      has_lost_branch = true;
      continue;
    }
    VertexId lower = child;
    while (!tree.nodes[lower].is_key) ++lower;
    lower_keys.push_back(lower);
  }
  return {place, lower_keys, has_lost_branch};
}

// The vertices of the changed tree, or nothing if no move was made.
Flags members_after_sweep(const Instance& instance, Costs costs, const Tree& tree, KeyMoves moves) {
  Reconnector reconnector(instance, costs, tree);
  std::vector<VertexId> lower_keys;
  for (auto place = static_cast<VertexId>(tree.vertices.size() - 1); place > 0; --place) {
    throw_if_stopped(place);
    if (!reconnector.tree().nodes[place].is_key) continue;
    const KeyVertex key = key_vertex_at(reconnector.tree(), place, lower_keys);
    if (moves.on_branches != nullptr && moves.on_branches(reconnector, key)) continue;
    reconnector.gather_boundary_edges(place, key.lower_keys);
    if (moves.on_subtree != nullptr) moves.on_subtree(reconnector, key);
  }
  if (!reconnector.has_changed()) return {};
  return std::move(reconnector).members();
}

}  // namespace

Tree sweep_key_vertices(const Instance& instance, Costs costs, const Tree& tree, KeyMoves moves) {
  Flags members = members_after_sweep(instance, costs, tree, moves);
  if (members.empty()) return tree;
  Tree next = span_and_prune(instance, costs, std::move(members), tree.vertices[0]);
  if (!next.beats(tree)) return tree;
  return next;
}

Tree eliminate_and_exchange(const Instance& instance, Costs costs, const Tree& tree) {
  return sweep_key_vertices(
      instance, costs, tree,
      {.on_branches = try_key_vertex_elimination, .on_subtree = try_key_path_exchange});
}

}  // namespace spanwise::steiner
