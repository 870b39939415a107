#include "design/steiner/construction.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "design/search/lightest_forest.hpp"
#include "paths/dijkstra.hpp"
#include "paths/regions.hpp"

namespace spanwise::steiner {
namespace {

struct SpannedVertex {
  VertexId vertex;
  VertexId parent;  // An index into the tree.
  EdgeId edge_up;
};
// In the order in which the vertices joined. The first is the root, and has no edge up.
using SpanningTree = std::vector<SpannedVertex>;

// Prim's algorithm. It clears the flag of each vertex that it spans.
SpanningTree span_members(const Network& network, Costs costs, Flags& unspanned, VertexId start) {
  SpanningTree tree;
  std::vector<SpannedVertex> candidates{{start, 0, kNoWay}};
  Frontier cheapest;  // Of indices into `candidates`.
  cheapest.push(0, 0);
  while (!cheapest.empty()) {
    const SpannedVertex taken = candidates[cheapest.pop().vertex];
    if (unspanned[taken.vertex] == 0) continue;
    unspanned[taken.vertex] = 0;
    const auto index = static_cast<VertexId>(tree.size());
    tree.push_back(taken);
    for (const auto [to, edge] : network.around(taken.vertex)) {
      if (unspanned[to] == 0) continue;
      cheapest.push(costs[edge], static_cast<VertexId>(candidates.size()));
      candidates.push_back({to, index, edge});
    }
  }
  return tree;
}

// A vertex's net worth is its prize, and what each branch below it brings beyond its cost.
std::vector<double> net_worths(const Instance& instance, Costs costs, const SpanningTree& tree) {
  std::vector<double> worths(tree.size(), 0);
  for (std::size_t at = worths.size() - 1; at > 0; --at) {
    worths[at] += instance.prizes[tree[at].vertex];
    worths[tree[at].parent] += std::max(0.0, worths[at] - costs[tree[at].edge_up]);
  }
  worths[0] += instance.prizes[tree[0].vertex];
  return worths;
}

}  // namespace

Flags members_of(const Instance& instance, std::span<const VertexId> vertices) {
  Flags members(instance.network.size(), 0);
  for (const VertexId vertex : vertices) members[vertex] = 1;
  return members;
}

Tree span_and_prune(const Instance& instance, Costs costs, Flags members, VertexId start) {
  if (instance.has_required_sites() && !instance.is_required(start)) start = instance.sites[0];
  members[start] = 1;
  const SpanningTree whole = span_members(instance.network, costs, members, start);
  const std::vector<double> worths = net_worths(instance, costs, whole);
  // If no site is required, the best subtree may lie anywhere.
  std::size_t top = 0;
  if (!instance.has_required_sites())
    top = static_cast<std::size_t>(std::max_element(worths.begin(), worths.end()) - worths.begin());

  Tree tree{{whole[top].vertex}, {}, 0};
  std::fill(members.begin(), members.end(), 0);
  members[whole[top].vertex] = 1;
  for (std::size_t at = top + 1; at < whole.size(); ++at) {
    const EdgeId edge = whole[at].edge_up;
    const bool parent_stays = members[whole[whole[at].parent].vertex] != 0;
    if (!parent_stays || worths[at] <= costs[edge]) continue;
    members[whole[at].vertex] = 1;
    tree.vertices.push_back(whole[at].vertex);
    tree.edges.push_back(edge);
    tree.objective += costs[edge];
  }
  for (const VertexId site : instance.sites) {
    if (members[site] == 0) tree.objective += instance.prizes[site];
  }
  return tree;
}

Solution join_regions(const Instance& instance) {
  const Network& network = instance.network;
  const Regions regions(network, network.costs, instance.sites);
  const BoundaryEdges boundary(network, network.costs, regions);
  Flags members = members_of(instance, instance.sites);
  double total = 0;
  double longest = 0;
  for (const EdgeId chosen :
       lightest_forest(instance.sites.size(), boundary.sources, boundary.lengths)) {
    total += boundary.lengths[chosen];
    longest = std::max(longest, boundary.lengths[chosen]);
    const Edge edge = network.edges[boundary.ids[chosen]];
    for (VertexId vertex : {edge.source, edge.target}) {
      while (members[vertex] == 0) {
        members[vertex] = 1;
        vertex = network.across(regions[vertex].via, vertex);
      }
    }
  }
  // A walk around the best tree visits all sites for twice its cost. Without its longest leg from
  // site to site, which is at least `longest`, it still joins them, so it is at least `total`.
  const double bound = instance.has_optional_sites() ? 0 : (total + longest) / 2;
  return {span_and_prune(instance, network.costs, std::move(members), instance.sites[0]), bound};
}

// One search serves all sites: the vertices of each new path go back on its frontier, at distance
// 0, and whatever is nearer to them than to the older tree is settled again.
Flags grow_to_sites(const Instance& instance, Costs costs, std::span<const VertexId> start) {
  const Network& network = instance.network;
  Flags members(network.size(), 0);
  Array<double> distances(network.size(), kEndless);
  Array<EdgeId> vias(network.size());
  Frontier frontier;
  std::size_t missing_sites = instance.sites.size();

  const auto add_to_tree = [&](VertexId vertex) {
    members[vertex] = 1;
    if (instance.is_site(vertex)) --missing_sites;
    distances[vertex] = 0;
    frontier.push(0, vertex);
  };
  const auto connect_if_site = [&](VertexId vertex, double) {
    if (members[vertex] != 0 || !instance.is_site(vertex)) return Settled::scan;
    while (members[vertex] == 0) {
      add_to_tree(vertex);
      vertex = network.across(vias[vertex], vertex);
    }
    return missing_sites == 0 ? Settled::stop : Settled::skip;
  };
  const auto relax = [&](VertexId, double distance, Network::Step step) {
    const double onward = distance + costs[step.edge];
    if (onward >= distances[step.to]) return;
    distances[step.to] = onward;
    vias[step.to] = step.edge;
    frontier.push(onward, step.to);
  };

  for (const VertexId vertex : start) add_to_tree(vertex);
  if (missing_sites == 0) return members;
  run_dijkstra(
      network, frontier, [&](VertexId vertex) { return distances[vertex]; }, connect_if_site,
      relax);
  return members;
}

}  // namespace spanwise::steiner
