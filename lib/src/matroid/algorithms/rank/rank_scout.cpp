// One question confirms the whole prediction if no link is down. Otherwise the links that are down
// are found by weighing, group by group, and the prediction follows.
#include <cmath>

#include "matroid/algorithms/rank/rank_run.hpp"
#include "matroid/algorithms/rank/weighing.hpp"

namespace spanwise {
namespace {

// After weighing come a question about the loops, one about the rest, and the slack that is left.
constexpr std::uint64_t kAfterWeighing = 4;
constexpr std::uint64_t kWorthWeighing = 16;

}  // namespace

Scout::Scout(RankRun& run, bool can_follow)
    : run_(run),
      can_follow_(can_follow),
      predicted_(count_where(
          run.size(),
          [&](std::size_t at) { return run.forecast[static_cast<Position>(at)] == kPredicted; })),
      given_up_(predicted_ == 0) {}

// Each attempt edits the whole working set, so attempts must grow geometrically apart.
bool Scout::is_ready() const {
  return !given_up_ && run_.cursor >= next_attempt_ &&
         run_.budget.slack() >= (lacking_ == 0 ? 3 : kWorthWeighing);
}

Position Scout::advance() {
  next_attempt_ = run_.cursor + run_.cursor / 8 + 1;
  if (lacking_ == 0 && confirm(run_.size())) return run_.size();
  given_up_ = !can_follow_;
  if (given_up_ || run_.budget.slack() < kWorthWeighing) return run_.cursor;

  std::vector<Position> suspects;
  const Position end = weigh_ahead(suspects);
  if (!suspects.empty()) {
    for (const Position position : suspects) run_.set.add(position);
    given_up_ = run_.set.rank(run_.size() - 1) != 0;
    for (const Position position : suspects) run_.set.remove(position);
    if (given_up_) return run_.cursor;
    for (const Position position : suspects) run_.decide(position, false);
  }
  if (end <= run_.cursor) return run_.cursor;
  // The prediction has circuits other than loops, which weighing cannot find.
  given_up_ = !confirm(end);
  return given_up_ ? run_.cursor : end;
}

bool Scout::confirm(Position end) {
  std::uint64_t size = 0;
  run_.hold(end, [&](Position position) { return run_.forecast[position] == kPredicted; });
  for (Position position = 0; position < end; ++position)
    size += run_.set.contains(position) ? 1U : 0U;
  const std::uint64_t lacking = size - run_.set.rank(end - 1);
  if (lacking_ == 0) lacking_ = lacking;
  if (lacking == 0) run_.session.vouch(end - 1);
  return lacking == 0;
}

// Enough for a few dozen loops a job, if the slack allows. 0 if it allows too few.
std::size_t Scout::group_length() const {
  const double rate = std::min(
      1.0, static_cast<double>(std::max(lacking_, dropped_)) / static_cast<double>(predicted_));
  const double rounds_per_loop = std::log2(4 / rate) / static_cast<double>(run_.session.jobs());
  const double affordable =
      static_cast<double>(run_.budget.slack() - kAfterWeighing) - std::log2(4 / rate);
  const double loops =
      std::min(48.0 * static_cast<double>(run_.session.jobs()), affordable / rounds_per_loop);
  return loops < 0.5 ? 0 : static_cast<std::size_t>(std::min(loops / rate, 1.0 * run_.size()) + 1);
}

Position Scout::weigh_ahead(std::vector<Position>& suspects) {
  run_.hold(0, [](Position) { return false; });
  if (weighed_.empty()) weighed_ = filled<std::uint8_t>(run_.size(), 0);
  std::vector<Position> group;
  for (std::size_t length = 0; scouted_ < run_.size() && (length = group_length()) > 0;) {
    run_.session.report_reached(scouted_);
    group.clear();
    Position end = scouted_;
    for (std::size_t seen = 0; end < run_.size() && group.size() < length && seen < 2 * length;
         ++end) {
      if (run_.forecast.current(end) != kPredicted) continue;
      ++seen;
      if (run_.fates[end] == RankRun::kOut) run_.forecast.drop(end);
      if (run_.fates[end] == RankRun::kOpen && weighed_[end] == 0) group.push_back(end);
    }
    const auto loops = weigh_for_loops(group, run_.set, run_.session, run_.budget, kAfterWeighing);
    if (!loops) break;
    for (const Position position : group) weighed_[position] = 1;
    for (const Position position : *loops) run_.forecast.drop(position);
    suspects.insert(suspects.end(), loops->begin(), loops->end());
    dropped_ += loops->size();
    // What takes the place of a loop may be down too, so the next group starts after the first.
    scouted_ = loops->empty() ? end : loops->front() + 1;
  }
  return scouted_;
}

}  // namespace spanwise
