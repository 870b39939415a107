// A 1-tree is a spanning tree of the stops other than 0, and two legs from stop 0. Every tour is a
// 1-tree, so none is shorter than the minimum one. Now give each stop a *penalty*, which is added
// to each of its legs. All tours grow by twice the sum of the penalties, but the minimum 1-tree may
// grow by more. Subgradient ascent looks for the penalties at which it grows most.
//
// The ascent sees only the candidate legs, which is quick but proves nothing. The bound comes from
// a 1-tree over all pairs, at the penalties that the ascent found.
#include "design/tour/bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "design/search/lightest_forest.hpp"
#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

// The 1-tree's weight with the penalties, less what they add to every tour.
double lagrangian_value(const Legs& one_tree, Costs penalties) {
  double value = -2 * std::accumulate(penalties.begin(), penalties.end(), 0.0);
  for (std::size_t leg = 0; leg < one_tree.size(); ++leg) {
    const auto [a, b] = one_tree.ends[leg];
    value += one_tree.lengths[leg] + penalties[a] + penalties[b];
  }
  return value;
}

// As Stops::one_tree, but of these legs only. Where a leg has stop 0, that is its source.
Legs one_tree_among(const Legs& legs, Costs penalties) {
  Array<double> weights(legs.size());
  std::vector<std::pair<double, EdgeId>> from_stop_zero;
  for (EdgeId leg = 0; leg < weights.size(); ++leg) {
    const auto [a, b] = legs.ends[leg];
    weights[leg] = legs.lengths[leg] + penalties[a] + penalties[b];
    if (a != 0) continue;
    from_stop_zero.emplace_back(weights[leg], leg);
    weights[leg] = kEndless;  // The spanning tree must join the others without it.
  }
  std::sort(from_stop_zero.begin(), from_stop_zero.end());
  from_stop_zero.resize(std::min<std::size_t>(from_stop_zero.size(), 2));

  Legs tree;
  const auto take = [&](EdgeId leg) {
    tree.add(legs.ends[leg].source, legs.ends[leg].target, legs.lengths[leg]);
  };
  for (const auto& [weight, leg] : from_stop_zero) take(leg);
  for (const EdgeId leg : lightest_forest(penalties.size(), legs.ends, weights)) {
    if (legs.ends[leg].source != 0) take(leg);
  }
  return tree;
}

struct PenaltySchedule {
  double first_step;
  std::size_t iterations;
};

// Raises the penalty of each stop that has more than two legs in the 1-tree, and lowers that of
// each leaf. The value does not rise in every iteration, so `best_penalties` keeps the best so far.
void ascend_by_subgradients(const Legs& legs, Array<double>& best_penalties,
                            PenaltySchedule schedule, const SearchBudget& budget) {
  Array<double> penalties = best_penalties;
  Array<double> direction(penalties.size(), 0);
  double best_value = -kEndless;
  for (std::size_t done = 0; done < schedule.iterations && !budget.is_over(); ++done) {
    const Legs tree = one_tree_among(legs, penalties);
    if (const double value = lagrangian_value(tree, penalties); value > best_value) {
      best_value = value;
      best_penalties = penalties;
    }
    // The subgradient is each stop's degree less 2.
    for (double& component : direction) component = tuning::kAscentMomentum * component - 2;
    for (const auto [a, b] : tree.ends) {
      ++direction[a];
      ++direction[b];
    }
    const double progress = static_cast<double>(done) / static_cast<double>(schedule.iterations);
    const double step = schedule.first_step * std::pow(tuning::kAscentStepDecay, progress);
    for (std::size_t stop = 0; stop < penalties.size(); ++stop)
      penalties[stop] += step * direction[stop];
  }
}

}  // namespace

double tour_lower_bound(const Stops& stops, const SearchBudget& budget) {
  const Legs& candidates = stops.candidates;
  double tree_length = 0;
  double longest_leg = 0;
  for (const EdgeId leg : lightest_forest(stops.count, candidates.ends, candidates.lengths)) {
    tree_length += candidates.lengths[leg];
    longest_leg = std::max(longest_leg, candidates.lengths[leg]);
  }
  // A tour without its longest leg is a spanning tree, and no spanning tree has a shorter longest
  // leg than the minimum one.
  double bound = tree_length + longest_leg;
  const bool has_one_trees = stops.count >= 3;
  if (budget.effort == 0 || !has_one_trees || budget.is_over()) return bound;

  const PenaltySchedule schedule{
      .first_step = tuning::kFirstAscentStep * tree_length / stops.count,
      .iterations = std::clamp(tuning::kLegsPerAscent / candidates.size(),
                               tuning::kFewestAscentIterations, tuning::kMostAscentIterations)};
  const bool is_small = stops.count <= tuning::kMostStopsForSeveralAscents;
  const int ascents = is_small ? tuning::kAscentsOfSmallTour : 1;
  Legs legs = candidates;
  Array<double> penalties(stops.count, 0);
  for (int ascent = 0; ascent < ascents && !budget.is_over(); ++ascent) {
    ascend_by_subgradients(legs, penalties, schedule, budget);
    const Legs tree = stops.one_tree(penalties, budget);
    if (tree.ends.empty()) break;
    bound = std::max(bound, lagrangian_value(tree, penalties));
    // The next ascent should see the legs that this one overlooked.
    legs.add(tree);
    legs.make_distinct();
  }
  return bound;
}

}  // namespace spanwise::touring
