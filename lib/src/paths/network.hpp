// A graph as a search for paths walks it: the steps from each vertex, and costs of 0 or more.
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

  /// Puts the steps of each vertex that has more than `degree` in order of cost.
  void sort_steps_above(std::size_t degree);

  Array<Edge> edges;
  Array<double> costs;

 private:
  Array<std::size_t> starts_ = Array<std::size_t>(1, 0);
  Array<Step> steps_;
};

}  // namespace spanwise
