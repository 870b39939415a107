#include "forest/forest.hpp"
#include "support/parallel/radix_sort.hpp"

namespace spanwise {

// A stable sort of the ids by (cost, not first), 32 bits at a time. Each part of the key shares
// one word with the id, which halves what the passes move.
Array<EdgeId> greedy_order(const ForestProblem& problem, std::span<const std::uint8_t> first) {
  const std::size_t count = problem.weights.size();
  if (count == 0) return {};
  const CostScale scale(problem);
  const unsigned tie_bits = first.empty() ? 0 : 1;
  const unsigned key_bits = bits_in(scale.largest()) + tie_bits;

  Array<std::uint64_t> entries(count);
  for (unsigned done = 0; done == 0 || done < key_bits; done += 32) {
    parallel_for(count, [&](std::size_t i) {
      const auto edge = static_cast<EdgeId>(done == 0 ? i : entries[i]);
      const std::uint64_t cost = scale(problem.weights[edge]);
      const std::uint64_t late = !first.empty() && first[edge] == 0 ? 1 : 0;
      const std::uint64_t part = done == 0 ? cost << tie_bits | late : cost >> (done - tie_bits);
      entries[i] = part << 32 | edge;
    });
    radix_sort(entries, std::min(32U, key_bits - done), [](std::uint64_t e) { return e >> 32; });
  }
  Array<EdgeId> order(count);
  parallel_for(count, [&](std::size_t i) { order[i] = static_cast<EdgeId>(entries[i]); });
  return order;
}

}  // namespace spanwise
