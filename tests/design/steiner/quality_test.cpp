#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <random>
#include <utility>
#include <vector>

#include "design/steiner/instances.hpp"
#include "design/steiner/search.hpp"

namespace spanwise::steiner::test {
namespace {

// Lowers each value to the least of any vertex's value plus the distance from there.
void spread_along_edges(const Network& network, std::vector<double>& values) {
  using Entry = std::pair<double, VertexId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (VertexId vertex = 0; vertex < network.size(); ++vertex)
    queue.emplace(values[vertex], vertex);
  while (!queue.empty()) {
    const auto [value, vertex] = queue.top();
    queue.pop();
    if (value > values[vertex]) continue;
    for (const auto [to, edge] : network.around(vertex)) {
      if (value + network.costs[edge] >= values[to]) continue;
      values[to] = value + network.costs[edge];
      queue.emplace(values[to], to);
    }
  }
}

// Dreyfus and Wagner, "The Steiner problem in graphs", 1971. best[set][vertex] is the cheapest tree
// that holds the vertex and that set of sites. The last site is in no set, and is the final vertex.
double dreyfus_wagner_optimum(const Instance& instance) {
  const VertexId size = instance.network.size();
  const std::size_t others = instance.sites.size() - 1;
  std::vector<std::vector<double>> best(std::size_t{1} << others,
                                        std::vector<double>(size, kEndless));
  for (std::size_t site = 0; site < others; ++site)
    best[std::size_t{1} << site][instance.sites[site]] = 0;
  for (std::size_t set = 1; set < best.size(); ++set) {
    for (std::size_t part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      for (VertexId vertex = 0; vertex < size; ++vertex)
        best[set][vertex] =
            std::min(best[set][vertex], best[part][vertex] + best[set ^ part][vertex]);
    }
    spread_along_edges(instance.network, best[set]);
  }
  return best.back()[instance.sites.back()];
}

Instance grid_with_few_sites(std::mt19937& random, VertexId side) {
  constexpr int kSites = 7;
  const VertexId size = side * side;
  const auto any_cost = [&] { return static_cast<double>(1 + random() % 100); };
  std::vector<CostedEdge> edges;
  for (VertexId vertex = 0; vertex < size; ++vertex) {
    if (vertex % side > 0) edges.push_back({vertex - 1, vertex, any_cost()});
    if (vertex >= side) edges.push_back({vertex - side, vertex, any_cost()});
  }
  std::vector<double> prizes(size, 0);
  for (int site = 0; site < kSites; ++site) prizes[random() % size] = kEndless;
  return instance_of(edges, prizes);
}

// A root, 3k more sites, and 2k hubs that each have an edge to the root and to three of those
// sites. All edges cost 1, so a tree with h hubs has 3k + h edges. Sites touch only hubs, so h is
// at least k. The first k hubs share no site, so they reach that: the optimum is 4k.
Instance planted_exact_cover(std::mt19937& random, VertexId k) {
  const VertexId site_count = 3 * k;
  const VertexId size = site_count + 2 * k + 1;
  std::vector<VertexId> numbers(size);  // Shuffled, so that ties do not favour the planted hubs.
  std::iota(numbers.begin(), numbers.end(), 0);
  std::shuffle(numbers.begin(), numbers.end(), random);
  const VertexId root = numbers.back();
  std::vector<CostedEdge> edges;
  for (VertexId hub = 0; hub < 2 * k; ++hub) {
    edges.push_back({root, numbers[site_count + hub], 1});
    for (VertexId spoke = 0; spoke < 3; ++spoke) {
      const auto site = static_cast<VertexId>(hub < k ? 3 * hub + spoke : random() % site_count);
      edges.push_back({numbers[site], numbers[site_count + hub], 1});
    }
  }
  std::shuffle(edges.begin(), edges.end(), random);
  std::vector<double> prizes(size, 0);
  prizes[root] = kEndless;
  for (VertexId site = 0; site < site_count; ++site) prizes[numbers[site]] = kEndless;
  return instance_of(edges, prizes);
}

// Gives whether the first construction missed it, and so left the search something to do.
bool expect_search_finds(const Instance& instance, double optimum) {
  const Solution first = solve(instance, {.effort = 0});
  EXPECT_LE(first.bound, optimum);
  EXPECT_LE(first.tree.objective, 2 * optimum);
  const Solution found = solve(instance, {.effort = 1});
  expect_sound(instance, instance.network.costs, found.tree);
  EXPECT_EQ(found.tree.objective, optimum);
  EXPECT_LE(found.bound, optimum);
  EXPECT_GE(found.bound, 0.99 * optimum);
  return first.tree.objective > optimum;
}

TEST(SteinerQuality, MatchesDreyfusAndWagnerOnGrids) {
  std::mt19937 random(7);
  int searched = 0;
  for (const VertexId side : {15U, 20U, 25U, 30U, 45U}) {
    const Instance instance = grid_with_few_sites(random, side);
    if (expect_search_finds(instance, dreyfus_wagner_optimum(instance))) ++searched;
  }
  EXPECT_GE(searched, 3);
}

TEST(SteinerQuality, FindsAPlantedExactCover) {
  std::mt19937 random(8);
  for (const VertexId k : {50U, 200U, 600U})
    EXPECT_TRUE(expect_search_finds(planted_exact_cover(random, k), 4.0 * k)) << k;
}

}  // namespace
}  // namespace spanwise::steiner::test
