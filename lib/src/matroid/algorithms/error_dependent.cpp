// The paper's Algorithm 2: the best basis in n - r + 1 + 2A + R lg r_d calls.
//
// The working set starts as B_d and is kept independent. Each other element is tried in order.
// Adding one closes at most one circuit, whose last element a binary search then removes.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_error_dependent(const Instance& instance, WorkingSet& set) {
  const Array<Position> predicted = instance.load_prediction(set);
  remove_by_binary_search(set, predicted);

  std::size_t passed = 0;  // How many predicted elements come before the position.
  for (Position position = 0; position < set.size(); ++position) {
    if (instance.predicts(position)) {
      ++passed;
    } else if (set.try_to_keep(position) && passed < predicted.size() && !set.independent()) {
      // Searching the whole set, as printed, can exceed the bound: it may have outgrown r_d.
      remove_first_dependent(set, predicted, passed);
    }
  }
  return set.release();
}

}  // namespace spanwise
