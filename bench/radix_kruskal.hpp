// The simplest fast way, on one thread: a radix sort, then a union-find with prefetching.
#pragma once

#include <numeric>

#include "graph/graph_data.hpp"
#include "support/parallel/radix_sort.hpp"

namespace spanwise::bench {

template <class Key>
Array<EdgeId> radix_kruskal_with(const GraphData& graph, std::uint64_t lightest, unsigned bits) {
  struct Item {
    Edge ends;
    Key key;
    EdgeId id;
  };
  const std::size_t count = graph.edges.size();
  Array<Item> items(count);
  Array<Item> spare(bits == 0 ? 0 : count);
  for (EdgeId id = 0; id < count; ++id) {
    const std::uint64_t key = static_cast<std::uint64_t>(graph.weights.keys[id]) - lightest;
    items[id] = {graph.edges[id], static_cast<Key>(key), id};
  }
  for (unsigned shift = 0; shift < bits; shift += 11, items.swap(spare)) {
    std::vector<std::size_t> places(2048);
    for (const Item& item : items) ++places[item.key >> shift & 2047];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
    for (const Item& item : items) spare[places[item.key >> shift & 2047]++] = item;
  }
  Array<std::int32_t> parents(graph.vertex_count, -1);  // A root holds minus its size.
  const auto find = [parent = parents.data()](VertexId vertex) {
    for (; parent[vertex] >= 0; vertex = static_cast<VertexId>(parent[vertex])) {
      if (parent[parent[vertex]] >= 0) parent[vertex] = parent[parent[vertex]];
    }
    return vertex;
  };
  Array<EdgeId> forest;
  forest.reserve(graph.vertex_count);
  for (std::size_t at = 0; at < count && forest.size() + 1 < graph.vertex_count; ++at) {
    const Edge ahead = items[std::min(at + 16, count - 1)].ends;
    __builtin_prefetch(&parents[ahead.source]);
    __builtin_prefetch(&parents[ahead.target]);
    VertexId large = find(items[at].ends.source);
    VertexId small = find(items[at].ends.target);
    if (large == small) continue;
    if (parents[large] > parents[small]) std::swap(large, small);
    parents[large] += std::exchange(parents[small], static_cast<std::int32_t>(large));
    forest.push_back(items[at].id);
  }
  return forest;
}

inline Array<EdgeId> radix_kruskal_forest(const GraphData& graph) {
  const ThreadCount one(1);
  const WeightRange range = range_of(graph.weights.keys);
  const auto lightest = static_cast<std::uint64_t>(range.lightest);
  const unsigned bits = bits_in(static_cast<std::uint64_t>(range.heaviest) - lightest);
  return bits <= 32 ? radix_kruskal_with<std::uint32_t>(graph, lightest, bits)
                    : radix_kruskal_with<std::uint64_t>(graph, lightest, bits);
}

}  // namespace spanwise::bench
