// The paper's Algorithm 3: the best basis in at most
// min{n - r + k + A (k + 1) + R (k + 1) lg r_d, (1 + 1/k) n} calls.
//
// Predicted elements are checked one by one. After k - 1 of them pass, one question about the
// whole set may end the checking until the next addition. After k lg r_d pass, a binary search is
// paid for.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_robust(const Instance& instance, WorkingSet& set) {
  const Array<Position> predicted = instance.load_prediction(set);
  const std::uint64_t k = instance.k;
  std::size_t passed = 0;
  std::size_t remaining = predicted.size();  // No predicted element from here on is in the set.
  std::uint64_t streak = 0;                  // The paper's q.
  bool checking = true;

  for (Position position = 0; position < set.size(); ++position) {
    if (!instance.predicts(position)) {
      if (set.try_to_keep(position)) checking = true;
      continue;
    }
    ++passed;
    if (!checking || !set.contains(position)) continue;

    // The printed version asks this after the linear step, and with k = 1 never gets there.
    if (streak == k - 1) {
      while (!set.contains(predicted[remaining - 1])) --remaining;
      checking = !set.independent();
      if (checking && passed == remaining) set.remove(position);
      if (!checking || passed == remaining) {
        streak = 0;
        continue;
      }
    }
    if (!set.try_to_keep(position)) {
      streak = 0;
    } else if (++streak == k * lg(predicted.size()) && streak >= k) {
      remove_first_dependent(set, predicted, passed);
      streak = 0;
    }
  }
  return set.release();
}

}  // namespace spanwise
