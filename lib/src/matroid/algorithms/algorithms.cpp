#include "matroid/algorithms/algorithms.hpp"

#include <algorithm>

namespace spanwise {
namespace {

using Figures = const RunFigures&;

// Several jobs each guess that the elements before their own are kept.
Flags run_kruskal(const Instance& instance, WorkingSet& set) {
  CleanSession& session = instance.session;
  if (session.jobs() == 1) extend_greedily(set, 0);
  for (Position next = 0; session.jobs() > 1 && next < set.size();) {
    for (Position position = next; position < set.size() && position - next < session.jobs();
         ++position) {
      set.add(position);
      session.post({Question::independent, position});
    }
    for (const std::uint32_t independent : session.collect()) {
      if (independent == 0) set.remove(next);
      ++next;
      if (independent == 0) break;
    }
  }
  return set.release();
}

bool perfect(Figures f) { return f.additions + f.removals == 0; }

std::uint64_t each_once(Figures f) { return f.n; }

std::uint64_t error_dependent_bound(Figures f) {
  return f.n - f.r + 1 + 2 * f.additions + f.removals * lg(f.r_d);
}

std::uint64_t robust_bound(Figures f, std::uint64_t per_addition) {
  return std::min(f.n - f.r + f.k + f.additions * per_addition + f.removals * (f.k + 1) * lg(f.r_d),
                  f.n + f.n / f.k);
}

std::uint64_t adaptive_bound(Figures f) {
  if (!perfect(f)) return f.n + (f.n + f.k - 1) / f.k;
  return std::min(f.n - f.r + 1, f.trusts_rejections ? 2 : UINT64_MAX);
}

std::uint64_t basis_pairs_bound(Figures f) {
  const std::uint64_t rest = f.n - f.r_d;
  const std::uint64_t failed_pairs = std::min(rest - f.additions, rest / 2);
  return 1 + f.removals * (1 + lg(f.r_d)) + (rest + 1) / 2 + 2 * failed_pairs;
}

std::uint64_t basis_rank_bound(Figures f) {
  const std::uint64_t rest = f.n - f.r_d;
  return std::min(f.n + 1, 2 + f.removals * lg(f.r_d) + std::min(f.additions * lg(rest), rest));
}

constexpr Algorithm kAlgorithms[] = {
    {"kruskal", "the greedy algorithm: one question an edge", Ordering::by_weight, run_kruskal,
     each_once, 0, false, true},
    {"error-dependent", "the paper's Algorithm 2: a binary search for each error",
     Ordering::by_weight, run_error_dependent, error_dependent_bound},
    {"robust", "the paper's Algorithm 3: never over (1 + 1/k) n", Ordering::by_weight, run_robust,
     [](Figures f) { return robust_bound(f, f.k + 1); }, 2},
    {"adaptive", "ours: confirms blocks sized by the recent errors", Ordering::by_weight,
     run_adaptive, adaptive_bound, 8, false, true, true},
    {"rank", "ours: rank questions about runs and groups of edges", Ordering::by_weight, run_rank,
     each_once, 0, true, true, true},
    {"basis-simple", "any spanning forest: keeps the prediction whole or not at all",
     Ordering::prediction_first, run_basis_simple,
     [](Figures f) { return perfect(f) ? f.n - f.r + 1 : f.n + 1; }},
    {"basis-search", "any spanning forest: a binary search for each removal",
     Ordering::prediction_first, run_basis_search,
     [](Figures f) { return f.n - f.r + 1 + f.additions + f.removals * lg(f.r_d); }},
    {"basis-robust", "any spanning forest: the paper's Algorithm 1", Ordering::prediction_first,
     run_basis_robust, [](Figures f) { return robust_bound(f, 1); }, 2},
    {"basis-pairs", "any spanning forest: tries additions two at a time",
     Ordering::prediction_first, run_basis_pairs, basis_pairs_bound},
    {"basis-rank", "any spanning forest: rank questions", Ordering::prediction_first,
     run_basis_rank, basis_rank_bound, 0, true},
    {"basis-costed", "any spanning forest: asks the dirty oracle only if that pays",
     Ordering::before_prediction, run_basis_costed,
     [](Figures f) {
       return 1 + (f.asked_dirty_oracle ? error_dependent_bound(f) : (f.n - f.r) * lg(f.n));
     },
     0, true},
};

}  // namespace

std::span<const Algorithm> algorithms() { return kAlgorithms; }

}  // namespace spanwise
