// Ours: the best basis in at most n rounds of rank questions.
//
// The safe step cuts the order into runs with one prediction, and halves a run only if the rank
// grows over it neither fully nor not at all. It never asks more than it decides, and what it saves
// pays for a bolder one: confirm the checked prediction far ahead (rank_scout.cpp), prove its
// rejections in groups (rank_sift.cpp) or trust them, and take the safe step only over what is
// left. docs/algorithms.md has the proof.
#include "matroid/algorithms/algorithms.hpp"
#include "matroid/algorithms/rank/rank_halving.hpp"
#include "matroid/algorithms/rank/rank_run.hpp"

namespace spanwise {
namespace {

class RankSweep {
 public:
  RankSweep(const Instance& instance, WorkingSet& set)
      : run_{instance.session,
             set,
             {instance.guesses, *instance.dirty},
             {instance.session},
             filled<std::uint8_t>(set.size(), RankRun::kOpen)},
        trusts_(instance.trusts_rejections),
        can_follow_(instance.dirty->open != nullptr) {
    run_.forecast.mark_unchecked_rejections();
  }

  Flags run() {
    if (can_follow_ || trusts_) {
      for (Scout scout(run_, can_follow_); run_.cursor < run_.size() && !scout.has_given_up();)
        scout.is_ready() ? take_bold_step(scout.advance()) : take_safe_step(end_of_short_run());
    }
    take_safe_step(run_.size());
    return std::move(run_.fates);
  }

 private:
  bool is_open(Position position) const { return run_.fates[position] == RankRun::kOpen; }
  bool is_expected(Position position) const {
    return run_.forecast[position] == kPredicted || run_.forecast[position] == kAcceptedUnchecked;
  }

  // Short, since it is only to earn the slack for a bold step.
  Position end_of_short_run() const {
    const Position first = run_.cursor;
    const Position length = std::min(run_.size() - first, std::max(64U, first / 8));
    Position end = first + 1;
    while (end < first + length && is_expected(end) == is_expected(first)) ++end;
    return end;
  }

  // The working set spans just what lies before the cursor.
  void take_safe_step(Position end) {
    const Position first = run_.cursor;
    auto open = indices_where(
        end - first, [&](std::size_t at) { return is_open(static_cast<Position>(first + at)); });
    for_each_item({0, 0, open.size()}, [&](std::size_t at) { run_.set.add(open[at] += first); });
    RankHalving halving(run_.session, open, rank_);
    halving.decide_by_runs([&](Position position) { return is_expected(position); });
    for (std::size_t at = 0; at < open.size(); ++at)
      run_.decide(open[at], halving.grows()[at] != 0);
    rank_ = halving.rank();
    run_.cursor = run_.held_before = end;
  }

  void take_bold_step(Position end) {
    if (end > run_.cursor) trusts_ ? trust_rejections(end) : sift_rejections(run_, end);
    const auto may_be_in = [&](Position position) { return run_.fates[position] != RankRun::kOut; };
    const bool confirmed =
        end > run_.cursor && count_where(end, [&](std::size_t at) {
                               const auto position = static_cast<Position>(at);
                               return may_be_in(position) && run_.forecast[position] != kPredicted;
                             }) == 0;
    if (confirmed) {  // All that is left is part of what the scout found independent.
      for (; run_.cursor < end; ++run_.cursor) {
        if (!is_open(run_.cursor)) continue;
        run_.decide(run_.cursor, true);
        ++rank_;
      }
      if (end < run_.size()) run_.hold(end, may_be_in);
      return;
    }
    // A proof must see the rank of the set that the safe step starts from.
    run_.hold(end, may_be_in);
    if (run_.set.rank(run_.cursor - 1) != rank_) throw Contradiction();
    take_safe_step(end);
  }

  void trust_rejections(Position end) {
    for (Position position = run_.cursor; position < end; ++position) {
      if (!is_open(position) || run_.forecast[position] != kRejected) continue;
      run_.session.assume_spanned(position);
      run_.decide(position, false);
    }
  }

  RankRun run_;
  const bool trusts_;
  const bool can_follow_;
  std::uint32_t rank_ = 0;  // Of all before the cursor.
};

}  // namespace

Flags run_rank(const Instance& instance, WorkingSet& set) { return RankSweep(instance, set).run(); }

}  // namespace spanwise
