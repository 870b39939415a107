// The paper's unweighted error-dependent algorithm: any basis in n - r + 1 + A + R lg r_d calls.
//
// Binary searches cut B_d down to an independent set, which is then extended.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_basis_search(const Instance& instance, WorkingSet& set) {
  const Array<Position> predicted = instance.load_prediction(set);
  remove_by_binary_search(set, predicted);
  extend_greedily(set, predicted.size());
  return set.release();
}

}  // namespace spanwise
