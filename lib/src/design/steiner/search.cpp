// The search plays rounds of attempts, which run side by side. An attempt depends only on its
// number and on the rounds before, and results are taken in by number. So threads change nothing.
//
// Each attempt may add a tree to the pool, raise the bound and rule edges out. Once many edges are
// ruled out, the instance is reduced, and an opening round fills the pool anew.
#include "design/steiner/search.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "design/steiner/attempt.hpp"
#include "design/steiner/construction.hpp"
#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/elite_pool.hpp"
#include "design/steiner/reductions/reductions.hpp"

namespace spanwise::steiner {
namespace {

enum class SearchStep {
  explore,  // Perturb a tree of the pool, or restart.
  polish_best,
  raise_bound,
  recombine
};

// Attempts go through their schedule by number, over and over.
using StepSchedule = std::array<SearchStep, 4>;

StepSchedule schedule_for(const Instance& instance, Scope scope) {
  const SearchStep improve = instance.is_huge() ? SearchStep::polish_best : SearchStep::explore;
  if (scope == Scope::recombination)
    return {improve, SearchStep::raise_bound, improve, SearchStep::raise_bound};
  return {improve, SearchStep::raise_bound, improve, SearchStep::recombine};
}

std::size_t attempts_per_round(const Instance& instance, Scope scope) {
  if (scope == Scope::recombination || instance.is_huge()) return tuning::kAttemptsPerShortRound;
  return instance.network.size() > tuning::kLargeVertices ? tuning::kAttemptsPerLargeRound
                                                          : tuning::kAttemptsPerRound;
}

class TreeSearch {
 public:
  TreeSearch(const Instance& original, Solution first, const SearchBudget& budget, Scope scope)
      : budget_(budget),
        scope_(scope),
        is_integral_(original.is_integral()),
        reductions_(original),
        best_(std::move(first)),
        fates_(original.network.edges.size(), kKeep) {
    best_.sure_bound = sure_bound(best_.bound, is_integral_);
  }

  SearchResult run(double steps) && {
    for (unsigned round = 0; !is_proven() && !budget_.is_over(); ++round) {
      const double share_spent = static_cast<double>(total_work()) / steps;
      if (round > 0 && share_spent >= 1) break;
      budget_.report(best_.tree.objective, share_spent);
      const bool is_unreduced = round == 0 && scope_ == Scope::whole_problem;
      if (is_unreduced || many_edges_are_ruled_out()) reduce();
      play_round();
    }
    best_.bound = std::min(best_.bound, best_.tree.objective);
    best_.sure_bound = std::min(best_.sure_bound, best_.tree.objective);
    return {std::move(best_), total_work()};
  }

 private:
  const Instance& reduced() const { return reductions_.smallest(); }
  std::uint64_t total_work() const { return work_ + reductions_.work(); }
  // In the reduced instance.
  double objective_to_beat() const { return best_.tree.objective - reductions_.fixed_cost(); }

  // The tolerance is a share of what is still in question, so that one huge weight, which every
  // tree must pay, does not hide the rest.
  bool is_proven() const {
    const double objective = best_.tree.objective;
    const double tolerance = kProofTolerance * objective_to_beat() + tuning::least_gain(objective);
    return best_.sure_bound >= objective - (is_integral_ ? 0 : tolerance);
  }

  bool many_edges_are_ruled_out() const {
    const auto dropped = static_cast<std::size_t>(std::count(fates_.begin(), fates_.end(), kDrop));
    return tuning::kReduceAtOneIn * dropped > fates_.size();
  }

  // The pool's trees are not trees of the new instance, so the best leave traces to be rebuilt.
  void reduce() {
    std::vector<Tree> kept{best_.tree};
    for (std::size_t rank = 1; rank < std::min(pool_.size(), tuning::kTreesKeptOnReducing); ++rank)
      kept.push_back(reductions_.lifted(pool_[rank]));
    // One whole tree stays, so that the sites stay connected.
    if (!pool_.empty()) {
      for (const EdgeId edge : pool_.best().edges) fates_[edge] = kKeep;
    }
    reductions_.reduce(std::move(fates_), budget_);
    fates_.assign(reduced().network.edges.size(), kKeep);
    pool_.clear();
    traces_.clear();
    for (const Tree& tree : kept) traces_.push_back(reductions_.trace_of(tree));
  }

  void play_round() {
    const bool is_opening = pool_.empty();
    if (is_opening && traces_.empty()) traces_.push_back(reductions_.trace_of(best_.tree));
    const std::size_t count = attempts_per_round(reduced(), scope_);
    std::vector<Attempt> attempts;
    attempts.reserve(count);
    for (std::size_t at = 0; at < count; ++at)
      attempts.emplace_back(reduced(), budget_, attempts_made_ + at);
    parallel_tasks(count, [&](std::size_t at) {
      if (budget_.is_over()) return;
      if (is_opening) {
        take_opening_step(attempts[at], at);
      } else {
        take_step(attempts[at], step_for(attempts_made_ + at));
      }
    });
    attempts_made_ += count;
    for (Attempt& attempt : attempts) learn_from(attempt);
    update_best_tree();
  }

