// Ours: the best basis in at most n rank questions, and at most runs + (A + R) lg(longest run).
//
// An element is in the greedy basis exactly when the rank of the prefix grows at it. So if the rank
// grows over a stretch by its length, or not at all, the whole stretch is decided. The order is cut
// into runs with one prediction, and only a run that is neither is halved.
#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {
namespace {

struct RankedPrefix {
  Position length;
  std::uint32_t rank;
};

void decide_between(WorkingSet& set, RankedPrefix from, RankedPrefix to, Flags& basis) {
  const Position length = to.length - from.length;
  if (to.rank < from.rank || to.rank - from.rank > length) {
    throw OracleError("the clean oracle contradicts itself: no matroid has these ranks");
  }
  if (to.rank == from.rank || to.rank - from.rank == length) {
    std::fill_n(basis.data() + from.length, length, to.rank == from.rank ? 0 : 1);
    return;
  }
  const Position half = from.length + length / 2;
  const RankedPrefix middle{half, set.rank(half - 1)};
  decide_between(set, from, middle, basis);
  decide_between(set, middle, to, basis);
}

}  // namespace

Flags run_rank(const Instance& instance, WorkingSet& set) {
  for (Position position = 0; position < set.size(); ++position) set.add(position);
  Flags basis(set.size());
  RankedPrefix decided{0, 0};
  for (Position end = 1; end <= set.size(); ++end) {
    if (end < set.size() && instance.predicts(end) == instance.predicts(end - 1)) continue;
    const RankedPrefix run{end, set.rank(end - 1)};
    decide_between(set, std::exchange(decided, run), run, basis);
  }
  return basis;
}

}  // namespace spanwise
