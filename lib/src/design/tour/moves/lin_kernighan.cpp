// Removing the leg after `base` leaves a path from a *loose end* round to `base`. A flip joins the
// loose end to one of its neighbours, and removes the leg before that neighbour. This reverses the
// front of the path, and frees a new loose end:
//
//   before:  loose ... freed, joined ... base
//   after:   freed ... loose, joined ... base
//
// After any flip, a leg from the loose end to `base` would close the tour. The chain is cut back to
// the flip where that gains most.
//
// Most chains gain nothing, so flips are only recorded while the search runs, and the tour stays as
// it is. A stop's offset in the path is found by tracing it through the recorded reversals.
#include "design/tour/moves/lin_kernighan.hpp"

#include <algorithm>
#include <array>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

struct ChainFlip {
  // Where an offset in the path goes by this flip, and equally where it came from.
  VertexId mirrored(VertexId offset) const {
    return offset < reversed ? reversed - 1 - offset : offset;
  }
  bool adds_leg(VertexId a, VertexId b) const {
    return (loose == a && joined == b) || (loose == b && joined == a);
  }

  VertexId loose;
  VertexId joined;
  VertexId freed;
  VertexId reversed;  // The number of stops from `loose` to `freed`.
  double open_gain;   // The legs removed less the legs added, by the chain up to and with this.
};

// The few flips of greatest open gain among those offered. Of equals, the earlier comes first.
class BestFlips {
 public:
  explicit BestFlips(std::size_t depth)
      : room_(depth < tuning::kChainBreadths.size() ? tuning::kChainBreadths[depth] : 1) {}

  void offer(const ChainFlip& flip) {
    flips_[count_] = flip;
    for (std::size_t at = count_; at > 0 && flips_[at].open_gain > flips_[at - 1].open_gain; --at)
      std::swap(flips_[at], flips_[at - 1]);
    count_ = std::min(count_ + 1, room_);
  }
  std::span<const ChainFlip> best_first() const { return std::span(flips_).first(count_); }

 private:
  // One more than the widest breadth, for the flip on offer.
  std::array<ChainFlip, std::ranges::max(tuning::kChainBreadths) + 1> flips_;
  std::size_t room_;
  std::size_t count_ = 0;
};

class ChainSearch {
 public:
  ChainSearch(WorkingTour& tour, VertexId base, bool forwards)
      : tour_(tour),
        base_(base),
        front_(tour.next(base, forwards)),
        forwards_(forwards),
        best_gain_(tour.least_gain()) {}

  double run() {
    if (tour_.is_fixed(base_, front_)) return 0;
    extend(0, front_, tour_.distance(base_, front_));
    if (best_length_ == 0) return 0;
    tour_.activate(base_);
    for (const ChainFlip& flip : std::span(chain_).first(best_length_)) {
      tour_.flip(base_, flip.loose, flip.freed);
      for (const VertexId stop : {flip.loose, flip.joined, flip.freed}) tour_.activate(stop);
    }
    return best_gain_;
  }

 private:
  // A depth-first search from the chain's first `depth` flips. It backtracks only while no chain
  // gains, so the best chain is always the first `best_length_` flips of `chain_`.
  void extend(std::size_t depth, VertexId loose, double open_gain) {
    BestFlips choices(depth);
    offer_flips(std::span(chain_).first(depth), loose, open_gain, choices);
    for (const ChainFlip& flip : choices.best_first()) {
      chain_[depth] = flip;
      const double longest_useful = flip.open_gain - best_gain_;
      const double closed_gain = flip.open_gain - tour_.distance(flip.freed, base_, longest_useful);
      if (closed_gain > best_gain_) {
        best_gain_ = closed_gain;
        best_length_ = depth + 1;
      }
      if (depth + 1 < tuning::kLongestChain) extend(depth + 1, flip.freed, flip.open_gain);
      if (best_length_ > 0) return;
    }
  }

  // Offers each flip that may follow those already `made`. The search spends most of its time here,
  // and GCC would not inline it by itself.
  [[gnu::always_inline]] void offer_flips(std::span<const ChainFlip> made, VertexId loose,
                                          double open_gain, BestFlips& choices) {
    for (const auto& [added_length, joined] : tour_.neighbours(loose)) {
      // The gain criterion. The neighbours after this one are no nearer.
      if (open_gain - added_length <= best_gain_) break;
      tour_.count_steps(1 + made.size() / tuning::kFlipsPerStep);
      const VertexId offset = offset_in_path(made, joined);
      const bool is_joined_already = offset < 2;
      if (is_joined_already || joined == base_) continue;
      const VertexId freed = stop_in_path(made, offset - 1);
      if (!may_remove(made, joined, freed)) continue;
      const double gain = open_gain - added_length + tour_.distance(joined, freed);
      choices.offer({loose, joined, freed, offset, gain});
    }
  }

  VertexId offset_in_path(std::span<const ChainFlip> made, VertexId stop) const {
    VertexId offset = tour_.offset_of(front_, stop, forwards_);
    for (const ChainFlip& flip : made) offset = flip.mirrored(offset);
    return offset;
  }

  VertexId stop_in_path(std::span<const ChainFlip> made, VertexId offset) const {
    for (auto flip = made.rbegin(); flip != made.rend(); ++flip) offset = flip->mirrored(offset);
    return tour_.stop_at(front_, offset, forwards_);
  }

  // A chain never removes a leg that it added, which keeps it from going in circles.
  bool may_remove(std::span<const ChainFlip> made, VertexId a, VertexId b) const {
    for (const ChainFlip& flip : made) {
      if (flip.adds_leg(a, b)) return false;
    }
    return !tour_.is_fixed(a, b);
  }

  WorkingTour& tour_;
  VertexId base_;
  VertexId front_;  // The first loose end.
  bool forwards_;
  std::array<ChainFlip, tuning::kLongestChain> chain_;  // Each is written before it is read.
  double best_gain_;
  std::size_t best_length_ = 0;
};

}  // namespace

double try_lin_kernighan(WorkingTour& tour, VertexId base, bool forwards) {
  return ChainSearch(tour, base, forwards).run();
}

}  // namespace spanwise::touring
