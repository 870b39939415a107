// The one loop of Dijkstra's algorithm (1959). Its callers differ in where they keep distances,
// what a step costs and when they have seen enough, so they bring those parts.
#pragma once

#include "paths/frontier.hpp"

namespace spanwise {

/// What to do with a vertex whose distance has become final.
enum class Settled {
  scan,  ///< Relax the steps that leave it.
  skip,  ///< Go on with the next vertex.
  stop   ///< End the search. The frontier keeps the rest.
};

/// For a search that goes on until its frontier is empty.
constexpr auto kScanAll = [](VertexId, double) { return Settled::scan; };

/// Settles the vertices of `frontier` in order of distance, as far as `horizon`.
///
///   distance_of(vertex)           the shortest way known, by which stale entries are told
///   settle(vertex, distance)      gives a Settled
///   relax(from, distance, step)   notes a shorter way to step.to, and pushes it on the frontier
template <class DistanceOf, class Settle, class Relax>
void run_dijkstra(const Network& network, Frontier& frontier, const DistanceOf& distance_of,
                  const Settle& settle, const Relax& relax, double horizon = kEndless) {
  while (!frontier.empty() && frontier.nearest().distance <= horizon) {
    const Frontier::Entry nearest = frontier.pop();
    if (nearest.distance > distance_of(nearest.vertex)) continue;
    const Settled next = settle(nearest.vertex, nearest.distance);
    if (next == Settled::stop) return;
    if (next == Settled::skip) continue;
    for (const Network::Step step : network.around(nearest.vertex))
      relax(nearest.vertex, nearest.distance, step);
  }
}

}  // namespace spanwise
