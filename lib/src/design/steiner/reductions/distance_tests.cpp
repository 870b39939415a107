// Each test holds strictly, so for every best tree, and all their verdicts can be applied at once.
#include "design/search/lightest_forest.hpp"
#include "design/steiner/reductions/reductions.hpp"
#include "paths/regions.hpp"
#include "trees/bottlenecks.hpp"

namespace spanwise::steiner {
namespace {

// The two cheapest of some edges.
struct Cheapest {
  void offer(EdgeId id, double its_cost) {
    second = std::min(second, std::max(cost, its_cost));
    if (its_cost < cost) std::tie(edge, cost) = std::pair(id, its_cost);
  }

  EdgeId edge = kNoWay;
  double cost = kEndless;
  double second = kEndless;
};

// An edge is of no use if its ends are joined by shorter hops from site to site.
void drop_long_edges(const Instance& instance, const Regions& regions, const BoundaryEdges& bridges,
                     Flags& fates) {
  const Network& network = instance.network;
  std::vector<Bottlenecks::Link> links;
  for (const EdgeId at : lightest_forest(instance.sites.size(), bridges.sources, bridges.lengths))
    links.push_back({bridges.lengths[at], bridges.sources[at]});
  const Bottlenecks bottlenecks(static_cast<VertexId>(instance.sites.size()), std::move(links));
  parallel_for(fates.size(), [&](std::size_t edge) {
    const Regions::Reach a = regions[network.edges[edge].source];
    const Regions::Reach b = regions[network.edges[edge].target];
    const double cost = network.costs[edge];
    if (a.source == kNoVertex ||
        (cost > std::max(a.distance, b.distance) &&
         cost > bottlenecks.between(bottlenecks.rank_of(a.source), bottlenecks.rank_of(b.source))))
      fates[edge] = kDrop;
  });
}

// A tree must leave a site, and its region. If the cheapest edge out leads all the way to another
// site for less than the next costs, it is that one.
void fix_short_links(const Instance& instance, const Regions& regions, const BoundaryEdges& bridges,
                     Flags& fates) {
  const Network& network = instance.network;
  std::vector<Cheapest> exits(instance.sites.size());
  for (std::size_t at = 0; at < bridges.ids.size(); ++at) {
    for (const VertexId site : {bridges.sources[at].source, bridges.sources[at].target})
      exits[site].offer(bridges.ids[at], network.costs[bridges.ids[at]]);
  }
  for (VertexId site = 0; site < exits.size(); ++site) {
    const Cheapest exit = exits[site];
    if (exit.edge == kNoWay) continue;
    if (exit.second > regions.length_over(network.edges[exit.edge], exit.cost))
      fates[exit.edge] = kFix;
    Cheapest own;
    for (const auto step : network.around(instance.sites[site]))
      own.offer(step.edge, network.costs[step.edge]);
    const Regions::Reach next = regions[network.across(own.edge, instance.sites[site])];
    if (next.source != site && own.second > own.cost + next.distance) fates[own.edge] = kFix;
  }
}

}  // namespace

Flags test_edges(const Instance& instance) {
  const Network& network = instance.network;
  Flags fates(network.edges.size(), instance.sites.size() > 1 ? kKeep : kDrop);
  const Regions regions(network, network.costs, instance.sites);
  const BoundaryEdges bridges(network, network.costs, regions);
  drop_long_edges(instance, regions, bridges, fates);
  fix_short_links(instance, regions, bridges, fates);
  return fates;
}

}  // namespace spanwise::steiner
