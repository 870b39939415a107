// The default kernel. Takes a problem, chooses a method from samples of it, and gives the forest.
// The order (weight, id) is strict, so the forest is unique, and neither that choice nor the
// schedule of threads can change it. docs/kernel.md has the picture.
#include <algorithm>

#include "forest/contraction.hpp"
#include "forest/local/stretch.hpp"
#include "forest/tuning.hpp"

namespace spanwise {
namespace {

bool has_few_threads() { return ThreadCount::current() <= kernel_tuning::kFewThreads; }

// Tries the ways to find locality, the cheapest first.
std::optional<Remainder> contract_where_local(const ForestProblem& problem, const Grading& grading,
                                              Bits& chosen) {
  const InputLinks input(problem, grading);
  for (const InputLinks& links : {input, input.mirrored(problem.vertex_count)}) {
    if (auto remainder = contract_locally(problem, links, chosen, kStretchCapacity))
      return remainder;
  }
  if (auto remainder = contract_by_windows(problem, input, chosen, kStretchCapacity))
    return remainder;
  const Array<Edge> edges = renumbered_by_appearance(problem);
  if (edges.empty()) return {};
  const ForestProblem renumbered{problem.vertex_count, edges, problem.weights, problem.objective};
  return contract_locally(renumbered, {renumbered, grading}, chosen, kStretchCapacity);
}

// How many of an edge's two ends, on average, lie in a cache line that is at hand: beside an end
// that was named just before.
double near_ends_of(std::span<const Edge> edges) {
  constexpr std::size_t kSample = kernel_tuning::kLocalitySample;
  constexpr std::size_t kBefore = kernel_tuning::kRecentEdges;
  const auto near = [](VertexId a, VertexId b) {
    return std::max(a, b) - std::min(a, b) < kernel_tuning::kIdsInCacheLine;
  };
  double count = 0;
  for (std::size_t at = 0; at < kSample; ++at) {
    const auto run = edges.subspan(at * (edges.size() - kBefore) / kSample, kBefore + 1);
    const auto is_at_hand = [&](VertexId end) {
      return std::ranges::any_of(run.first(kBefore), [&](Edge before) {
        return near(end, before.source) || near(end, before.target);
      });
    };
    const auto [source, target] = run.back();
    count += (is_at_hand(source) ? 1 : 0) + (is_at_hand(target) || near(source, target) ? 1 : 0);
  }
  return count / kSample;
}

// Sorting scatters all lookups, but needs the fewest. It unites in turns, which holds many threads
// back.
bool suits_rounds(std::span<const Edge> edges) {
  return near_ends_of(edges) >
         (has_few_threads() ? kernel_tuning::kMostlyBothEnds : kernel_tuning::kMostlyOneEnd);
}

// One thread's union-find beats a few threads' rounds while its lookups stay in the cache.
bool suits_one_pass(std::span<const Edge> edges) {
  constexpr std::size_t kSample = kernel_tuning::kLocalitySample;
  if (edges.size() <= kernel_tuning::kMostEdgesForOnePass) return true;
  std::size_t short_edges = 0;
  for (std::size_t at = 0; at < kSample; ++at) {
    const auto [source, target] = edges[at * edges.size() / kSample];
    const VertexId span = std::max(source, target) - std::min(source, target);
    short_edges += span < kernel_tuning::kShortEdgeSpan ? 1U : 0U;
  }
  return has_few_threads() &&
         kernel_tuning::kShortEdgesForOnePass.is_exceeded_by(short_edges, kSample) &&
         near_ends_of(edges) > kernel_tuning::kMostlyOneEnd;
}

void mark_forest(const ForestProblem& problem, Bits& chosen) {
  const Grading grading(problem);
  const InputLinks input(problem, grading);
  const std::size_t count = problem.edges.size();
  if (grading.has_one_grade() && suits_one_pass(problem.edges))
    return solve_equal_weights(problem, chosen);
  if (count <= kFewLinks) return contract_globally(problem, input, std::nullopt, chosen);
  auto remainder = contract_where_local(problem, grading, chosen);
  if (remainder || suits_rounds(problem.edges))
    return contract_globally(problem, input, std::move(remainder), chosen);
  solve_by_sorting(problem, input, chosen);
}

}  // namespace

Array<EdgeId> parallel_forest(const ForestProblem& problem) {
  if (problem.edges.empty()) return {};
  Bits chosen(problem.edges.size());
  mark_forest(problem, chosen);
  return indices_of(chosen);
}

}  // namespace spanwise
