#include "paths/network.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace spanwise {

// A counting sort of the steps by the vertex that they leave. The counts stand two places to the
// right, so that after the prefix sum starts_[vertex + 1] is where the vertex's next step goes.
// Placing the steps moves it on to their end, which is the start of the next vertex's.
Network::Network(VertexId vertex_count, Array<Edge> all_edges, Array<double> their_costs)
    : edges(std::move(all_edges)),
      costs(std::move(their_costs)),
      starts_(std::size_t{vertex_count} + 2, 0) {
  const auto for_each_step = [&](const auto& visit) {
    for_each_item({0, 0, edges.size()}, [&](std::size_t edge) {
      const auto [source, target] = edges[edge];
      if (source == target) return;
      visit(source, Step{target, static_cast<EdgeId>(edge)});
      visit(target, Step{source, static_cast<EdgeId>(edge)});
    });
  };
  for_each_step([&](std::size_t from, Step) { ++starts_[from + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  steps_.resize(starts_.back());
  for_each_step([&](std::size_t from, Step step) {
    std::size_t& next_place = starts_[from + 1];
    steps_[next_place] = step;
    ++next_place;
  });
  starts_.pop_back();
}

void Network::sort_steps_above(std::size_t degree) {
  const auto cost_and_edge = [this](Step step) { return std::pair(costs[step.edge], step.edge); };
  for (VertexId vertex = 0; vertex < size(); ++vertex) {
    if (around(vertex).size() <= degree) continue;
    throw_if_stopped();
    std::ranges::sort(steps_.data() + starts_[vertex], steps_.data() + starts_[vertex + 1], {},
                      cost_and_edge);
  }
}

}  // namespace spanwise
