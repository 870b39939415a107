// A tree with its key vertices and key paths (see move.hpp), by *place* in preorder. So a subtree
// is a range of places, and so is the inside of a key path.
#pragma once

#include <vector>

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

struct KeyTree {
  struct Node {
    double path_cost;      ///< From here up to the next key vertex.
    VertexId path_start;   ///< The place just below that key vertex.
    VertexId subtree_end;  ///< One past the last place below this one.
    bool is_key;
    /// An earlier move of this pass took it out or hung it elsewhere, so no new path may end here.
    bool is_moved = false;
    /// An earlier move's new path ends here, so it must stay.
    bool is_pinned = false;
  };

  KeyTree(const Instance& instance, Costs costs, const Tree& tree);

  std::vector<VertexId> vertices;  ///< By place.
  std::vector<Node> nodes;         ///< By place.
};

}  // namespace spanwise::steiner
