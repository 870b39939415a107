// The default kernel: Borůvka's algorithm. In each round every component picks its best edge, all
// picks join the forest, and the components that they connect are contracted. The order
// (weight, id) is strict, so the forest is unique and no schedule of threads can change it.
#include <algorithm>

#include "forest/contraction.hpp"
#include "forest/stretch.hpp"
#include "support/machine.hpp"

namespace spanwise {
namespace {

// The input's links that pass the test, between the components of their ends.
template <class Test>
Remainder links_where(const ForestProblem& problem, InputLinks input, const VertexId* component_of,
                      const Test& test) {
  Flags passed(input.size());
  parallel_blocks({input.size()}, [test, flags = passed.data()](Block block) {
    const Test own =
        test;  // Stores of bytes could otherwise change it, for all the compiler knows.
    for (std::size_t edge = block.begin; edge < block.end; ++edge) flags[edge] = own(edge) ? 1 : 0;
  });
  const auto ids = indices_of(passed);
  Remainder remainder{problem.vertex_count, Array<Link>(ids.size())};
  parallel_for(ids.size(), [input, component_of, id = ids.data(),
                            out = remainder.links.data()](std::size_t at) {
    const Link link = input[id[at]];
    out[at] = {component_of[link.source], component_of[link.target], link.grade, link.id};
  });
  return remainder;
}

// A bit for each vertex of the component that a sample finds largest. They fit in the cache.
Array<std::uint64_t> members_of_giant(std::span<const VertexId> component_of) {
  std::vector<VertexId> sample;
  for (std::size_t at = 0; at < component_of.size(); at += component_of.size() / 64 + 1)
    sample.push_back(component_of[at]);
  std::sort(sample.begin(), sample.end());
  const VertexId giant = sample[sample.size() / 2];  // The median, if it holds a majority.
  const Blocks words{component_of.size(), 64};
  Array<std::uint64_t> bits(words.count());
  parallel_for(bits.size(), [&](std::size_t word) {
    std::uint64_t members = 0;
    for (std::size_t vertex = words[word].begin; vertex < words[word].end; ++vertex)
      members |= std::uint64_t{component_of[vertex] == giant} << vertex % 64;
    bits[word] = members;
  });
  return bits;
}

// In a dense graph, rounds shrink the vertices long before the edges. But the lightest two edges a
// vertex connect nearly all of it, and then most of the others are loops that need no round.
void contract_lightest_first(const ForestProblem& problem, InputLinks input, Flags& chosen) {
  const std::size_t count = problem.edges.size();
  std::vector<std::uint32_t> grades;
  for (std::size_t edge = 0; edge < count; edge += count / 1000 + 1)
    grades.push_back(input[edge].grade);
  std::uint32_t* pivot = grades.data() + grades.size() * 3 * problem.vertex_count / (2 * count);
  std::nth_element(grades.data(), pivot, grades.data() + grades.size());

  Array<VertexId> components(problem.vertex_count);
  VertexId* of = components.data();
  parallel_for(components.size(),
               [of](std::size_t vertex) { of[vertex] = static_cast<VertexId>(vertex); });
  const auto is_light = [input, limit = *pivot](std::size_t edge) {
    return input[edge].grade <= limit;
  };
  contract_globally(problem, input, links_where(problem, input, of, is_light), chosen, components);
  const auto giant = members_of_giant(components);
  const auto may_join_two = [input, bits = giant.data()](std::size_t edge) {
    const auto [source, target] = input.edges()[edge];
    return (bits[source / 64] >> source % 64 & bits[target / 64] >> target % 64 & 1) == 0;
  };
  contract_globally(problem, input, links_where(problem, input, of, may_join_two), chosen);
}

// False if the graph has too little locality for the first stage.
bool contract_in_two_stages(const ForestProblem& problem, CostScale scale, Flags& chosen) {
  const InputLinks input(problem, scale);
  auto remainder = contract_locally(problem, input, chosen, kStretchCapacity);
  if (!remainder) return false;
  contract_globally(problem, input, std::move(remainder), chosen);
  return true;
}

void contract(const ForestProblem& problem, CostScale scale, Flags& chosen) {
  constexpr std::size_t kFewEdges = 1 << 13;  // Too few to repay the first stage's memory.
  if (problem.edges.size() > kFewEdges && contract_in_two_stages(problem, scale, chosen)) return;
  const InputLinks input(problem, scale);
  if (problem.edges.size() / 4 >= problem.vertex_count)
    return contract_lightest_first(problem, input, chosen);
  if (const Array<Edge> edges = renumbered_by_appearance(problem); !edges.empty()) {
    if (contract_in_two_stages({problem.vertex_count, edges, problem.weights, problem.objective},
                               scale, chosen))
      return;
  }
  contract_globally(problem, input, std::nullopt, chosen);
}

}  // namespace

Array<EdgeId> parallel_forest(const ForestProblem& problem) {
  if (problem.edges.empty()) return {};
  if (Blocks{problem.edges.size()}.count() > 2) spread_threads();
  Flags chosen = filled<std::uint8_t>(problem.edges.size(), 0);
  contract(problem, CostScale(problem), chosen);
  return indices_of(chosen);
}

}  // namespace spanwise
