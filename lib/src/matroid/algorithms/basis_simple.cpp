// The paper's simple algorithm: any basis in n + 1 calls, and n - r + 1 if B_d is one.
//
// If B_d is independent, it is kept and extended. If not, this is the greedy algorithm.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_basis_simple(const Instance& instance, WorkingSet& set) {
  const std::size_t predicted = instance.load_prediction(set).size();
  extend_greedily(set, predicted > 0 && set.independent() ? predicted : 0);
  return set.release();
}

}  // namespace spanwise
