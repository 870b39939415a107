#include "design/steiner/reductions/reduced_costs.hpp"

#include <algorithm>
#include <utility>

#include "paths/dijkstra.hpp"

namespace spanwise::steiner {
namespace {

enum class Travel { along_arcs, against_arcs };

// Distances in reduced costs, from vertices that begin at the given ones. Any of `limit` or more
// only means that the vertex is at least `limit` away.
Array<double> reduced_distances(const Network& network, const Ascent& ascent, Travel travel,
                                Array<double> distances, double limit) {
  Frontier frontier;
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (distances[vertex] < limit) frontier.push(distances[vertex], vertex);
  }
  const auto relax = [&](VertexId from, double distance, Network::Step step) {
    const std::size_t arc = travel == Travel::along_arcs ? Ascent::arc(step.edge, from, step.to)
                                                         : Ascent::arc(step.edge, step.to, from);
    const double onward = distance + ascent.reduced_costs[arc];
    if (onward >= std::min(distances[step.to], limit)) return;
    distances[step.to] = onward;
    frontier.push(onward, step.to);
  };
  run_dijkstra(
      network, frontier, [&](VertexId vertex) { return distances[vertex]; }, kScanAll, relax);
  return distances;
}

}  // namespace

Fates reduced_cost_test(const Instance& instance, const Ascent& ascent, double objective) {
  const Network& network = instance.network;
  const double gap = tuning::gap_to_close(ascent.bound, objective);
  Array<double> at_sites(network.size(), kEndless);
  for (const VertexId site : instance.sites) at_sites[site] = 0;
  const Array<double> from_root =
      reduced_distances(network, ascent, Travel::along_arcs, ascent.root_arcs, gap);
  const Array<double> to_site =
      reduced_distances(network, ascent, Travel::against_arcs, std::move(at_sites), gap);

  Fates fates(network.edges.size(), kKeep);
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const auto least_extra = [&](VertexId tail, VertexId head) {
      return from_root[tail] + ascent.reduced_costs[Ascent::arc(edge, tail, head)] + to_site[head];
    };
    const auto [source, target] = network.edges[edge];
    if (std::min(least_extra(source, target), least_extra(target, source)) >= gap)
      fates[edge] = kDrop;
  }
  return fates;
}

}  // namespace spanwise::steiner
