// Takes edges, and gives them between vertices that are numbered as the list reaches them.
//
// Where vertex ids say nothing about place, the order of the edges often still does. One pass of
// scattered reads then buys the locality that the first stage needs.
#include <algorithm>

#include "forest/contraction.hpp"
#include "forest/tuning.hpp"

namespace spanwise {
namespace {

// Neighbours in such a list share ends far more often than chance would have it. So this counts the
// ends in a run of edges that are named again in that run, or in the two runs on either side.
bool edges_follow_places(const ForestProblem& problem) {
  constexpr std::size_t kSample = 1 << 12;
  // A smaller graph is too near to fitting the cache for a renumbered copy to pay.
  if (problem.edges.size() < 64 * kSample || problem.vertex_count < 32 * kSample) return false;
  // Counted by a hash of the vertex, in a table so large that chance adds a seventh.
  constexpr unsigned kTableBits = 18;
  constexpr kernel_tuning::Ratio kSharedEndsNeeded{4, 5};
  std::vector<std::uint8_t> mentions(1 << kTableBits);  // 0, 1, or 2 for more than one.
  const auto mentions_of = [&](VertexId vertex) -> std::uint8_t& {
    return mentions[vertex * 0x9e3779b1U >> (32 - kTableBits)];
  };
  const std::size_t middle = problem.edges.size() / 2;
  for (const Edge edge : problem.edges.subspan(middle - 2 * kSample, 5 * kSample)) {
    for (const VertexId end : {edge.source, edge.target})
      mentions_of(end) = mentions_of(end) == 0 ? 1 : 2;
  }
  std::size_t shared = 0;
  for (const Edge edge : problem.edges.subspan(middle, kSample))
    shared += mentions_of(edge.source) / 2U + mentions_of(edge.target) / 2U;
  return shared > kSharedEndsNeeded.of(2 * kSample);
}

}  // namespace

// Each thread numbers the vertices that it is first to reach in its part of the list, with a tag
// for the part. The parts' numbers are then laid end to end. A part of n edges has at most 2n
// vertices, so its numbers start at twice its first edge, and their high bits are the tag.
Array<Edge> renumbered_by_appearance(const ForestProblem& problem) {
  const std::size_t count = problem.edges.size();
  if (count >= UINT32_MAX / 2 || !edges_follow_places(problem)) return {};
  constexpr std::size_t kPartsPerThread = 4;  // At most. Several even out the load.
  constexpr std::size_t kLookAhead = 32;      // Edges, for the prefetch to arrive in time.
  const unsigned shift = bits_in(count / (kPartsPerThread * ThreadCount::current()));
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
          const Edge ahead = in[std::min(edge + kLookAhead, part.end - 1)];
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
