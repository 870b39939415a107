// The search for a better tree and a better bound. Start reading the solver here.
//
//   construction.hpp  first trees               moves/       local search
//   dual_ascent.hpp   the lower bound           reductions/  smaller instances
//   attempt.hpp       one try, made of those    tuning.hpp   the tolerances and tuned numbers
#pragma once

#include <cstdint>

#include "design/search/budget.hpp"
#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

/// A tree and a bound. The network must be connected, and have a site.
Solution solve(const Instance& instance, const SearchBudget& budget);

enum class Scope {
  whole_problem,
  recombination  ///< On the union of a few trees. It is already reduced, and recombines no further.
};

struct SearchResult {
  Solution best;
  std::uint64_t work = 0;
};

/// Betters `first` in about `steps` of work, or fewer if the bound meets the tree.
SearchResult search(const Instance& instance, Solution first, const SearchBudget& budget,
                    double steps, Scope scope);

}  // namespace spanwise::steiner
