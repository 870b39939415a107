// A *stop* is a place that a tour must visit, and a *leg* is the way from one stop to another.
#pragma once

#include <algorithm>
#include <cstddef>

#include "graph/graph_data.hpp"

namespace spanwise::touring {

/// A list of legs. Each has its lower stop as the source.
struct Legs {
  std::size_t size() const { return ends.size(); }
  void add(VertexId a, VertexId b, double length) {
    ends.push_back({std::min(a, b), std::max(a, b)});
    lengths.push_back(length);
  }
  void add(const Legs& more);
  /// Sorts them by their ends. Keeps the shortest of each pair, and none from a stop to itself.
  void make_distinct();

  Array<Edge> ends;
  Array<double> lengths;
};

}  // namespace spanwise::touring
