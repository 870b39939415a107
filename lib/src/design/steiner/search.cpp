// Rounds of attempts, side by side. What a round tries depends only on the rounds before it, so
// the threads change nothing. The best trees are kept in a pool, to be shaken and recombined.
#include "design/steiner/attempt.hpp"
#include "design/steiner/construction.hpp"
#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/reductions/reductions.hpp"

namespace spanwise::steiner {
namespace {

class Search {
 public:
  Search(const Instance& instance, Solution first, const SearchBudget& budget, bool recombines)
      : budget_(budget), recombines_(recombines), reductions_(instance), best_(std::move(first)) {
    const Costs costs = instance.network.costs;
    const auto is_whole = [](double value) { return value == std::floor(value); };
    has_whole_costs_ = std::all_of(costs.begin(), costs.end(), is_whole) &&
                       std::all_of(instance.prizes.begin(), instance.prizes.end(), is_whole);
  }

  Solution run(double steps, std::uint64_t& total_work) && {
    useful_.assign(instance().network.edges.size(), 1);
    for (unsigned round = 0; !is_settled() && !budget_.is_over(); ++round) {
      const double share = static_cast<double>(work_ + reductions_.work()) / steps;
      if (round > 0 && share >= 1) break;
      budget_.report(best_.tree.objective, share);
      const auto useless = static_cast<std::size_t>(std::count(useful_.begin(), useful_.end(), 0));
      if ((round == 0 && recombines_) || 6 * useless > useful_.size()) shrink();
      play_round();
    }
    total_work += work_ + reductions_.work();
    best_.bound = std::min(best_.bound, best_.tree.objective);
    return std::move(best_);
  }

 private:
  static constexpr std::size_t kPoolSize = 12;

  const Instance& instance() const { return reductions_.smallest(); }

  bool is_settled() const {
    const double bound = has_whole_costs_ ? std::ceil(best_.bound * (1 - 1e-11)) : best_.bound;
    return bound >= best_.tree.objective * (1 - 1e-11);
  }

  // The pool's first tree stays, so the sites stay connected. The others are traced anew.
  void shrink() {
    traces_.clear();
    std::vector<Tree> kept{best_.tree};
    for (std::size_t at = 1; at < std::min<std::size_t>(pool_.size(), 4); ++at)
      kept.push_back(reductions_.lifted(pool_[at]));
    if (!pool_.empty()) {
      for (const EdgeId edge : pool_[0].edges) useful_[edge] = 1;
    }
    reductions_.shrink(std::move(useful_));
    useful_.assign(instance().network.edges.size(), 1);
    pool_.clear();
    for (const Tree& tree : kept) traces_.push_back(reductions_.traces_of(tree));
  }

  void play_round() {
    const VertexId size = instance().network.size();
    const std::size_t count = !recombines_ || size > 500'000 ? 2 : size > 20'000 ? 4 : 8;
    const bool is_fresh = pool_.empty();
    if (is_fresh && traces_.empty()) traces_.push_back(reductions_.traces_of(best_.tree));
    const Tree guide = is_fresh ? Tree() : pool_[0];
    std::vector<Attempt> attempts;
    attempts.reserve(count);
    while (attempts.size() < count) attempts.emplace_back(instance(), budget_, attempts_made_++);
    parallel_tasks(count, [&](std::size_t at) {
      Attempt& attempt = attempts[at];
      const std::size_t number = attempts_made_ - count + at;
      if (!is_fresh) return make(attempt, number);
      if (at % 2 == 0 && at / 2 < traces_.size()) return attempt.follow(traces_[at / 2]);
      attempt.ascend(guide, best_.tree.objective - reductions_.offset(), at == 1);
    });
    for (Attempt& attempt : attempts) take(attempt);
    if (pool_.empty() ||
        pool_[0].objective + reductions_.offset() >= best_.tree.objective * (1 - 1e-12))
      return;
    if (Tree lifted = reductions_.lifted(pool_[0]); lifted.beats(best_.tree))
      best_.tree = std::move(lifted);
  }

