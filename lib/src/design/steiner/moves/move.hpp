// The moves of the local search, which all have one contract.
//
// A move is given a tree as span_and_prune makes it under `costs`, which need not be the network's.
// It makes one pass in O(m log n), and applies many improvements at once. It gives a tree of the
// same kind that beats the given one, or else the given one. It draws nothing and keeps nothing.
//
// A *key vertex* of a tree is a site, a fork or the root. A *key path* joins two key vertices and
// has none inside.
//
//   Uchoa and Werneck, "Fast local search for the Steiner problem in graphs", 2012.
#pragma once

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

using Move = Tree (*)(const Instance& instance, Costs costs, const Tree& tree);

/// Takes in vertices that make the spanning tree cheaper, or whose prizes pay for them.
Tree insert_vertices(const Instance& instance, Costs costs, const Tree& tree);

/// Replaces key paths by shorter paths between the two parts that each leaves.
Tree exchange_key_paths(const Instance& instance, Costs costs, const Tree& tree);

/// Takes out key vertices with all their key paths, where the parts can be joined for less.
Tree eliminate_key_vertices(const Instance& instance, Costs costs, const Tree& tree);

/// The last two in one pass, which costs about as much as either alone.
Tree eliminate_and_exchange(const Instance& instance, Costs costs, const Tree& tree);

}  // namespace spanwise::steiner
