// What the moves work on: one thread's tour, with neighbour lists, cached distances and a queue of
// the stops where a move may pay. The queue does the job of "don't look" bits (Bentley, "Fast
// algorithms for geometric traveling salesman problems", 1992).
//
// Every move in moves/ keeps one contract. It is a function that changes a WorkingTour by flips,
// and returns the gain: by how much the tour became shorter. It removes no fixed leg, activates
// the ends of the legs that it changes, and counts its steps. A move that finds nothing to do
// returns 0, and leaves the tour as it was.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "design/tour/array_tour.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Consecutive stops of a tour, or all of them.
struct TourPiece {
  std::span<VertexId> stops;
  std::span<const VertexId> positions;  ///< Of every stop in the whole tour.
  VertexId first_position;              ///< That of stops[0].
};

/// Here a stop goes by its index in the piece as it was given. A piece that is not the whole tour
/// is a path. It is closed by a *fixed* leg between its ends, which stands for the rest of the
/// tour.
class WorkingTour : public ArrayTour {
 public:
  struct Neighbour {
    double distance;
    VertexId stop;
  };

  /// `candidates` holds the candidate legs of `stops`.
  WorkingTour(const Stops& stops, const Network& candidates, TourPiece piece);

  /// Writes the stops in their present order, under their own numbers. The first stays first, and
  /// the last of a path stays last.
  void write_to(std::span<VertexId> stops) const;

  /// The other ends of the stop's candidate legs within the piece, the nearest first.
  std::span<const Neighbour> neighbours(VertexId stop) const { return neighbours_[stop]; }
  bool is_fixed(VertexId a, VertexId b) const {
    return is_path_ && std::min(a, b) == 0 && std::max(a, b) == size() - 1;
  }
  /// A gain of no more than this may be a rounding error.
  double least_gain() const { return least_gain_; }

  /// As StopDistance.
  double distance(VertexId a, VertexId b, double limit = kEndless) {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;  // For Fibonacci hashing.
    const std::uint64_t pair = std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
    const std::uint64_t hash = pair * kGoldenRatio >> 40;  // The high bits are the well mixed.
    CachedDistance& slot = cache_[hash & (cache_.size() - 1)];
    if (slot.pair == pair) return slot.distance;
    const double length = measure_(own_numbers_[a], own_numbers_[b], limit);
    if (length != kEndless) slot = {pair, length};
    return length;
  }

  /// Queues the stop for the search to start moves from, unless it is queued already.
  void activate(VertexId stop) {
    if (is_active_[stop] != 0) return;
    is_active_[stop] = 1;
    active_.push_back(stop);
  }
  bool has_active() const { return !active_.empty(); }
  VertexId take_active() {
    const VertexId stop = active_.front();
    active_.pop_front();
    is_active_[stop] = 0;
    return stop;
  }

  void count_steps(std::uint64_t steps) { steps_ += steps; }
  std::uint64_t steps() const { return steps_; }

 private:
  struct CachedDistance {
    std::uint64_t pair = UINT64_MAX;
    double distance = 0;
  };

  std::vector<VertexId> own_numbers_;
  bool is_path_;
  StopDistance measure_;
  std::vector<CachedDistance> cache_;  // Its size is a power of two.
  std::vector<std::vector<Neighbour>> neighbours_;
  std::deque<VertexId> active_;
  Flags is_active_;
  double least_gain_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace spanwise::touring
