// Every trip is a 1-tree in which each stop has two legs. So penalties on the stops change all
// trips alike, and are chosen to make the lightest 1-tree heavy. They are tuned on the likely legs,
// and only what holds for all legs is given as the bound.
#include "design/search/lightest_forest.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {
namespace {

double worth_of(const Legs& one_tree, Costs penalties) {
  double worth = -2 * std::accumulate(penalties.begin(), penalties.end(), 0.0);
  for (std::size_t at = 0; at < one_tree.ends.size(); ++at)
    worth += one_tree.lengths[at] + penalties[one_tree.ends[at].source] +
             penalties[one_tree.ends[at].target];
  return worth;
}

// The legs are distinct, so those of stop 0 come first.
Legs one_tree_among(const Legs& legs, Costs penalties) {
  Array<double> weights(legs.ends.size());
  std::vector<std::pair<double, EdgeId>> from_first;
  for (EdgeId at = 0; at < weights.size(); ++at) {
    const auto [a, b] = legs.ends[at];
    weights[at] = legs.lengths[at] + penalties[a] + penalties[b];
    if (a == 0) from_first.emplace_back(std::exchange(weights[at], kEndless), at);
  }
  std::sort(from_first.begin(), from_first.end());
  from_first.resize(std::min<std::size_t>(from_first.size(), 2));
  Legs tree;
  const auto take = [&](EdgeId at) {
    tree.add(legs.ends[at].source, legs.ends[at].target, legs.lengths[at]);
  };
  for (const auto& leg : from_first) take(leg.second);
  for (const EdgeId at : lightest_forest(penalties.size(), legs.ends, weights)) {
    if (legs.ends[at].source != 0) take(at);
  }
  return tree;
}

void tune(const Legs& legs, Array<double>& penalties, double first_step, std::size_t rounds,
          const SearchBudget& budget) {
  Array<double> trial = penalties;
  Array<double> drift(trial.size(), 0);
  double best = -kEndless;
  for (std::size_t round = 0; round < rounds && !budget.is_over(); ++round) {
    const Legs tree = one_tree_among(legs, trial);
    if (const double worth = worth_of(tree, trial); worth > best) {
      best = worth;
      penalties = trial;
    }
    for (double& value : drift) value = 0.6 * value - 2;
    for (const auto [a, b] : tree.ends) {
      ++drift[a];
      ++drift[b];
    }
    const double step =
        first_step * std::pow(0.01, static_cast<double>(round) / static_cast<double>(rounds));
    for (std::size_t stop = 0; stop < trial.size(); ++stop) trial[stop] += step * drift[stop];
  }
}

}  // namespace

void Legs::add(const Legs& more) {
  ends.insert(ends.end(), more.ends.begin(), more.ends.end());
  lengths.insert(lengths.end(), more.lengths.begin(), more.lengths.end());
}

void Legs::make_distinct() {
  std::vector<std::tuple<VertexId, VertexId, double>> all(ends.size());
  for (std::size_t at = 0; at < all.size(); ++at)
    all[at] = {ends[at].source, ends[at].target, lengths[at]};
  std::sort(all.begin(), all.end(), stoppable(std::less()));
  *this = {};
  for (const auto& [a, b, length] : all) {
    if (a != b && (ends.empty() || ends.back().source != a || ends.back().target != b))
      add(a, b, length);
  }
}

double bound_of_trips(const Stops& stops, const SearchBudget& budget) {
  double spanning = 0;
  double longest = 0;
  for (const EdgeId at : lightest_forest(stops.count, stops.likely.ends, stops.likely.lengths)) {
    spanning += stops.likely.lengths[at];
    longest = std::max(longest, stops.likely.lengths[at]);
  }
  // A trip without its longest leg is a spanning tree.
  double bound = spanning + longest;
  if (budget.effort == 0 || stops.count < 3) return bound;
  Legs legs = stops.likely;
  Array<double> penalties(stops.count, 0);
  const std::size_t rounds = std::clamp<std::size_t>(20'000'000 / legs.ends.size(), 20, 500);
  for (int pass = 0; pass < (stops.count <= 2000 ? 3 : 1) && !budget.is_over(); ++pass) {
    tune(legs, penalties, 0.15 * spanning / stops.count, rounds, budget);
    const Legs tree = stops.one_tree(penalties);
    if (tree.ends.empty()) break;
    bound = std::max(bound, worth_of(tree, penalties));
    legs.add(tree);
    legs.make_distinct();
  }
  return bound;
}

}  // namespace spanwise::touring
