// The paper's Algorithm 1: any basis in min{n - r + k + A + R (k + 1) lg r_d, (1 + 1/k) n} calls.
//
// Each removal is sought linearly first, so that a binary search is paid for by the k lg r_d
// elements that passed before it. B_d holds the first positions.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_basis_robust(const Instance& instance, WorkingSet& set) {
  const Array<Position> predicted = instance.load_prediction(set);
  const std::size_t count = predicted.size();
  std::size_t next = 0;
  // Checks one element after another, and stops at `end` or just after a removal.
  const auto removes_one_before = [&](std::size_t end) {
    while (next < std::min(end, count)) {
      if (!set.try_to_keep(predicted[next++])) return true;
    }
    return false;
  };
  while (next < count) {
    const std::size_t start = next;
    if (removes_one_before(start + instance.k - 1)) continue;
    if (next == count || set.independent()) break;
    if (removes_one_before(start + instance.k * lg(count))) continue;
    next = remove_first_dependent(set, predicted, next) + 1;
  }
  extend_greedily(set, count);
  return set.release();
}

}  // namespace spanwise
