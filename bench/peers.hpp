// Other people's code, used as its documentation suggests. Each peer's own graph is built before
// the clock starts, while spanwise's time holds all that it does to the loaded graph.
#pragma once

#include <string>

#include "contest.hpp"
#include "graph/graph_data.hpp"

namespace spanwise::bench {

// The graph must be connected, and outlive the contender.
Contender boost_prim(const GraphData& graph);
Contender boost_kruskal(const GraphData& graph);
Contender lemon_kruskal(const GraphData& graph);
Contender igraph_prim(const GraphData& graph);
/// std::sort and a union-find.
Contender sort_baseline(const GraphData& graph);

/// Boost's DIMACS reader, a CSR graph, and Prim.
Contender boost_from_file(const std::string& path);

template <class Ids>
Finish total_of(const GraphData& graph, const Ids& edges) {
  long double total = 0;
  for (const auto edge : edges) total += graph.weights[static_cast<std::size_t>(edge)].value();
  return {static_cast<double>(total)};
}

}  // namespace spanwise::bench
