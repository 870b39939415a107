// A Graph from any Boost graph with a vertex index. This header includes nothing of Boost: it
// finds the graph's own functions.
#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

/// Edge ids follow the order of edges(graph). Every edge counts as undirected. `weights` and
/// `vertex_index` are property maps, such as get(boost::edge_weight, graph).
template <class BoostGraph, class WeightMap, class IndexMap>
Graph from_boost(const BoostGraph& graph, WeightMap weights, IndexMap vertex_index,
                 unsigned threads = 0) {
  using Given = std::remove_cvref_t<decltype(weights[*edges(graph).first])>;
  std::vector<Edge> ends;
  std::vector<std::conditional_t<std::is_integral_v<Given>, std::int64_t, double>> values;
  if (num_vertices(graph) >= UINT32_MAX) throw SettingError("the graph has too many vertices");
  for (auto [edge, end] = edges(graph); edge != end; ++edge) {
    ends.push_back({static_cast<VertexId>(vertex_index[source(*edge, graph)]),
                    static_cast<VertexId>(vertex_index[target(*edge, graph)])});
    values.emplace_back(weights[*edge]);
    if (std::is_unsigned_v<Given> && values.back() < 0)
      throw SettingError("a weight is 2^63 or more");
  }
  return {static_cast<VertexId>(num_vertices(graph)), ends, values, threads};
}

}  // namespace spanwise
