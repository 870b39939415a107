#include "paths/network.hpp"

#include <array>
#include <utility>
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

// One queue for a large network would miss the cache at each step. So each block of vertices has
// its own, and in turn goes up to a horizon. A vertex may then be reached again, by a shorter way.
Regions::Regions(const Network& network, Costs costs, std::span<const VertexId> sources,
                 Costs head_starts)
    : reach(network.size(), {kEndless, kNoVertex, kNoWay}) {
  const int block_bits = network.size() > 200'000 && sources.size() > 50 ? 14 : 32;
  std::vector<Frontier> frontiers((std::size_t{network.size()} >> block_bits) + 1);
  const auto leave = [&](VertexId vertex) {
    const Reach here = reach[vertex];
    for (const auto [to, edge] : network.around(vertex)) {
      const double distance = here.distance + costs[edge];
      // Rounding can hide a shorter way from those behind, who must still learn their new source.
      if (distance >= reach[to].distance &&
          (reach[to].via != edge || reach[to].source == here.source))
        continue;
      reach[to] = {distance, here.source, edge};
      frontiers[std::size_t{to} >> block_bits].push(distance, to);
      __builtin_prefetch(network.around(to).data());
    }
  };
  for (VertexId at = 0; at < sources.size(); ++at) {
    const double start = head_starts.empty() ? 0 : head_starts[at];
    if (start < reach[sources[at]].distance) reach[sources[at]] = {start, at, kNoWay};
  }
  for (const VertexId source : sources) leave(source);

  Flags was_left(network.size(), 0);
  for (double stride = frontiers.size() == 1 ? kEndless : 0;;) {
    double nearest = kEndless;
    for (const Frontier& frontier : frontiers)
      nearest = std::min(nearest, frontier.least_distance());
    if (nearest == kEndless) return;
    std::array<std::size_t, 2> first_and_again{};
    for (Frontier& frontier : frontiers) {
      while (!frontier.empty() && frontier.nearest().distance <= nearest + stride) {
        const auto [distance, vertex] = frontier.pop();
        if (distance != reach[vertex].distance) continue;
        ++first_and_again[std::exchange(was_left[vertex], 1)];
        leave(vertex);
      }
    }
    const bool is_wasteful = 8 * first_and_again[1] > first_and_again[0];
    stride = is_wasteful ? stride / 2 : std::min(stride > 0 ? 1.5 * stride : nearest / 16, nearest);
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
