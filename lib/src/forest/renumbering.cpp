// Where vertex ids say nothing about place, the order of the edges often still does. One pass of
// scattered reads then buys the locality that saves a dozen such passes in the rounds.
#include <algorithm>

#include "forest/contraction.hpp"

namespace spanwise {
namespace {

// Neighbours in such a list share ends far more often than chance would have it.
bool edges_follow_places(const ForestProblem& problem) {
  constexpr std::size_t kSample = 1 << 12;
  if (problem.edges.size() < 64 * kSample || problem.vertex_count < 32 * kSample) return false;
  std::vector<VertexId> ends;
  std::vector<VertexId> nearby;
  const std::size_t middle = problem.edges.size() / 2;
  for (const Edge edge : problem.edges.subspan(middle, kSample))
    ends.insert(ends.end(), {edge.source, edge.target});
  for (const Edge edge : problem.edges.subspan(middle - 2 * kSample, 5 * kSample))
    nearby.insert(nearby.end(), {edge.source, edge.target});
  std::sort(nearby.begin(), nearby.end());
  const auto shared = std::count_if(ends.begin(), ends.end(), [&](VertexId vertex) {
    const auto [first, last] = std::equal_range(nearby.begin(), nearby.end(), vertex);
    return last - first > 1;
  });
  return static_cast<std::size_t>(shared) > ends.size() * 3 / 4;
}

}  // namespace

// Each thread numbers the vertices that it is first to reach in its part of the list, with a tag
// for the part. The parts' numbers are then laid end to end.
Array<Edge> renumbered_by_appearance(const ForestProblem& problem) {
  const std::size_t count = problem.edges.size();
  if (count >= UINT32_MAX / 2 || !edges_follow_places(problem)) return {};
  const unsigned shift = bits_in(count / (4 * ThreadCount::current()));
  const Blocks parts{count, std::size_t{1} << shift};
  Array<VertexId> numbers = filled(problem.vertex_count, kNoVertex);
  Array<Edge> edges(count);
  const auto firsts = block_offsets(
      parts, [in = problem.edges.data(), out = edges.data(), number = numbers.data()](Block part) {
        auto next = static_cast<VertexId>(2 * part.begin);
        const auto number_of = [&](VertexId vertex) {
          VertexId held = load_relaxed(number[vertex]);
          const bool claimed =
              held == kNoVertex && __atomic_compare_exchange_n(number + vertex, &held, next, false,
                                                               __ATOMIC_RELAXED, __ATOMIC_RELAXED);
          return claimed ? next++ : held;
        };
        for (std::size_t edge = part.begin; edge < part.end; ++edge) {
          throw_if_stopped(edge);
          const Edge ahead = in[std::min(edge + 32, part.end - 1)];
          __builtin_prefetch(number + ahead.source);
          __builtin_prefetch(number + ahead.target);
          out[edge] = {number_of(in[edge].source), number_of(in[edge].target)};
        }
        return next - 2 * part.begin;
      });
  parallel_for(count, [shift, first = firsts.data(), out = edges.data()](std::size_t edge) {
    for (VertexId* end : {&out[edge].source, &out[edge].target}) {
      const std::size_t part = std::size_t{*end} >> (shift + 1);
      *end = static_cast<VertexId>(first[part] + *end - (part << (shift + 1)));
    }
  });
  return edges;
}

}  // namespace spanwise
