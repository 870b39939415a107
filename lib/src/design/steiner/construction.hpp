// Trees made from nothing, or from a set of vertices.
//
//   Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988.
//   Takahashi and Matsuyama, "An approximate solution for the Steiner problem in graphs", 1980.
//   Johnson, Minkoff and Phillips, "The prize collecting Steiner tree problem: theory and
//   practice", 2000, for strong pruning.
#pragma once

#include <span>

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

/// For each vertex of the network, whether it is one of these.
Flags members_of(const Instance& instance, std::span<const VertexId> vertices);

/// The minimum spanning tree of the `members` that `start` reaches, without the branches that cost
/// more than they bring. If some sites are required, its root is one of them.
Tree span_and_prune(const Instance& instance, Costs costs, Flags members, VertexId start);

/// Mehlhorn's tree, which joins the regions of neighbouring sites, and the bound that it proves.
Solution join_regions(const Instance& instance);

/// Takahashi and Matsuyama's shortest-path heuristic. It grows from `start`, always by the shortest
/// path to a further site, and gives the vertices that it then holds.
Flags grow_to_sites(const Instance& instance, Costs costs, std::span<const VertexId> start);

}  // namespace spanwise::steiner
