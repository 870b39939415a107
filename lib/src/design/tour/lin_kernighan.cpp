#include "design/tour/lin_kernighan.hpp"

#include <deque>

#include "design/tour/ring.hpp"

namespace spanwise::touring {
namespace {

// Here the stops go by their places in the piece as it was given.
class Shortener {
 public:
  Shortener(const Stops& stops, const Network& likely, Piece piece)
      : names_(piece.stops.begin(), piece.stops.end()),
        ring_(static_cast<VertexId>(names_.size())),
        is_open_(names_.size() < stops.count),
        ruler_(stops.ruler()),
        memory_(std::min<std::size_t>(std::bit_ceil(32 * names_.size()), 1 << 16)),
        near_(names_.size()),
        is_waiting_(names_.size(), 0) {
    for (VertexId stop = 0; stop < ring_.size(); ++stop) {
      std::vector<Near>& near = near_[stop];
      for (const auto [other, leg] : likely.around(names_[stop])) {
        const VertexId place = piece.places[other] - piece.first_place;
        if (place < ring_.size()) near.emplace_back(likely.costs[leg], place);
      }
      std::sort(near.begin(), near.end());
      near.resize(std::min<std::size_t>(near.size(), 12));
      if (!near.empty()) least_gain_ += 1e-9 * near.back().first / ring_.size();
    }
  }

  double search_everywhere(const SearchBudget& budget) {
    for (VertexId stop = 0; stop < ring_.size(); ++stop) wake(stop);
    double saved = 0;
    while (!waiting_.empty() && !budget.is_over()) {
      saved += settle(1000);
      ring_.keep_changes();
    }
    return saved;
  }

  double kick_for(double steps, Dice& dice, const SearchBudget& budget) {
    double saved = 0;
    for (std::size_t kicks = 0;
         static_cast<double>(work_) + static_cast<double>(ring_.swaps) / 12 < steps; ++kicks) {
      if (kicks % 16 == 0 && budget.is_over()) break;
      double gain = kick(dice);
      gain += settle(SIZE_MAX);
      gain >= 0 ? ring_.keep_changes() : ring_.undo_changes();
      saved += std::max(gain, 0.0);
    }
    return saved;
  }

  void write_to(std::span<VertexId> stops) const {
    const bool forwards = ring_.after(0, 1, true) != ring_.size() - 1;
    for (VertexId at = 0; at < stops.size(); ++at) stops[at] = names_[ring_.after(0, at, forwards)];
  }

 private:
  using Near = std::pair<double, VertexId>;
  struct Remembered {
    std::uint64_t pair = UINT64_MAX;
    double distance = 0;
  };
  // The loose end `from` is joined to `to`, which lets go of `freed`, the next loose end.
  struct Move {
    VertexId from, to, freed;
    VertexId reversed;  // So many stops at the front of the path turn round.
    double gain;
  };
  static constexpr std::size_t kDeepest = 20;

  double distance(VertexId a, VertexId b, double limit = kEndless) {
    const std::uint64_t pair = std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
    Remembered& slot = memory_[(pair * 0x9e3779b97f4a7c15 >> 40) & (memory_.size() - 1)];
    if (slot.pair == pair) return slot.distance;
    const double length = ruler_(names_[a], names_[b], limit);
    if (length != kEndless) slot = {pair, length};
    return length;
  }
  bool is_fixed(VertexId a, VertexId b) const {
    return is_open_ && std::min(a, b) == 0 && std::max(a, b) == ring_.size() - 1;
  }
  void wake(VertexId stop) {
    if (std::exchange(is_waiting_[stop], 1) == 0) waiting_.push_back(stop);
  }

  double settle(std::size_t most_turns) {
    double saved = 0;
    for (std::size_t turn = 0; turn < most_turns && !waiting_.empty(); ++turn) {
      throw_if_stopped(++work_);
      const VertexId stop = waiting_.front();
      waiting_.pop_front();
      is_waiting_[stop] = 0;
      double gain = 0;
      for (const bool forwards : {true, false}) {
        if (gain == 0) gain = exchange_from(stop, forwards);
        if (gain == 0) gain = move_segment(stop, forwards);
      }
      saved += gain;
    }
    return saved;
  }

  // Cutting the leg after `anchor` leaves a path, and each move turns its front round. The moves
  // are only imagined until they are known to pay.
  double exchange_from(VertexId anchor, bool forwards) {
    anchor_ = anchor;
    forwards_ = forwards;
    front_ = ring_.after(anchor, 1, forwards);
    if (is_fixed(anchor, front_)) return 0;
    best_gain_ = least_gain_;
    best_depth_ = 0;
    if (!deepen(0, front_, distance(anchor, front_))) return 0;
    wake(anchor);
    for (const Move& move : std::span(moves_).first(best_depth_)) {
      ring_.reconnect(anchor, move.from, move.freed);
      for (const VertexId stop : {move.from, move.to, move.freed}) wake(stop);
    }
    return best_gain_;
  }

