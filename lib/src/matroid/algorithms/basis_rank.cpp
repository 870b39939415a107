// The paper's algorithm with a rank oracle: any basis.
//
// With B_d first, the order has two runs, and halving them is the paper's two searches.
#include <numeric>

#include "matroid/algorithms/algorithms.hpp"
#include "matroid/algorithms/rank/rank_halving.hpp"

namespace spanwise {

Flags run_basis_rank(const Instance& instance, WorkingSet& set) {
  Array<Position> all(set.size());
  std::iota(all.begin(), all.end(), Position{0});
  for_each_item({0, 0, all.size()}, [&](std::size_t at) { set.add(all[at]); });
  RankHalving halving(instance.session, all, 0);
  halving.decide_by_runs([&](Position position) { return instance.predicts(position); });
  return std::move(halving.grows());
}

}  // namespace spanwise
