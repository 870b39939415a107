// Uchoa and Werneck's moves. Each pass takes O(m log n), and gives a tree that is no worse.
#pragma once

#include "design/steiner/construction.hpp"

namespace spanwise::steiner {

/// Replaces *key paths*, which run between sites and forks, and forks with all their paths.
Tree exchange_paths(const Instance& instance, Costs costs, const Tree& tree);

/// Takes in the vertices that make the spanning tree lighter.
Tree insert_vertices(const Instance& instance, Costs costs, const Tree& tree);

}  // namespace spanwise::steiner