  bool deepen(std::size_t depth, VertexId loose, double gain) {
    const std::size_t breadth = depth == 0 ? 4 : depth < 3 ? 2 : 1;
    const auto made = std::span(moves_).first(depth);
    std::array<Move, 5> choices;
    std::size_t count = 0;
    for (const auto& [length, to] : near_[loose]) {
      if (gain - length <= best_gain_) break;
      work_ += 1 + depth / 4;
      VertexId place = ring_.steps_to(front_, to, forwards_);
      for (const Move& move : made)
        place = place < move.reversed ? move.reversed - 1 - place : place;
      if (place < 2 || to == anchor_) continue;
      VertexId before = place - 1;
      for (auto move = made.rbegin(); move != made.rend(); ++move)
        before = before < move->reversed ? move->reversed - 1 - before : before;
      const VertexId freed = ring_.after(front_, before, forwards_);
      const auto made_it = [freed, to = to](const Move& move) {
        return (move.from == to && move.to == freed) || (move.from == freed && move.to == to);
      };
      if (is_fixed(to, freed) || std::any_of(made.begin(), made.end(), made_it)) continue;
      choices[count] = {loose, to, freed, place, gain - length + distance(to, freed)};
      for (std::size_t at = count; at > 0 && choices[at].gain > choices[at - 1].gain; --at)
        std::swap(choices[at], choices[at - 1]);
      count = std::min(count + 1, breadth);
    }
    for (const Move& move : std::span(choices).first(count)) {
      moves_[depth] = move;
      const double closed = move.gain - distance(move.freed, anchor_, move.gain - best_gain_);
      if (closed > best_gain_) std::tie(best_gain_, best_depth_) = std::pair(closed, depth + 1);
      if (depth + 1 < kDeepest) deepen(depth + 1, move.freed, move.gain);
      if (best_depth_ > 0) return true;
    }
    return false;
  }

  // Up to three stops from `first` on go between two others, with `first` beside a near one.
  double move_segment(VertexId first, bool forwards) {
    const VertexId before = ring_.after(first, 1, !forwards);
    if (is_fixed(before, first)) return 0;
    for (VertexId more = 0; more < 3 && more + 5 < ring_.size(); ++more) {
      const VertexId last = ring_.after(first, more, forwards);
      const VertexId next = ring_.after(last, 1, forwards);
      if (is_fixed(last, next)) break;
      const double cut = distance(before, first) + distance(last, next);
      const double freed = cut - distance(before, next, cut);
      for (const auto& [length, near] : near_[first]) {
        if (freed - length <= least_gain_) break;
        for (const bool beyond : {true, false}) {
          ++work_;
          const VertexId other = ring_.after(near, 1, beyond == forwards);
          const VertexId left = beyond ? near : other;
          if (ring_.steps_to(before, left, forwards) <= more + 1 || is_fixed(near, other)) continue;
          const double open = freed - length + distance(near, other);
          const double gain = open - distance(last, other, open);
          if (gain <= least_gain_) continue;
          ring_.reconnect(before, first, left);
          ring_.reconnect(before, left, next);
          if (beyond) ring_.reconnect(left, last, first);
          for (const VertexId stop : {before, first, last, next, near, other}) wake(stop);
          return gain;
        }
      }
    }
    return 0;
  }

  // A double bridge between four stops that are near each other, which no chain of moves undoes.
  double kick(Dice& dice) {
    work_ += 10;
    const VertexId start = dice.below(ring_.size());
    std::array<VertexId, 4> steps{};
    for (std::size_t at = 1; at < 4; ++at) {
      VertexId stop = start;
      for (std::size_t hops = 3 + dice.below(12); hops > 0; --hops) {
        const std::size_t choice = dice.below(near_[stop].size() + 2);
        stop = choice < 2 ? ring_.after(stop, 1, choice == 0) : near_[stop][choice - 2].second;
      }
      steps[at] = ring_.steps_to(start, stop, true);
    }
    std::sort(steps.begin(), steps.end());
    if (std::adjacent_find(steps.begin(), steps.end()) != steps.end()) return 0;
    std::array<VertexId, 4> lasts;
    std::array<VertexId, 4> firsts;
    for (std::size_t at = 0; at < 4; ++at) {
      lasts[at] = ring_.after(start, steps[at], true);
      firsts[at] = ring_.after(lasts[at], 1, true);
      if (is_fixed(lasts[at], firsts[at])) return 0;
    }
    double gain = 0;
    for (std::size_t at = 0; at < 4; ++at) {
      gain += distance(lasts[at], firsts[at]) - distance(lasts[at], firsts[(at + 2) % 4]);
      wake(lasts[at]);
      wake(firsts[at]);
    }
    ring_.reconnect(lasts[0], firsts[0], lasts[3]);
    ring_.reconnect(lasts[0], lasts[3], firsts[2]);
    ring_.reconnect(lasts[3], lasts[2], firsts[1]);
    ring_.reconnect(lasts[2], lasts[1], firsts[0]);
    return gain;
  }

  std::vector<VertexId> names_;
  Ring ring_;
  bool is_open_;
  Ruler ruler_;
  std::vector<Remembered> memory_;
  std::vector<std::vector<Near>> near_;
  std::deque<VertexId> waiting_;
  Flags is_waiting_;
  double least_gain_ = 0;
  std::uint64_t work_ = 0;

  VertexId anchor_ = 0;
  VertexId front_ = 0;
  bool forwards_ = true;
  std::array<Move, kDeepest> moves_{};
  double best_gain_ = 0;
  std::size_t best_depth_ = 0;
};

}  // namespace

double shorten(const Stops& stops, const Network& likely, Piece piece, bool is_rough, double steps,
               Dice dice, const SearchBudget& budget) {
  Shortener shortener(stops, likely, piece);
  double saved = is_rough ? shortener.search_everywhere(budget) : 0;
  saved += shortener.kick_for(steps, dice, budget);
  shortener.write_to(piece.stops);
  return saved;
}

}  // namespace spanwise::touring
