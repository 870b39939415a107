// The steps that several algorithms share.
#include "matroid/algorithm.hpp"

namespace spanwise {

Array<Position> Instance::load_prediction(WorkingSet& set) const {
  Array<Position> predicted = indices_of(guesses);
  for_each_item({0, 0, predicted.size()}, [&](std::size_t at) { set.add(predicted[at]); });
  return predicted;
}

// Candidates that were removed earlier may stay in the list: no circuit closes at one of them.
std::size_t remove_first_dependent(WorkingSet& set, std::span<const Position> candidates,
                                   std::size_t low) {
  const std::size_t found = first_dependent(low, candidates.size() - 1, [&](std::size_t index) {
    return !set.independent(candidates[index]);
  });
  if (found >= candidates.size() || !set.contains(candidates[found])) {
    throw Contradiction();
  }
  set.remove(candidates[found]);
  return found;
}

void remove_by_binary_search(WorkingSet& set, std::span<const Position> candidates) {
  for (std::size_t low = 0; low < candidates.size() && !set.independent();) {
    low = remove_first_dependent(set, candidates, low) + 1;
  }
}

void extend_greedily(WorkingSet& set, std::size_t first) {
  for (auto position = static_cast<Position>(first); position < set.size(); ++position) {
    set.try_to_keep(position);
  }
}

}  // namespace spanwise
