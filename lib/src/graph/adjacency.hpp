// Each vertex's neighbours, side by side in one array.
#pragma once

#include <span>

#include "graph/graph_data.hpp"

namespace spanwise {

class Adjacency {
 public:
  /// Every vertex lists the other end of each of its edges, in edge order.
  Adjacency(VertexId vertex_count, std::span<const Edge> edges);

  std::span<const VertexId> operator[](VertexId vertex) const {
    return {neighbours_.data() + starts_[vertex], neighbours_.data() + starts_[vertex + 1]};
  }

  /// Gives up where each vertex's neighbours start (and then their number), and the neighbours.
  std::pair<Array<std::size_t>, Array<VertexId>> release() && {
    return {std::move(starts_), std::move(neighbours_)};
  }

 private:
  Array<std::size_t> starts_;
  Array<VertexId> neighbours_;
};

}  // namespace spanwise
