#include "matroid/intersection/intersection.hpp"

#include <deque>
#include <numeric>
#include <set>

#include "matroid/counting_oracle.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr IntersectionAlgorithm kIntersectionAlgorithms[] = {
    {"textbook", "shortest augmenting paths, all asked of the clean oracles", false, run_textbook},
    {"dirty-paths",
     "finds paths with the dirty oracles, and only checks them; for partition matroids", true,
     run_dirty_paths},
    {"warm-start", "mends the dirty problem's solution, and finishes with textbook", true,
     run_warm_start},
};

}  // namespace

std::span<const IntersectionAlgorithm> intersection_algorithms() { return kIntersectionAlgorithms; }

void run_textbook(const IntersectionRun& run) {
  run.result.certificate = augment_fully(run.clean, run.observer).certificate;
  const std::uint64_t n = run.clean.size();
  const std::uint64_t r = run.clean.sides[0].members().size();
  run.result.bound += (r + 1) * 4 * n * (r + 1);  // At most r + 1 searches.
}

Intersection intersect(Element size, Oracle& first, Oracle& second,
                       const IntersectOptions& options) {
  const StopScope stop(options.observer.stop);
  const ThreadCount threads(options.threads);
  const bool has_dirty = options.dirty_first != nullptr && options.dirty_second != nullptr;
  const std::string_view usual = has_dirty ? "warm-start" : "textbook";
  const auto& algorithm = row_named(
      kIntersectionAlgorithms, options.algorithm.empty() ? usual : options.algorithm, "algorithm");
  if (!has_dirty && (algorithm.needs_dirty || options.dirty_first != options.dirty_second)) {
    throw SettingError("give a dirty oracle for each of the two matroids");
  }
  std::vector<Oracle*> given{&first, &second};
  if (algorithm.needs_dirty) given.insert(given.end(), {options.dirty_first, options.dirty_second});
  if (std::set(given.begin(), given.end()).size() != given.size())
    throw SettingError("the oracles must be distinct objects");

  std::vector<Element> order(size);
  std::iota(order.begin(), order.end(), Element{0});
  std::deque<CountingOracle> oracles;
  for (Oracle* oracle : given) oracles.emplace_back(*oracle).start(order);
  const auto pair_at = [&](std::size_t at) {
    return MatroidPair{{WorkingSet(oracles[at], size), WorkingSet(oracles[at + 1], size)}};
  };
  const auto calls_at = [&](std::size_t at) {
    return oracles[at].calls() + oracles[at + 1].calls();
  };
  MatroidPair clean = pair_at(0);
  auto dirty = algorithm.needs_dirty ? std::optional(pair_at(2)) : std::nullopt;

  Intersection result;
  algorithm.run(
      {clean, dirty ? &*dirty : nullptr, options.observer, [&] { return calls_at(0); }, result});
  const Array<Position> members = clean.sides[0].members();
  result.elements.assign(members.begin(), members.end());
  result.clean_calls = calls_at(0);
  result.dirty_calls = dirty ? calls_at(2) : 0;
  return result;
}

}  // namespace spanwise
