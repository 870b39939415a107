// The paper's warm start: solve the dirty problem, and cut its solution down by binary searches
// until it is independent in one clean matroid and then in the other. That removes at most twice
// the fewest elements possible, for 2 + removals (1 + lg n) calls. The textbook algorithm finishes.
#include "matroid/intersection/intersection.hpp"

namespace spanwise {

void run_warm_start(const IntersectionRun& run) {
  augment_fully(*run.dirty, run.observer);
  const Array<Element> predicted = run.dirty->sides[0].members();
  run.clean.toggle(predicted);
  for (WorkingSet& set : run.clean.sides) {
    remove_by_binary_search(set, set.members());
    for (const Element element : predicted) {
      if (set.contains(element)) continue;
      for (WorkingSet& either : run.clean.sides) either.remove(element);
    }
  }
  const std::size_t kept = run.clean.sides[0].members().size();
  run.result.warm_start = {predicted.size(), kept, run.clean_calls()};
  run.result.bound = 2 + (predicted.size() - kept) * (1 + lg(run.clean.size()));
  run_textbook(run);
}

}  // namespace spanwise
