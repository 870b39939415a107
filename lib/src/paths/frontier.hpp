// The queue of Dijkstra's algorithm: a binary heap of vertices by distance.
#pragma once

#include <vector>

#include "paths/network.hpp"

namespace spanwise {

/// A vertex whose distance falls is pushed again, and the search skips its stale entry. That is
/// quicker than keeping each vertex's place in the heap.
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

}  // namespace spanwise
