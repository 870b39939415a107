#include "paths/regions.hpp"

#include "paths/dijkstra.hpp"

namespace spanwise {
namespace {

// With many sources in a large network, one queue jumps all over memory and misses the cache at
// each step. Then each block of consecutive vertices gets a queue of its own. Below these sizes
// the one frontier stays in the cache, and blocks would only add repeated work.
constexpr VertexId kMostVerticesForOneQueue = 200'000;
constexpr std::size_t kMostSourcesForOneQueue = 50;
// The distances and steps of 2^14 road vertices take about 1 MB, the size of a second-level cache.
constexpr int kBlockBits = 14;
constexpr int kBitsOfOneBlockForAll = 32;

// How far past the nearest open vertex the blocks may go in one round. A long stride visits each
// block seldom, but settles vertices too early, which must then be scanned again.
class Stride {
 public:
  explicit Stride(double length) : length_(length) {}
  double length() const { return length_; }

  void adapt(double nearest, std::size_t first_scans, std::size_t repeated_scans) {
    if (kFirstScansPerRepeat * repeated_scans > first_scans) {
      length_ /= 2;
    } else {
      length_ = std::min(length_ > 0 ? kGrowth * length_ : kFirstShare * nearest, nearest);
    }
  }

 private:
  // Up to an eighth of repeated work costs less than the cache misses that it saves.
  static constexpr std::size_t kFirstScansPerRepeat = 8;
  // It grows more slowly than it shrinks, so most rounds stay under that eighth.
  static constexpr double kGrowth = 1.5;
  // The costs have no known scale, so the first stride is a small share of the distance so far.
  static constexpr double kFirstShare = 1.0 / 16;

  double length_;
};

// The blocks take turns, and each runs Dijkstra's algorithm up to a common horizon. Every distance
// is that of a real way, and a vertex whose distance falls is queued again. So once all queues are
// empty no step can shorten a way, and the distances are the shortest.
class RegionSearch {
 public:
  RegionSearch(const Network& network, Costs costs, std::size_t source_count,
               Array<Regions::Reach>& reach)
      : network_(network),
        costs_(costs),
        reach_(reach),
        block_bits_(network.size() > kMostVerticesForOneQueue &&
                            source_count > kMostSourcesForOneQueue
                        ? kBlockBits
                        : kBitsOfOneBlockForAll),
        frontiers_((std::size_t{network.size()} >> block_bits_) + 1),
        was_scanned_(network.size(), 0) {}

  void grow_from(std::span<const VertexId> sources) {
    for (const VertexId source : sources) {
      for (const Network::Step step : network_.around(source))
        relax(source, reach_[source].distance, step);
    }
    Stride stride(frontiers_.size() == 1 ? kEndless : 0);
    for (double nearest = least_distance(); nearest != kEndless; nearest = least_distance())
      run_round(nearest, stride);
  }

 private:
  double least_distance() const {
    double least = kEndless;
    for (const Frontier& frontier : frontiers_) least = std::min(least, frontier.least_distance());
    return least;
  }

  void run_round(double nearest, Stride& stride) {
    std::size_t scans = 0;
    std::size_t repeated_scans = 0;
    const auto count_scan = [&](VertexId vertex, double) {
      ++scans;
      repeated_scans += was_scanned_[vertex];
      was_scanned_[vertex] = 1;
      return Settled::scan;
    };
    for (Frontier& frontier : frontiers_) {
      run_dijkstra(
          network_, frontier, [&](VertexId vertex) { return reach_[vertex].distance; }, count_scan,
          [&](VertexId from, double distance, Network::Step step) { relax(from, distance, step); },
          nearest + stride.length());
    }
    stride.adapt(nearest, scans - repeated_scans, repeated_scans);
  }

  void relax(VertexId from, double distance, Network::Step step) {
    Regions::Reach& there = reach_[step.to];
    const double onward = distance + costs_[step.edge];
    // If `from` has gone over to a source that is only a little nearer, rounding can leave the sum
    // as it was. The vertices behind it must still learn of their new source.
    if (onward >= there.distance && (there.via != step.edge || there.source == reach_[from].source))
      return;
    there = {onward, reach_[from].source, step.edge};
    frontiers_[std::size_t{step.to} >> block_bits_].push(onward, step.to);
    __builtin_prefetch(network_.around(step.to).data());
  }

  const Network& network_;
  Costs costs_;
  Array<Regions::Reach>& reach_;
  int block_bits_;
  std::vector<Frontier> frontiers_;
  Flags was_scanned_;
};

}  // namespace

Regions::Regions(const Network& network, Costs costs, std::span<const VertexId> sources,
                 Costs head_starts)
    : reach(network.size(), {kEndless, kNoVertex, kNoWay}) {
  for (VertexId at = 0; at < sources.size(); ++at) {
    const double start = head_starts.empty() ? 0 : head_starts[at];
    if (start < reach[sources[at]].distance) reach[sources[at]] = {start, at, kNoWay};
  }
  RegionSearch(network, costs, sources.size(), reach).grow_from(sources);
}

BoundaryEdges::BoundaryEdges(const Network& network, Costs costs, const Regions& regions) {
  for_each_item({0, 0, network.edges.size()}, [&](std::size_t id) {
    const Edge edge = network.edges[id];
    if (!regions.is_boundary(edge)) return;
    ids.push_back(static_cast<EdgeId>(id));
    sources.push_back({regions[edge.source].source, regions[edge.target].source});
    lengths.push_back(regions.length_over(edge, costs[id]));
  });
}

}  // namespace spanwise
