#include "design/network.hpp"

#include "forest/forest.hpp"

namespace spanwise {

Network::Network(VertexId vertex_count, Array<Edge> all_edges, Array<double> their_costs)
    : edges(std::move(all_edges)),
      costs(std::move(their_costs)),
      starts_(std::size_t{vertex_count} + 2, 0) {
  const auto for_each_end = [&](const auto& visit) {
    for_each_item({0, 0, edges.size()}, [&](std::size_t edge) {
      const auto [source, target] = edges[edge];
      if (source == target) return;
      visit(source, Step{target, static_cast<EdgeId>(edge)});
      visit(target, Step{source, static_cast<EdgeId>(edge)});
    });
  };
  for_each_end([&](std::size_t from, Step) { ++starts_[from + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  steps_.resize(starts_.back());
  for_each_end([&](std::size_t from, Step step) { steps_[starts_[from + 1]++] = step; });
  starts_.pop_back();
}

Regions::Regions(const Network& network, Costs costs, std::span<const VertexId> sources,
                 Costs head_starts)
    : reach(network.size(), {kEndless, kNoVertex, kNoWay}) {
  Frontier frontier;
  const auto leave = [&](VertexId vertex) {
    const Reach here = reach[vertex];
    for (const auto [to, edge] : network.around(vertex)) {
      const double distance = here.distance + costs[edge];
      if (distance >= reach[to].distance) continue;
      reach[to] = {distance, here.source, edge};
      frontier.push(distance, to);
      __builtin_prefetch(network.around(to).data());
    }
  };
  for (VertexId at = 0; at < sources.size(); ++at) {
    const double start = head_starts.empty() ? 0 : head_starts[at];
    if (start < reach[sources[at]].distance) reach[sources[at]] = {start, at, kNoWay};
  }
  for (const VertexId source : sources) leave(source);
  while (!frontier.empty()) {
    const auto [distance, vertex] = frontier.pop();
    if (distance == reach[vertex].distance) leave(vertex);
  }
}

Bridges::Bridges(const Network& network, Costs costs, const Regions& regions) {
  for_each_item({0, 0, network.edges.size()}, [&](std::size_t id) {
    const Edge edge = network.edges[id];
    if (!regions.is_bridge(edge)) return;
    ids.push_back(static_cast<EdgeId>(id));
    sources.push_back({regions[edge.source].source, regions[edge.target].source});
    lengths.push_back(regions.length_over(edge, costs[id]));
  });
}

Array<EdgeId> lightest_forest(std::size_t vertex_count, std::span<const Edge> edges, Costs costs) {
  Array<WeightKey> keys(costs.size());
  std::transform(costs.begin(), costs.end(), keys.begin(), key_of_real);
  return parallel_forest({static_cast<VertexId>(vertex_count), edges, keys, Objective::minimum});
}

}  // namespace spanwise
