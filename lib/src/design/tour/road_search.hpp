// Dijkstra's algorithm for many short searches on one network. A search costs only what it reaches,
// since nothing is cleared between searches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "paths/dijkstra.hpp"

namespace spanwise::touring {

/// For one thread.
class RoadSearch {
 public:
  explicit RoadSearch(const Network& network) : network_(network) {}

  /// Calls visit(vertex, distance) for `start` and then outwards, while that returns true.
  template <class Visit>
  void explore(VertexId start, const Visit& visit) {
    labels_.resize(network_.size());  // Only now, as many a RoadSearch never searches.
    ++search_;
    frontier_.clear();
    labels_[start] = {0, kNoWay, search_};
    frontier_.push(0, start);

    const auto distance_of = [this](VertexId vertex) { return labels_[vertex].distance; };
    const auto settle = [&visit](VertexId vertex, double distance) {
      return visit(vertex, distance) ? Settled::scan : Settled::stop;
    };
    const auto relax = [this](VertexId /*from*/, double distance, Network::Step step) {
      const double onward = distance + network_.costs[step.edge];
      Label& label = labels_[step.to];
      if (label.search == search_ && onward >= label.distance) return;
      label = {onward, step.edge, search_};
      frontier_.push(onward, step.to);
    };
    run_dijkstra(network_, frontier_, distance_of, settle, relax);
  }

  /// The edges of a shortest path, in the order travelled. There must be one.
  std::vector<EdgeId> shortest_path(VertexId from, VertexId to);

 private:
  struct Label {
    double distance = 0;
    EdgeId via = kNoWay;
    std::uint32_t search = 0;  // The label counts only in the search that wrote it.
  };

  const Network& network_;
  Array<Label> labels_;
  std::uint32_t search_ = 0;
  Frontier frontier_;
};

/// Calls task(index, search) for each index below `count`, on all threads.
template <class Task>
void parallel_road_searches(const Network& network, std::size_t count, const Task& task) {
  std::vector<RoadSearch> searches(ThreadCount::current(), RoadSearch(network));
  parallel_tasks_by_thread(count, [&](std::size_t index, std::size_t thread) {
    task(static_cast<VertexId>(index), searches[thread]);
  });
}

/// A shortest path from each of `vertices` to the next, and from the last to the first.
std::vector<std::vector<EdgeId>> paths_around(const Network& roads,
                                              std::span<const VertexId> vertices);

}  // namespace spanwise::touring
