// The Steiner tree problem, with prizes. docs/sites.md names the methods.
#pragma once

#include "design/search/budget.hpp"

namespace spanwise::steiner {

/// Wanted is one tree for which its cost, plus the prizes of the vertices left out, is least.
struct Instance {
  Instance(Network its_network, Array<double> its_prizes);

  bool is_required(VertexId vertex) const { return prizes[vertex] == kEndless; }
  bool has_prizes() const { return required < sites.size(); }

  Network network;
  Array<double> prizes;         ///< By vertex. 0 for a plain one, and endless for a required one.
  std::vector<VertexId> sites;  ///< Those with a prize, the required ones first.
  std::size_t required = 0;
};

struct Tree {
  std::vector<VertexId> vertices;  ///< The root is first, and a parent stands before its children.
  std::vector<EdgeId> edges;       ///< The way up from each vertex but the root.
  double objective = kEndless;

  /// By more than rounding.
  bool beats(const Tree& other) const { return objective < other.objective * (1 - 1e-12); }
};

struct Solution {
  Tree tree;
  double bound = 0;  ///< No tree's objective is lower.
};

/// The network must be connected, and have a site.
Solution solve(const Instance& instance, const SearchBudget& budget);

}  // namespace spanwise::steiner
