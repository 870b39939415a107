// Key-path exchange (Uchoa and Werneck; see move.hpp). Without the key path above a key vertex, the
// tree is in two parts: that vertex's subtree, and the rest. The shortest path between them takes
// its place if it is shorter.
#include "design/steiner/moves/key_sweep.hpp"
#include "design/steiner/moves/move.hpp"

namespace spanwise::steiner {

bool try_key_path_exchange(Reconnector& reconnector, const KeyVertex& key) {
  return reconnector.try_replacing({.key = key.place,
                                    .kept_below = std::span(&key.place, 1),
                                    .saving = reconnector.tree().nodes[key.place].path_cost});
}

Tree exchange_key_paths(const Instance& instance, Costs costs, const Tree& tree) {
  return sweep_key_vertices(instance, costs, tree, {.on_subtree = try_key_path_exchange});
}

}  // namespace spanwise::steiner
