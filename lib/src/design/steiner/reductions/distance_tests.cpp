#include "design/steiner/reductions/distance_tests.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "design/search/lightest_forest.hpp"
#include "trees/bottlenecks.hpp"

namespace spanwise::steiner {
namespace {

// The cheapest of some edges, and the cost of the next.
struct TwoCheapest {
  void offer(EdgeId other, double other_cost) {
    second_cost = std::min(second_cost, std::max(cost, other_cost));
    if (other_cost >= cost) return;
    edge = other;
    cost = other_cost;
  }

  EdgeId edge = kNoWay;
  double cost = kEndless;
  double second_cost = kEndless;
};

}  // namespace

DistanceTests::DistanceTests(const Instance& instance)
    : instance_(instance),
      network_(instance.network),
      regions_(network_, network_.costs, instance.sites),
      boundary_(network_, network_.costs, regions_) {}

// The hops go from each end to its nearest site, and between those along the sites' spanning tree.
void DistanceTests::drop_long_edges(Fates& fates) const {
  const auto site_count = static_cast<VertexId>(instance_.sites.size());
  std::vector<Bottlenecks::Link> hops;
  for (const EdgeId at : lightest_forest(site_count, boundary_.sources, boundary_.lengths))
    hops.push_back({boundary_.lengths[at], boundary_.sources[at]});
  const Bottlenecks longest_hop(site_count, std::move(hops));
  parallel_for(fates.size(), [&](std::size_t edge) {
    const Regions::Reach a = regions_[network_.edges[edge].source];
    const Regions::Reach b = regions_[network_.edges[edge].target];
    const double cost = network_.costs[edge];
    const bool is_out_of_reach = a.source == kNoVertex;
    if (is_out_of_reach ||
        (cost > std::max(a.distance, b.distance) && cost > longest_hop.between(a.source, b.source)))
      fates[edge] = kDrop;
  });
}

void DistanceTests::fix_short_links(Fates& fates) const {
  std::vector<TwoCheapest> exits(instance_.sites.size());
  for (std::size_t at = 0; at < boundary_.ids.size(); ++at) {
    const EdgeId edge = boundary_.ids[at];
    exits[boundary_.sources[at].source].offer(edge, network_.costs[edge]);
    exits[boundary_.sources[at].target].offer(edge, network_.costs[edge]);
  }
  for (const TwoCheapest& exit : exits) {
    if (exit.edge == kNoWay) continue;
    if (exit.second_cost > regions_.length_over(network_.edges[exit.edge], exit.cost))
      fates[exit.edge] = kFix;
  }
}

void DistanceTests::fix_nearest_vertices(Fates& fates) const {
  for (VertexId site = 0; site < instance_.sites.size(); ++site) {
    const VertexId vertex = instance_.sites[site];
    TwoCheapest own;
    for (const Network::Step step : network_.around(vertex))
      own.offer(step.edge, network_.costs[step.edge]);
    if (own.edge == kNoWay) continue;
    const Regions::Reach onward = regions_[network_.across(own.edge, vertex)];
    if (onward.source != site && own.second_cost > own.cost + onward.distance)
      fates[own.edge] = kFix;
  }
}

Fates DistanceTests::run_all() const {
  // A single site needs no edge.
  Fates fates(network_.edges.size(), instance_.sites.size() > 1 ? kKeep : kDrop);
  drop_long_edges(fates);
  fix_short_links(fates);
  fix_nearest_vertices(fates);
  return fates;
}

}  // namespace spanwise::steiner
