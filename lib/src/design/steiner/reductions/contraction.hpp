// Carries the verdicts of reduction tests out, and applies the *degree tests*: of parallel edges
// only the cheapest stays, dead ends go, and a chain of plain vertices becomes one edge.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "design/steiner/instance.hpp"
#include "design/steiner/reductions/fate.hpp"

namespace spanwise::steiner {

/// A smaller instance, and what its vertices and edges were in the one before.
struct Contraction {
  /// The old edges that an edge stands for.
  std::span<const EdgeId> chain_of(EdgeId edge) const {
    return {chains.data() + chain_starts[edge], chains.data() + chain_starts[edge + 1]};
  }

  Instance instance;
  Array<VertexId> old_vertices;
  Array<std::size_t> chain_starts;
  Array<EdgeId> chains;
  std::vector<EdgeId> fixed_edges;  ///< Old edges that belong to every tree of the new instance.
};

/// The ends of a fixed edge become one vertex, which is required.
Contraction contract(const Instance& instance, const Fates& fates);

}  // namespace spanwise::steiner
