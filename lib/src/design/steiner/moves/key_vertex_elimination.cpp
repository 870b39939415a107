// Key-vertex elimination (Uchoa and Werneck; see move.hpp). Without a key vertex and all its key
// paths, the tree has one part for each of those paths. A minimum spanning tree of the shortest
// paths between the parts takes their place if it is cheaper. The vertex's prize is lost, so a
// required site never goes.
#include "design/steiner/moves/key_sweep.hpp"
#include "design/steiner/moves/move.hpp"

namespace spanwise::steiner {

bool try_key_vertex_elimination(Reconnector& reconnector, const KeyVertex& key) {
  // A leaf is left to pruning. A vertex that has lost a branch waits for the next pass.
  if (key.lower_keys.empty() || key.has_lost_branch) return false;
  const KeyTree& tree = reconnector.tree();
  const double prize = reconnector.instance().prizes[tree.vertices[key.place]];
  double saving = tree.nodes[key.place].path_cost - prize;
  for (const VertexId lower : key.lower_keys) saving += tree.nodes[lower].path_cost;
  return reconnector.try_replacing(
      {.key = key.place, .kept_below = key.lower_keys, .saving = saving});
}

Tree eliminate_key_vertices(const Instance& instance, Costs costs, const Tree& tree) {
  return sweep_key_vertices(instance, costs, tree, {.on_branches = try_key_vertex_elimination});
}

}  // namespace spanwise::steiner
