#include "design/steiner/instances.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <set>
#include <utility>

#include "design/steiner/construction.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise::steiner::test {

Instance instance_of(const std::vector<CostedEdge>& edges, const std::vector<double>& prizes) {
  Array<Edge> ends;
  Array<double> costs;
  for (const CostedEdge& edge : edges) {
    ends.push_back({edge.source, edge.target});
    costs.push_back(edge.cost);
  }
  return {Network(static_cast<VertexId>(prizes.size()), std::move(ends), std::move(costs)),
          Array<double>(prizes.begin(), prizes.end())};
}

Instance random_instance(std::mt19937& random, VertexId size, SiteMix mix) {
  const auto below = [&](VertexId limit) { return static_cast<VertexId>(random() % limit); };
  const VertexId cost_limit = below(2) == 0 ? 6 : 100;
  std::vector<CostedEdge> edges;
  for (VertexId vertex = 1; vertex < size; ++vertex)
    edges.push_back({below(vertex), vertex, static_cast<double>(below(cost_limit))});
  for (VertexId more = size / 2 + below(2 * size); more > 0; --more)
    edges.push_back({below(size), below(size), static_cast<double>(below(cost_limit))});
  std::vector<double> prizes(size, 0);
  for (VertexId site = 0; site < 2 + size / 3; ++site) {
    const bool is_required = mix == SiteMix::required || (mix == SiteMix::mixed && site % 2 == 1);
    const double prize = 1 + below(cost_limit);
    double& at_site = prizes[below(size)];
    at_site = prize;
    if (is_required) at_site = kEndless;
  }
  return instance_of(edges, prizes);
}

double brute_force_optimum(const Instance& instance) {
  const Network& network = instance.network;
  std::vector<EdgeId> by_cost(network.edges.size());
  std::iota(by_cost.begin(), by_cost.end(), 0);
  std::sort(by_cost.begin(), by_cost.end(),
            [&](EdgeId a, EdgeId b) { return network.costs[a] < network.costs[b]; });
  double best = kEndless;
  for (unsigned set = 1; set < 1U << network.size(); ++set) {
    const auto has = [&](VertexId vertex) { return (set >> vertex & 1U) != 0; };
    double objective = 0;
    for (const VertexId site : instance.sites) objective += has(site) ? 0 : instance.prizes[site];
    if (objective >= best) continue;
    DisjointSets joined(network.size());
    int pieces = std::popcount(set);
    for (const EdgeId id : by_cost) {
      const Edge edge = network.edges[id];
      if (!has(edge.source) || !has(edge.target) || !joined.unite(edge)) continue;
      objective += network.costs[id];
      --pieces;
    }
    if (pieces == 1) best = std::min(best, objective);
  }
  return best;
}

void expect_sound(const Instance& instance, Costs costs, const Tree& tree) {
  ASSERT_EQ(tree.vertices.size(), tree.edges.size() + 1);
  std::set<VertexId> held{tree.vertices[0]};
  double objective = 0;
  for (std::size_t at = 0; at < tree.edges.size(); ++at) {
    const VertexId vertex = tree.vertices[at + 1];
    const auto [source, target] = instance.network.edges[tree.edges[at]];
    ASSERT_TRUE(source == vertex || target == vertex);
    ASSERT_TRUE(held.contains(source == vertex ? target : source));
    ASSERT_TRUE(held.insert(vertex).second);
    objective += costs[tree.edges[at]];
  }
  for (const VertexId site : instance.sites)
    objective += held.contains(site) ? 0 : instance.prizes[site];
  EXPECT_LT(objective, kEndless);
  EXPECT_EQ(tree.objective, objective);
}

void expect_only_move_that_improves(Move move, const Instance& instance,
                                    const std::vector<VertexId>& vertices, double objective) {
  const Costs costs = instance.network.costs;
  const Tree start = span_and_prune(instance, costs, members_of(instance, vertices), vertices[0]);
  ASSERT_LT(objective, start.objective);
  for (const Move tried : {insert_vertices, exchange_key_paths, eliminate_key_vertices}) {
    const Tree result = tried(instance, costs, start);
    expect_sound(instance, costs, result);
    EXPECT_EQ(result.objective, tried == move ? objective : start.objective);
  }
}

void expect_move_keeps_contract(Move move) {
  std::mt19937 random(1);
  for (const SiteMix mix : kSiteMixes) {
    int gains = 0;
    for (int trial = 0; trial < 100; ++trial) {
      const Instance instance = random_instance(random, 60, mix);
      // The tree is grown under the network's costs and judged under others, so it is a poor one.
      std::vector<double> costs(instance.network.costs.begin(), instance.network.costs.end());
      std::shuffle(costs.begin(), costs.end(), random);
      const VertexId root = instance.sites[0];
      const Tree start = span_and_prune(
          instance, costs, grow_to_sites(instance, instance.network.costs, std::span(&root, 1)),
          root);
      const Tree result = move(instance, costs, start);
      expect_sound(instance, costs, result);
      if (result.objective < start.objective) {
        ++gains;
      } else {
        EXPECT_EQ(result.edges, start.edges);
      }
    }
    EXPECT_GE(gains, 10);
  }
}

}  // namespace spanwise::steiner::test
