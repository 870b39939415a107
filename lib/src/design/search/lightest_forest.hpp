// The kernel's minimum spanning forest, for the real costs that the searches work in.
#pragma once

#include <algorithm>

#include "forest/forest.hpp"
#include "paths/network.hpp"

namespace spanwise {

inline Array<EdgeId> lightest_forest(std::size_t vertex_count, std::span<const Edge> edges,
                                     Costs costs) {
  Array<WeightKey> keys(costs.size());
  std::transform(costs.begin(), costs.end(), keys.begin(), key_of_real);
  return parallel_forest({static_cast<VertexId>(vertex_count), edges, keys, Objective::minimum});
}

}  // namespace spanwise
