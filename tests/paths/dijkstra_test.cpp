#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <utility>
#include <vector>

#include "paths/dijkstra.hpp"
#include "paths/regions.hpp"

namespace spanwise::test {
namespace {

// It may have free edges, parallel edges, self-loops and several components.
Network sparse_random_network(std::mt19937& random, VertexId size) {
  const auto any_vertex = [&] { return static_cast<VertexId>(random() % size); };
  Array<Edge> edges;
  Array<double> costs;
  while (edges.size() < size + size / 2) {
    edges.push_back({any_vertex(), any_vertex()});
    costs.push_back(static_cast<double>(random() % 20));
  }
  return {size, std::move(edges), std::move(costs)};
}

std::vector<std::vector<double>> floyd_warshall_distances(const Network& network) {
  std::vector<std::vector<double>> table(network.size(),
                                         std::vector<double>(network.size(), kEndless));
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) table[vertex][vertex] = 0;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const auto [a, b] = network.edges[edge];
    table[a][b] = std::min(table[a][b], network.costs[edge]);
    table[b][a] = table[a][b];
  }
  for (VertexId via = 0; via < network.size(); ++via) {
    for (std::vector<double>& row : table) {
      for (VertexId to = 0; to < network.size(); ++to)
        row[to] = std::min(row[to], row[via] + table[via][to]);
    }
  }
  return table;
}

// A search from one vertex, which can be taken up again.
struct RecordedDijkstra {
  RecordedDijkstra(const Network& its_network, VertexId start)
      : network(its_network), distances(its_network.size(), kEndless) {
    distances[start] = 0;
    frontier.push(0, start);
  }

  void run(double horizon = kEndless, VertexId special = kNoVertex, Settled there = Settled::scan) {
    const auto settle = [&](VertexId vertex, double) {
      settled.push_back(vertex);
      return vertex == special ? there : Settled::scan;
    };
    const auto relax = [&](VertexId, double distance, Network::Step step) {
      const double onward = distance + network.costs[step.edge];
      if (onward >= distances[step.to]) return;
      distances[step.to] = onward;
      frontier.push(onward, step.to);
    };
    run_dijkstra(
        network, frontier, [&](VertexId vertex) { return distances[vertex]; }, settle, relax,
        horizon);
  }

  std::ptrdiff_t settled_count() const { return static_cast<std::ptrdiff_t>(settled.size()); }

  const Network& network;
  std::vector<double> distances;
  std::vector<VertexId> settled;
  Frontier frontier;
};

TEST(Dijkstra, MatchesFloydWarshallAndSettlesEachVertexOnceInOrder) {
  constexpr double kHorizon = 15;
  std::mt19937 random(1);
  for (VertexId size = 1; size <= 40; ++size) {
    const Network network = sparse_random_network(random, size);
    const auto table = floyd_warshall_distances(network);
    for (VertexId start = 0; start < size; ++start) {
      const std::vector<double>& expected = table[start];
      RecordedDijkstra search(network, start);
      search.run(kHorizon);
      EXPECT_EQ(search.settled_count(), std::count_if(expected.begin(), expected.end(),
                                                      [&](double far) { return far <= kHorizon; }));
      search.run();
      EXPECT_EQ(search.distances, expected);
      EXPECT_EQ(search.settled_count(),
                size - std::count(expected.begin(), expected.end(), kEndless));
      EXPECT_TRUE(
          std::is_sorted(search.settled.begin(), search.settled.end(),
                         [&](VertexId a, VertexId b) { return expected[a] < expected[b]; }));
    }
  }
}

TEST(Dijkstra, SkipsAVertexOrStopsAtIt) {
  const Network square(4, {{0, 1}, {1, 2}, {0, 3}, {3, 2}}, {1, 1, 5, 5});
  RecordedDijkstra skipping(square, 0);
  skipping.run(kEndless, 1, Settled::skip);
  EXPECT_EQ(skipping.distances, (std::vector<double>{0, 1, 10, 5}));
  RecordedDijkstra stopping(square, 0);
  stopping.run(kEndless, 1, Settled::stop);
  EXPECT_EQ(stopping.settled, (std::vector<VertexId>{0, 1}));
  EXPECT_EQ(stopping.frontier.least_distance(), 5);
}

TEST(Regions, GiveEachVertexItsNearestSource) {
  std::mt19937 random(2);
  const std::vector<VertexId> sources{0, 1, 2};
  for (VertexId size = 3; size <= 40; ++size) {
    const Network network = sparse_random_network(random, size);
    const auto table = floyd_warshall_distances(network);
    const Regions regions(network, network.costs, sources);
    for (VertexId vertex = 0; vertex < size; ++vertex) {
      const double nearest = std::min({table[0][vertex], table[1][vertex], table[2][vertex]});
      ASSERT_EQ(regions[vertex].distance, nearest);
      if (nearest == kEndless) continue;
      EXPECT_EQ(table[sources[regions[vertex].source]][vertex], nearest);
    }
  }
}

}  // namespace
}  // namespace spanwise::test
