// The default kernel. Takes a problem, chooses a method from samples of it, and gives the forest.
// The order (weight, id) is strict, so the forest is unique, and neither that choice nor the
// schedule of threads can change it. docs/kernel.md has the picture.
#include "forest/contraction.hpp"
#include "forest/local/stretch.hpp"

namespace spanwise {
namespace {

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

// Whether one end of most edges lies in a cache line that is at hand: beside the other end, or
// beside an end of the edge before. Rounds then wait for memory only half as often.
bool has_near_ends(std::span<const Edge> edges) {
  constexpr std::size_t kSample = 256;
  const auto near = [](VertexId a, VertexId b) { return std::max(a, b) - std::min(a, b) < 16; };
  std::size_t count = 0;
  for (std::size_t at = 0; at < kSample; ++at) {
    const Edge edge = edges[1 + at * (edges.size() - 1) / kSample];
    const Edge before = edges[at * (edges.size() - 1) / kSample];
    count += near(edge.source, edge.target) || near(edge.source, before.source) ||
                     near(edge.target, before.target)
                 ? 1U
                 : 0U;
  }
  return 2 * count > kSample;
}

// One thread's union-find beats a few threads' rounds while its lookups stay in the cache.
bool suits_one_pass(std::span<const Edge> edges) {
  constexpr std::size_t kSample = 256;
  if (edges.size() <= 1 << 20) return true;
  std::size_t near = 0;
  for (std::size_t at = 0; at < kSample; ++at) {
    const auto [source, target] = edges[at * edges.size() / kSample];
    near += std::max(source, target) - std::min(source, target) < 1 << 16 ? 1U : 0U;
  }
  return ThreadCount::current() <= 4 && 8 * near > 7 * kSample && has_near_ends(edges);
}

void mark_forest(const ForestProblem& problem, Bits& chosen) {
  const Grading grading(problem);
  const InputLinks input(problem, grading);
  const std::size_t count = problem.edges.size();
  if (grading.has_one_grade() && suits_one_pass(problem.edges))
    return solve_equal_weights(problem, chosen);
  if (count <= kFewLinks) return contract_globally(problem, input, std::nullopt, chosen);
  auto remainder = contract_where_local(problem, grading, chosen);
  if (remainder || has_near_ends(problem.edges))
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
