// A graph as the searches for chosen sites walk it: each vertex's arcs, and costs of 0 or more.
#pragma once

#include <limits>

#include "graph/graph_data.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr EdgeId kNoWay = UINT32_MAX;

using Costs = std::span<const double>;

class Network {
 public:
  struct Step {
    VertexId to;
    EdgeId edge;
  };

  Network() = default;
  /// Self-loops keep their ids, and get no steps.
  Network(VertexId vertex_count, Array<Edge> all_edges, Array<double> their_costs);

  VertexId size() const { return static_cast<VertexId>(starts_.size() - 1); }
  std::span<const Step> around(VertexId vertex) const {
    return {steps_.data() + starts_[vertex], steps_.data() + starts_[vertex + 1]};
  }
  VertexId across(EdgeId edge, VertexId from) const {
    return edges[edge].source ^ edges[edge].target ^ from;
  }
  /// What one pass over it counts as, in a budget of work.
  std::uint64_t bulk() const { return 2 * edges.size() + 4 * std::uint64_t{size()} + 100; }

  Array<Edge> edges;
  Array<double> costs;

 private:
  Array<std::size_t> starts_ = Array<std::size_t>(1, 0);
  Array<Step> steps_;
};

/// The queue of Dijkstra's algorithm. A vertex may be in it several times.
class Frontier {
 public:
  struct Entry {
    double distance;
    VertexId vertex;
  };

  bool empty() const { return heap_.empty(); }
  void clear() { heap_.clear(); }
  const Entry& nearest() const { return heap_[0]; }
  double least_distance() const {
    if (empty()) return kEndless;
    return heap_[0].distance;
  }

  void push(double distance, VertexId vertex) {
    heap_.emplace_back();
    rise(heap_.size() - 1, {distance, vertex});
  }

  Entry pop() {
    throw_if_stopped(++pops_);
    const Entry first = heap_[0];
    const std::size_t last = heap_.size() - 1;
    // The hole sinks to a leaf, which takes no branch that depends on the distances.
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      child += heap_[child + 1].distance < heap_[child].distance ? 1U : 0U;
      heap_[hole] = heap_[child];
      hole = child;
    }
    if (hole != last) rise(hole, heap_[last]);
    heap_.pop_back();
    return first;
  }

 private:
  void rise(std::size_t hole, Entry entry) {
    for (; hole > 0 && entry.distance < heap_[(hole - 1) / 2].distance; hole = (hole - 1) / 2)
      heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = entry;
  }

  std::vector<Entry> heap_;
  std::size_t pops_ = 0;
};

/// Each vertex's nearest source, and the way there.
struct Regions {
  struct Reach {
    double distance;
    VertexId source;  ///< An index into the sources. kNoVertex where none is in reach.
    EdgeId via;       ///< kNoWay at a source.
  };

  /// With `head_starts`, each source begins at that distance.
  Regions(const Network& network, Costs costs, std::span<const VertexId> sources,
          Costs head_starts = {});

  const Reach& operator[](VertexId vertex) const { return reach[vertex]; }
  /// Whether the edge joins two regions.
  bool is_bridge(Edge edge) const { return reach[edge.source].source != reach[edge.target].source; }
  /// Of the way from one end's source to the other's.
  double length_over(Edge edge, double cost) const {
    return reach[edge.source].distance + cost + reach[edge.target].distance;
  }

  Array<Reach> reach;
};

/// The edges between regions, as edges between their sources.
struct Bridges {
  Bridges(const Network& network, Costs costs, const Regions& regions);

  Array<EdgeId> ids;
  Array<Edge> sources;
  Array<double> lengths;
};

/// The kernel's forest, for real costs.
Array<EdgeId> lightest_forest(std::size_t vertex_count, std::span<const Edge> edges, Costs costs);

}  // namespace spanwise
