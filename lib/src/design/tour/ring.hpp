// A round trip as an array, whose changes can be taken back.
#pragma once

#include "paths/network.hpp"

namespace spanwise::touring {

class Ring {
 public:
  /// The stops 0 to size - 1, in that order.
  explicit Ring(VertexId size) : stops_(size), size_(size) {
    std::iota(stops_.begin(), stops_.end(), 0U);
    places_ = stops_;
  }

  VertexId size() const { return size_; }
  /// The steps from `start` to `stop`, and the stop that so many steps reach.
  VertexId steps_to(VertexId start, VertexId stop, bool forwards) const {
    return wrapped(forwards ? places_[stop] + size_ - places_[start]
                            : places_[start] + size_ - places_[stop]);
  }
  VertexId after(VertexId start, VertexId steps, bool forwards) const {
    return stops_[wrapped(places_[start] + (forwards ? steps : size_ - steps))];
  }

  /// Of a, b ... c, d in one direction, makes a, c ... b, d.
  void reconnect(VertexId a, VertexId b, VertexId c) {
    if (after(a, 1, true) != b) std::swap(b, c);
    const VertexId count = steps_to(b, c, true) + 1;
    log_.push_back(2 * count <= size_ ? Run{places_[b], count}
                                      : Run{wrapped(places_[c] + 1), size_ - count});
    reverse(log_.back());
  }

  void keep_changes() { log_.clear(); }
  void undo_changes() {
    for (; !log_.empty(); log_.pop_back()) reverse(log_.back());
  }

  std::uint64_t swaps = 0;

 private:
  struct Run {
    VertexId first;
    VertexId count;
  };

  VertexId wrapped(VertexId place) const { return place >= size_ ? place - size_ : place; }

  void reverse(Run run) {
    for (VertexId at = 0; at < run.count / 2; ++at) {
      const VertexId left = wrapped(run.first + at);
      const VertexId right = wrapped(run.first + run.count - 1 - at);
      std::swap(stops_[left], stops_[right]);
      places_[stops_[left]] = left;
      places_[stops_[right]] = right;
    }
    swaps += run.count / 2;
  }

  std::vector<VertexId> stops_;
  std::vector<VertexId> places_;
  std::vector<Run> log_;
  VertexId size_;
};

}  // namespace spanwise::touring
