// From the paper's appendix: any basis, in fewer calls than basis-search when over three quarters
// of the unpredicted elements are additions.
//
// After B_d is made independent, the rest are tried two at a time. A pair that passes costs one
// call, and one that fails at most three.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_basis_pairs(const Instance& instance, WorkingSet& set) {
  const Array<Position> predicted = instance.load_prediction(set);
  remove_by_binary_search(set, predicted);

  auto first = static_cast<Position>(predicted.size());
  for (; first + 1 < set.size(); first += 2) {
    const Position second = first + 1;
    set.add(first);
    set.add(second);
    if (set.independent(second)) continue;
    if (set.try_to_keep(first)) {
      set.remove(second);
    } else {
      set.try_to_keep(second);
    }
  }
  extend_greedily(set, first);
  return set.release();
}

}  // namespace spanwise
