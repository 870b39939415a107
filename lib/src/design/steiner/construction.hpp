// First trees.
#pragma once

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

Flags members_of(const Instance& instance, std::span<const VertexId> vertices);

/// The minimum spanning tree of the `members` that `start` reaches, without the branches that cost
/// more than they bring.
Tree span_and_prune(const Instance& instance, Costs costs, Flags members, VertexId start);

/// Mehlhorn's tree, which joins the regions of neighbouring sites, and the bound that it proves.
Solution join_regions(const Instance& instance);

/// Grows from `start`, always by the shortest way to a further site, and gives what it then holds.
Flags grow_to_sites(const Instance& instance, Costs costs, std::span<const VertexId> start);

}  // namespace spanwise::steiner
