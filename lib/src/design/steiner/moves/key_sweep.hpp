// One pass over a tree's key vertices, from the leaves to the root, which tries moves at each.
#pragma once

#include <span>

#include "design/steiner/moves/reconnector.hpp"

namespace spanwise::steiner {

/// Where the pass stands.
struct KeyVertex {
  VertexId place;
  /// The lower ends of the key paths down from it, but for those that were moved in this pass.
  std::span<const VertexId> lower_keys;
  bool has_lost_branch;  ///< Whether any was.
};

/// A move at one key vertex. It says whether it changed the tree.
using KeyMove = bool (*)(Reconnector& reconnector, const KeyVertex& key);

bool try_key_vertex_elimination(Reconnector& reconnector, const KeyVertex& key);
bool try_key_path_exchange(Reconnector& reconnector, const KeyVertex& key);

/// Either may be null. The second is tried where the first changed nothing.
struct KeyMoves {
  KeyMove on_branches = nullptr;  ///< It keeps the subtrees of the lower keys, as a part each.
  KeyMove on_subtree = nullptr;   ///< It keeps the key vertex's whole subtree, as one part.
};

/// It keeps the contract of move.hpp.
Tree sweep_key_vertices(const Instance& instance, Costs costs, const Tree& tree, KeyMoves moves);

}  // namespace spanwise::steiner
