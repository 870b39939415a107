// The paper's setting in which a dirty call costs 1 and a clean call p: any basis.
//
// One rank question gives r, and with it the price of two strategies. The first cuts the whole
// ground set down by n - r binary searches, for p (n - r) lg n. The second builds B_d and checks
// it, for n + p (n - r + 1) if it is right.
#include <numeric>

#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {

Flags run_basis_costed(const Instance& instance, WorkingSet& set) {
  Array<Position> all(set.size());
  std::iota(all.begin(), all.end(), Position{0});
  for_each_item({0, 0, all.size()}, [&](std::size_t at) { set.add(all[at]); });
  const std::uint64_t n = all.size();
  const std::uint64_t surplus = n - set.rank(all.back());

  const auto price = [&](std::uint64_t calls) {
    return instance.clean_cost * static_cast<double>(calls);
  };
  if (price(surplus * lg(n)) <= static_cast<double>(n) + price(surplus + 1)) {
    // Knowing r saves asking "still dependent?" after each removal, as the paper's figure assumes.
    for (std::size_t removed = 0, low = 0; removed < surplus; ++removed) {
      low = remove_first_dependent(set, all, low) + 1;
    }
    return set.release();
  }
  const Instance informed{instance.session, instance.ask_dirty_oracle()};
  for (const Position position : all) {
    if (!informed.predicts(position)) set.remove(position);
  }
  return run_error_dependent(informed, set);
}

}  // namespace spanwise
