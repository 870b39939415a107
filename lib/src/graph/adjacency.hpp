// Each vertex's neighbours, side by side in one array.
#pragma once

#include <span>

#include "graph/graph_data.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

class Adjacency {
 public:
  Adjacency() = default;
  /// Every vertex lists the other end of each of its edges, in edge order. On all threads.
  Adjacency(VertexId vertex_count, std::span<const Edge> edges);

  /// The same for the edges inside `region`, whose vertices then count from its first. It runs on
  /// one thread, and uses the memory of the last region again.
  void assign(Block region, std::span<const std::span<const Edge>> edges);

  std::span<const VertexId> operator[](VertexId vertex) const {
    return {neighbours_.data() + starts_[vertex], neighbours_.data() + starts_[vertex + 1]};
  }
  /// Where each vertex's neighbours start, and then where the last one's end.
  const std::size_t* starts() const { return starts_.data(); }
  const VertexId* neighbours() const { return neighbours_.data(); }

 private:
  Array<std::size_t> starts_;
  Array<VertexId> neighbours_;
};

}  // namespace spanwise
