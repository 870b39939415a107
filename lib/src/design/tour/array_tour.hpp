// A closed tour as an array and its inverse, with a log by which changes can be undone (Fredman,
// Johnson, McGeoch and Ostheimer, "Data structures for traveling salesmen", 1995).
#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/graph_data.hpp"

namespace spanwise::touring {

/// `forwards` means up the array. A flip may turn the tour round as a whole, so a direction holds
/// only until the next flip.
class ArrayTour {
 public:
  /// The stops 0 to size - 1, in that order.
  explicit ArrayTour(VertexId size) : stops_(size), size_(size) {
    std::iota(stops_.begin(), stops_.end(), 0U);
    positions_ = stops_;
  }

  VertexId size() const { return size_; }
  /// The number of legs from `start` to `stop`.
  VertexId offset_of(VertexId start, VertexId stop, bool forwards) const {
    return wrapped(forwards ? positions_[stop] + size_ - positions_[start]
                            : positions_[start] + size_ - positions_[stop]);
  }
  /// The stop that is `offset` legs from `start`.
  VertexId stop_at(VertexId start, VertexId offset, bool forwards) const {
    return stops_[wrapped(positions_[start] + (forwards ? offset : size_ - offset))];
  }
  VertexId next(VertexId stop, bool forwards) const { return stop_at(stop, 1, forwards); }

  /// The 2-opt move. Where the tour runs a, b ... c, d in either direction, makes it a, c ... b, d.
  void flip(VertexId a, VertexId b, VertexId c) {
    if (next(a, true) != b) std::swap(b, c);
    const VertexId count = offset_of(b, c, true) + 1;
    // Reversing all the other stops gives the same tour, and may be less work.
    const Segment inside{positions_[b], count};
    const Segment outside{wrapped(positions_[c] + 1), size_ - count};
    log_.push_back(2 * count <= size_ ? inside : outside);
    reverse(log_.back());
  }

  void keep_changes() { log_.clear(); }
  /// Takes back the flips since changes were last kept.
  void undo_changes() {
    while (!log_.empty()) {
      reverse(log_.back());
      log_.pop_back();
    }
  }

  /// The work of all flips and undoing so far.
  std::uint64_t swaps() const { return swaps_; }

 private:
  struct Segment {
    VertexId first_position;
    VertexId count;
  };

  VertexId wrapped(VertexId position) const {
    return position >= size_ ? position - size_ : position;
  }

  void reverse(Segment segment) {
    for (VertexId at = 0; at < segment.count / 2; ++at) {
      const VertexId left = wrapped(segment.first_position + at);
      const VertexId right = wrapped(segment.first_position + segment.count - 1 - at);
      std::swap(stops_[left], stops_[right]);
      positions_[stops_[left]] = left;
      positions_[stops_[right]] = right;
    }
    swaps_ += segment.count / 2;
  }

  std::vector<VertexId> stops_;
  std::vector<VertexId> positions_;
  std::vector<Segment> log_;
  VertexId size_;
  std::uint64_t swaps_ = 0;
};

}  // namespace spanwise::touring
