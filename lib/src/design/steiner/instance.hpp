// The prize-collecting Steiner tree problem: find one tree for which its cost, plus the prizes of
// the vertices that it leaves out, is least. A *site* (in the papers, a terminal) is a vertex with
// a prize. If all prizes are endless, this is the classical Steiner tree problem in graphs.
#pragma once

#include <vector>

#include "design/steiner/tuning.hpp"
#include "paths/network.hpp"

namespace spanwise::steiner {

struct Instance {
  Instance(Network its_network, Array<double> its_prizes);

  bool is_site(VertexId vertex) const { return prizes[vertex] > 0; }
  bool is_required(VertexId vertex) const { return prizes[vertex] == kEndless; }
  bool has_required_sites() const { return required_count > 0; }
  bool has_optional_sites() const { return required_count < sites.size(); }
  bool is_huge() const { return network.size() > tuning::kHugeVertices; }
  /// Whether all costs and prizes are whole numbers.
  bool is_integral() const;

  Network network;
  Array<double> prizes;         ///< By vertex. 0 for a plain one, and endless for a required one.
  std::vector<VertexId> sites;  ///< The required ones first.
  std::size_t required_count = 0;
};

struct Tree {
  std::vector<VertexId> vertices;  ///< The root is first, and a parent stands before its children.
  std::vector<EdgeId> edges;       ///< edges[i] leads from vertices[i + 1] to its parent.
  double objective = kEndless;     ///< Endless for no tree at all.

  /// Whether it is better by more than rounding.
  bool beats(const Tree& other) const { return is_gain(objective, other.objective); }
  static bool is_gain(double after, double before) {
    return before == kEndless ? after < before : after < before - tuning::least_gain(before);
  }
};

struct Solution {
  Tree tree;
  double bound = 0;       ///< No tree's objective is lower, but for rounding.
  double sure_bound = 0;  ///< The same, less what rounding may have added.
};

}  // namespace spanwise::steiner
