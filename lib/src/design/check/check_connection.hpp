// The verifier of `connect`. It shares no code with the search.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

struct ConnectionCheck {
  std::string fault;  ///< Why the edges are no plan for the sites. Empty if they are one.
  double prizes_left_out = 0;
  std::vector<std::size_t> unreachable;  ///< Required sites that no plan could have reached.
};

/// A plan is a forest, and reaches each required site that it can.
/// - With roots, each of its trees has a root.
/// - With prizes and no root, it is one tree, in a component with the most required sites.
/// - Otherwise it has one tree in each component.
/// Version 0.2 always gave required sites a tree in their own component, which `allows_own_trees`
/// lets pass.
ConnectionCheck check_connection(const GraphData& graph, std::span<const ChosenSite> sites,
                                 std::span<const EdgeId> edges, bool allows_own_trees = false);

}  // namespace spanwise
