// Dijkstra's algorithm for many short searches on one network. A search costs only what it reaches,
// since nothing is cleared between searches.
//
// A *hub* is a vertex with many steps. Most searches pass one and need few of its steps, so those
// are taken a batch at a time, the cheapest first, while the rest wait as one entry on the frontier
// (Spira, "A new algorithm for finding all shortest paths in a graph of positive arcs", 1973).
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "design/tour/tuning.hpp"
#include "paths/frontier.hpp"

namespace spanwise::touring {

/// A network in which the steps of each hub are in order of cost.
struct Roads : Network {
  Roads() = default;
  explicit Roads(Network network) : Network(std::move(network)) {
    sort_steps_above(tuning::kMostStepsAtOnce);
  }
};

/// The search outwards from one vertex.
class SearchBall {
 public:
  /// A hub's step is taken at the latest when the radius has covered `lead` of its cost.
  SearchBall(const Roads& roads, double lead) : roads_(roads), lead_(lead) {}

  void start_at(VertexId centre) {
    labels_.resize(roads_.size());  // Only now, as many a ball never grows.
    ++search_;
    work_ = 0;
    frontier_.clear();
    labels_[centre] = {0, kNoWay, search_, 0};
    frontier_.push(0, centre);
  }

  /// All that is nearer has been settled. Endless once nothing is left.
  double radius() const { return frontier_.least_distance(); }
  /// By the shortest way known. Endless if there is none.
  double distance_to(VertexId vertex) const {
    if (labels_[vertex].search != search_) return kEndless;
    return labels_[vertex].distance;
  }
  /// The last edge of that way. kNoWay at the centre.
  EdgeId edge_to(VertexId vertex) const { return labels_[vertex].via; }
  /// The steps taken in this search.
  std::size_t work() const { return work_; }

  /// Takes one entry off the frontier. Gives the vertex that this settles, or else kNoVertex.
  /// Calls on_shorter(vertex, distance) for each shorter way that it finds.
  template <class OnShorter>
  VertexId grow(const OnShorter& on_shorter) {
    const auto [key, vertex] = frontier_.pop();
    Label& own = labels_[vertex];
    const auto steps = roads_.around(vertex);
    const bool is_new = own.steps_taken == 0;
    const bool is_stale =
        !is_new && (own.steps_taken == steps.size() || key != key_of_rest(own, steps));
    if (is_stale) return kNoVertex;

    const std::size_t batch =
        steps.size() <= tuning::kMostStepsAtOnce
            ? steps.size()
            : std::min(tuning::kStepsPerBatchOfHub, steps.size() - own.steps_taken);
    for (const auto [to, edge] : steps.subspan(own.steps_taken, batch)) {
      const double onward = own.distance + roads_.costs[edge];
      if (onward >= distance_to(to)) continue;
      labels_[to] = {onward, edge, search_, 0};
      frontier_.push(onward, to);
      on_shorter(to, onward);
    }
    work_ += batch;
    own.steps_taken += static_cast<std::uint32_t>(batch);
    if (own.steps_taken < steps.size()) frontier_.push(key_of_rest(own, steps), vertex);
    return is_new ? vertex : kNoVertex;
  }

 private:
  struct Label {
    double distance = 0;
    EdgeId via = kNoWay;
    std::uint32_t search = 0;  // The label counts only in the search that wrote it.
    std::uint32_t steps_taken = 0;
  };

  double key_of_rest(const Label& hub, std::span<const Network::Step> steps) const {
    return hub.distance + lead_ * roads_.costs[steps[hub.steps_taken].edge];
  }

  const Roads& roads_;
  double lead_;
  Array<Label> labels_;
  std::uint32_t search_ = 0;
  std::size_t work_ = 0;
  Frontier frontier_;
};

/// For one thread.
class RoadSearch {
 public:
  explicit RoadSearch(const Roads& roads)
      : roads_(roads),
        around_(roads, 1),
        from_start_(roads, kHalfway),
        from_end_(roads, kHalfway) {}

  /// Calls visit(vertex, distance) for `start` and then outwards, while that returns true.
  template <class Visit>
  void explore(VertexId start, const Visit& visit) {
    around_.start_at(start);
    while (around_.radius() != kEndless) {
      const VertexId settled = around_.grow([](VertexId, double) {});
      if (settled != kNoVertex && !visit(settled, around_.distance_to(settled))) return;
    }
  }

  /// Endless if it is `limit` or more.
  double distance(VertexId from, VertexId to, double limit);
  /// The edges of a shortest path, in the order travelled. There must be one.
  std::vector<EdgeId> shortest_path(VertexId from, VertexId to);

 private:
  // Two balls may touch in the middle of an edge between hubs, and one must have taken it by then.
  static constexpr double kHalfway = 0.5;

  const Roads& roads_;
  SearchBall around_;
  SearchBall from_start_;
  SearchBall from_end_;
  VertexId meeting_ = kNoVertex;  // On the path that distance() last found.
};

/// Calls task(index, search) for each index below `count`, on all threads.
template <class Task>
void parallel_road_searches(const Roads& roads, std::size_t count, const Task& task) {
  std::vector<RoadSearch> searches(ThreadCount::current(), RoadSearch(roads));
  parallel_tasks_by_thread(count, [&](std::size_t index, std::size_t thread) {
    task(static_cast<VertexId>(index), searches[thread]);
  });
}

/// A shortest path from each of `vertices` to the next, and from the last to the first.
std::vector<std::vector<EdgeId>> paths_around(const Roads& roads,
                                              std::span<const VertexId> vertices);

}  // namespace spanwise::touring
