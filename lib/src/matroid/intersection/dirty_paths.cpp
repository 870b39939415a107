// The paper's augmenting paths in the dirty exchange graph: a maximum in 2 (r + 1) + F (lg n + 2)
// clean calls, where F is the number of false dirty answers that it meets.
//
// Each path is checked by two clean questions. If it fails, a binary search finds a false step,
// which is then left out of the graph. The dirty matroids accept more than the clean ones, so when
// they have no path, there is none.
//
// Paths are shortest ones, which the paper does not require: another can use one spare slot twice,
// and fail with no false step. In a partition matroid a full class stays full, so a false step
// stays false as X grows.
#include "matroid/intersection/intersection.hpp"

namespace spanwise {
namespace {

// Whether the steps of one side, up to and including `last`, keep that side independent.
bool steps_hold(WorkingSet& set, std::span<const Element> path, std::size_t last) {
  const auto touched = path.first(std::min(last + 1, path.size()));
  for (const Element element : touched) set.toggle(element);
  const bool independent = set.independent();
  for (const Element element : touched) set.toggle(element);
  return independent;
}

std::optional<std::size_t> find_false_step(MatroidPair& clean, std::span<const Element> path) {
  const std::size_t last = path.size() / 2;  // Each side has this many steps, and one more.
  for (const std::size_t side : {0U, 1U}) {
    const auto fails = [&](std::size_t index) {
      return !steps_hold(clean.sides[side], path, 2 * index + side);
    };
    if (fails(last)) return 2 * first_dependent(0, last, fails) + side;
  }
  clean.toggle(path);
  return std::nullopt;
}

}  // namespace

void run_dirty_paths(const IntersectionRun& run) {
  const Augmented augmented = augment_fully(
      *run.dirty, run.observer,
      [&](std::span<const Element> path) { return find_false_step(run.clean, path); });
  run.result.certificate = augmented.certificate;
  run.result.bound = 2 * (run.clean.sides[0].members().size() + 1) +
                     augmented.false_steps * (lg(run.clean.size()) + 2);
}

}  // namespace spanwise