  // Every other attempt rebuilds a tree, while there are traces. The rest raise the bound.
  void take_opening_step(Attempt& attempt, std::size_t place_in_round) const {
    const std::size_t trace = place_in_round / 2;
    if (place_in_round % 2 == 0 && trace < traces_.size()) {
      attempt.rebuild(traces_[trace]);
    } else {
      const bool is_first_ascent = place_in_round == 1;
      attempt.raise_bound(nullptr, objective_to_beat(), is_first_ascent);
    }
  }

  // The scheduled step, unless that is of no use now.
  SearchStep step_for(std::size_t attempt_number) const {
    const StepSchedule schedule = schedule_for(reduced(), scope_);
    const SearchStep step = schedule[attempt_number % schedule.size()];
    if (step == SearchStep::recombine && pool_.size() < 2) return SearchStep::explore;
    if (step == SearchStep::raise_bound && !bound_is_affordable()) return SearchStep::explore;
    return step;
  }

  // Raising the bound gets half of the work, and less after ascents that gained nothing.
  bool bound_is_affordable() const {
    const std::uint64_t one_in = tuning::kAscentWorkOneIn + idle_ascents_ / tuning::kAscentPatience;
    return ascent_work_ * one_in < work_;
  }

  void take_step(Attempt& attempt, SearchStep step) const {
    switch (step) {
      case SearchStep::explore:
        if (attempt.dice().below(tuning::kRestartOneIn) == 0) return attempt.restart();
        return attempt.perturb(pool_.draw_good(attempt.dice()));
      case SearchStep::polish_best:
        return attempt.polish(pool_.best());
      case SearchStep::raise_bound:
        return attempt.raise_bound(&pool_.best(), objective_to_beat(), /*is_first=*/false);
      case SearchStep::recombine:
        return attempt.recombine(pool_.draw_parents(attempt.dice()));
    }
  }

  void learn_from(Attempt& attempt) {
    work_ += attempt.work;
    const double bound = attempt.bound + reductions_.fixed_cost();
    const bool was_full_ascent = !attempt.fates.empty();
    if (was_full_ascent) {
      ascent_work_ += attempt.work;
      idle_ascents_ = bound > best_.bound ? 0 : idle_ascents_ + 1;
    }
    best_.bound = std::max(best_.bound, bound);
    best_.sure_bound = std::max(best_.sure_bound,
                                sure_bound(attempt.bound, is_integral_) + reductions_.fixed_cost());
    // An edge that any attempt ruled out stays out.
    static_assert(kDrop < kKeep);
    for (std::size_t edge = 0; edge < attempt.fates.size(); ++edge)
      fates_[edge] = std::min(fates_[edge], attempt.fates[edge]);
    if (attempt.tree.objective != kEndless) pool_.offer(std::move(attempt.tree));
  }

  void update_best_tree() {
    if (pool_.empty()) return;
    const double objective = pool_.best().objective + reductions_.fixed_cost();
    if (!Tree::is_gain(objective, best_.tree.objective)) return;
    Tree lifted = reductions_.lifted(pool_.best());
    if (lifted.beats(best_.tree)) best_.tree = std::move(lifted);
  }

  const SearchBudget& budget_;
  Scope scope_;
  bool is_integral_;
  Reductions reductions_;
  Solution best_;  // In the original instance.

  // In the reduced instance.
  ElitePool pool_;
  std::vector<Flags> traces_;  // The edges of the trees that an opening round rebuilds.
  Fates fates_;

  std::size_t attempts_made_ = 0;
  std::uint64_t work_ = 0;  // Of all attempts.
  std::uint64_t ascent_work_ = 0;
  std::uint64_t idle_ascents_ = 0;  // Since the last one that raised the bound.
};

// Mehlhorn's tree proves nothing if sites are optional, so the quickest ascent gives a bound.
double quick_bound(const Instance& instance, double objective, const SearchBudget& budget) {
  AscentPlan plan{.cut_growth = tuning::kMostCutGrowth};
  if (instance.has_required_sites()) {
    plan.root = instance.sites[0];
  } else {
    double all_prizes = 0;
    for (const VertexId site : instance.sites) all_prizes += instance.prizes[site];
    plan.root_arc_cost = std::max(0.0, all_prizes - objective);
  }
  return std::clamp(dual_ascent(instance, plan, budget).bound, 0.0, objective);
}

}  // namespace

SearchResult search(const Instance& instance, Solution first, const SearchBudget& budget,
                    double steps, Scope scope) {
  return TreeSearch(instance, std::move(first), budget, scope).run(steps);
}

Solution solve(const Instance& instance, const SearchBudget& budget) {
  Solution first = join_regions(instance);
  if (budget.effort == 0) {
    if (instance.has_optional_sites())
      first.bound = quick_bound(instance, first.tree.objective, budget);
    first.sure_bound = sure_bound(first.bound, instance.is_integral());
    return first;
  }
  const auto bulk = static_cast<double>(instance.network.bulk());
  const double steps_per_effort =
      std::min(tuning::kPassesPerEffort * bulk,
               tuning::kMostStepsPerEffort + tuning::kExtraPassesPerEffort * bulk);
  return search(instance, std::move(first), budget, budget.steps(steps_per_effort),
                Scope::whole_problem)
      .best;
}

}  // namespace spanwise::steiner