  void make(Attempt& attempt, std::size_t number) const {
    const auto any_tree = [&] {
      return &pool_[attempt.dice().below(attempt.dice().below(pool_.size()) + 1)];
    };
    if (instance().network.size() > 500'000 && number % 2 == 0) return attempt.polish(pool_[0], 3);
    if (recombines_ && number % 4 == 3 && pool_.size() > 1) {
      std::vector<const Tree*> parents{any_tree()};
      for (std::size_t more = 1 + attempt.dice().below(5); more > 0; --more) {
        const Tree* other = &pool_[attempt.dice().below(pool_.size())];
        if (std::find(parents.begin(), parents.end(), other) == parents.end())
          parents.push_back(other);
      }
      return attempt.recombine(parents);
    }
    // Ascents get half of the work at first, and less as they stop paying.
    const bool ascends = (number % 4 == 1 || !recombines_) && number % 2 == 1 &&
                         ascent_work_ * (2 + idle_ascents_ / 4) < work_;
    if (ascends)
      return attempt.ascend(pool_[0], best_.tree.objective - reductions_.offset(), false);
    attempt.dice().below(4) == 0 ? attempt.restart() : attempt.shake(*any_tree());
  }

  void take(Attempt& attempt) {
    work_ += attempt.work;
    if (!attempt.useful.empty()) {
      ascent_work_ += attempt.work;
      idle_ascents_ = attempt.bound + reductions_.offset() > best_.bound ? 0 : idle_ascents_ + 1;
    }
    best_.bound = std::max(best_.bound, attempt.bound + reductions_.offset());
    for (std::size_t edge = 0; edge < attempt.useful.size(); ++edge)
      useful_[edge] &= attempt.useful[edge];
    if (attempt.tree.objective == kEndless) return;
    const auto place = std::find_if(pool_.begin(), pool_.end(),
                                    [&](const Tree& held) { return !held.beats(attempt.tree); });
    // A tree of equal worth replaces the old one, so that the search wanders on a plateau.
    if (place != pool_.end() && !attempt.tree.beats(*place)) {
      *place = std::move(attempt.tree);
    } else {
      pool_.insert(place, std::move(attempt.tree));
    }
    if (pool_.size() > kPoolSize) pool_.pop_back();
  }

  const SearchBudget& budget_;
  bool recombines_;
  bool has_whole_costs_;
  Reductions reductions_;
  Solution best_;           // In the original.
  std::vector<Tree> pool_;  // In the smallest, the best first.
  std::vector<Flags> traces_;
  Flags useful_;
  std::size_t attempts_made_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t ascent_work_ = 0;
  std::uint64_t idle_ascents_ = 0;
};

}  // namespace

Solution search(const Instance& instance, Solution first, const SearchBudget& budget, double steps,
                bool recombines, std::uint64_t& work) {
  return Search(instance, std::move(first), budget, recombines).run(steps, work);
}

Solution solve(const Instance& instance, const SearchBudget& budget) {
  Solution first = join_regions(instance);
  if (budget.effort == 0 && instance.has_prizes()) {
    AscentPlan plan{.root = instance.required > 0 ? instance.sites[0] : kNoVertex, .haste = 1};
    for (const VertexId site : instance.sites) plan.toll += instance.prizes[site];
    plan.toll = instance.required > 0 ? 0 : std::max(0.0, plan.toll - first.tree.objective);
    first.bound = std::clamp(Ascent(instance, plan, budget).bound, 0.0, first.tree.objective);
  }
  if (budget.effort == 0) return first;
  const auto bulk = static_cast<double>(instance.network.bulk());
  std::uint64_t work = 0;
  return search(instance, std::move(first), budget,
                budget.steps(std::min(6000 * bulk, 5e7 + bulk / 2)), true, work);
}

}  // namespace spanwise::steiner
