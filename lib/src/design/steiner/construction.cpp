#include "design/steiner/construction.hpp"
#include "design/search/lightest_forest.hpp"
#include "paths/frontier.hpp"
#include "paths/regions.hpp"

namespace spanwise::steiner {
namespace {

// Prim's algorithm. `parents` gets each vertex's parent, as a place in the tree.
Tree span_members(const Network& network, Costs costs, Flags& members, VertexId start,
                  std::vector<VertexId>& parents) {
  struct Offer {
    VertexId vertex;
    VertexId parent;
    EdgeId edge;
  };
  Tree tree;
  std::vector<Offer> offers{{start, 0, kNoWay}};
  Frontier frontier;
  for (frontier.push(0, 0); !frontier.empty();) {
    const Offer taken = offers[frontier.pop().vertex];
    if (members[taken.vertex] == 0) continue;
    members[taken.vertex] = 0;
    const auto place = static_cast<VertexId>(tree.vertices.size());
    tree.vertices.push_back(taken.vertex);
    parents.push_back(taken.parent);
    if (place > 0) tree.edges.push_back(taken.edge);
    for (const auto [to, edge] : network.around(taken.vertex)) {
      if (members[to] == 0) continue;
      frontier.push(costs[edge], static_cast<VertexId>(offers.size()));
      offers.push_back({to, place, edge});
    }
  }
  return tree;
}

}  // namespace

Instance::Instance(Network its_network, Array<double> its_prizes)
    : network(std::move(its_network)), prizes(std::move(its_prizes)) {
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (prizes[vertex] > 0) sites.push_back(vertex);
  }
  required = static_cast<std::size_t>(
      std::stable_partition(sites.begin(), sites.end(),
                            [&](VertexId site) { return is_required(site); }) -
      sites.begin());
}

Flags members_of(const Instance& instance, std::span<const VertexId> vertices) {
  Flags members(instance.network.size(), 0);
  for (const VertexId vertex : vertices) members[vertex] = 1;
  return members;
}

Tree span_and_prune(const Instance& instance, Costs costs, Flags members, VertexId start) {
  if (instance.required > 0 && !instance.is_required(start)) start = instance.sites[0];
  members[start] = 1;
  std::vector<VertexId> parents;
  const Tree whole = span_members(instance.network, costs, members, start, parents);
  const std::size_t size = whole.vertices.size();
  std::vector<double> worth(size, 0);
  std::size_t top = 0;
  for (std::size_t place = size; place-- > 0;) {
    worth[place] += instance.prizes[whole.vertices[place]];
    if (place > 0)
      worth[parents[place]] += std::max(0.0, worth[place] - costs[whole.edges[place - 1]]);
  }
  if (instance.required == 0)
    top = static_cast<std::size_t>(std::max_element(worth.begin(), worth.end()) - worth.begin());

  Tree tree{{whole.vertices[top]}, {}, 0};
  std::fill(members.begin(), members.end(), 0);
  members[whole.vertices[top]] = 1;
  for (std::size_t place = top + 1; place < size; ++place) {
    const EdgeId edge = whole.edges[place - 1];
    if (members[whole.vertices[parents[place]]] == 0 || worth[place] <= costs[edge]) continue;
    members[whole.vertices[place]] = 1;
    tree.vertices.push_back(whole.vertices[place]);
    tree.edges.push_back(edge);
    tree.objective += costs[edge];
  }
  for (const VertexId site : instance.sites)
    tree.objective += members[site] == 0 ? instance.prizes[site] : 0;
  return tree;
}

Solution join_regions(const Instance& instance) {
  const Network& network = instance.network;
  const Regions regions(network, network.costs, instance.sites);
  const BoundaryEdges bridges(network, network.costs, regions);
  Flags members = members_of(instance, instance.sites);
  double total = 0;
  double longest = 0;
  for (const EdgeId chosen :
       lightest_forest(instance.sites.size(), bridges.sources, bridges.lengths)) {
    total += bridges.lengths[chosen];
    longest = std::max(longest, bridges.lengths[chosen]);
    const Edge edge = network.edges[bridges.ids[chosen]];
    for (VertexId vertex : {edge.source, edge.target}) {
      for (; members[vertex] == 0; vertex = network.across(regions[vertex].via, vertex))
        members[vertex] = 1;
    }
  }
  // The walk around the best tree is twice its cost, and even less its longest leg joins all sites.
  return {span_and_prune(instance, network.costs, std::move(members), instance.sites[0]),
          instance.has_prizes() ? 0 : (total + longest) / 2};
}

Flags grow_to_sites(const Instance& instance, Costs costs, std::span<const VertexId> start) {
  const Network& network = instance.network;
  Flags members(network.size(), 0);
  Array<double> distances(network.size(), kEndless);
  Array<EdgeId> vias(network.size());
  Frontier frontier;
  std::size_t missing = instance.sites.size();
  const auto take = [&](VertexId vertex) {
    members[vertex] = 1;
    missing -= instance.prizes[vertex] > 0 ? 1U : 0U;
    frontier.push(distances[vertex] = 0, vertex);
  };
  std::for_each(start.begin(), start.end(), take);
  while (missing > 0 && !frontier.empty()) {
    auto [distance, vertex] = frontier.pop();
    if (distance > distances[vertex]) continue;
    if (members[vertex] == 0 && instance.prizes[vertex] > 0) {
      for (; members[vertex] == 0; vertex = network.across(vias[vertex], vertex)) take(vertex);
      continue;
    }
    for (const auto [to, edge] : network.around(vertex)) {
      if (distance + costs[edge] >= distances[to]) continue;
      vias[to] = edge;
      frontier.push(distances[to] = distance + costs[edge], to);
    }
  }
  return members;
}

}  // namespace spanwise::steiner
