// Road files list edges roughly in the order of their vertices. So the edge list is cut into
// stretches, each with a window of vertex ids, and most edges lie inside their stretch's window.
// The rest are *outer*, and their ends are *border* vertices. A component without a border vertex
// has all its edges in one stretch, so its best edge there is its best edge anywhere. One thread
// can therefore run Borůvka on a stretch alone, with no atomics and in memory that it reuses, as
// long as components with a border vertex do not pick.
#include <algorithm>
#include <array>

#include "forest/stretch_contractor.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kLongestStretch = std::size_t{1} << 18;

// The vertex that the edge list has reached at `edge`. A median ignores stray long edges.
VertexId vertex_reached(std::span<const Edge> edges, std::size_t edge) {
  std::array<VertexId, 31> near{};
  for (std::size_t i = 0; i < near.size(); ++i) {
    const Edge sample = edges[std::min(edge + i, edges.size() - 1)];
    near[i] = sample.source / 2 + sample.target / 2;
  }
  std::nth_element(near.begin(), near.begin() + near.size() / 2, near.end());
  return near[near.size() / 2] / Border::kGroup * Border::kGroup;
}

// Empty unless a sample says that most edges are inner.
std::vector<Stretch> plan_stretches(const ForestProblem& problem) {
  const std::size_t count = problem.edges.size();
  const std::size_t threads = ThreadCount::current();
  const std::size_t rounds = count / (threads * kLongestStretch) + 2;
  const Blocks blocks{count, std::max<std::size_t>(1 << 13, count / (rounds * threads) + 1)};
  std::vector<Stretch> stretches(blocks.count());
  VertexId first = 0;
  std::size_t sampled = 0;
  std::size_t inner = 0;
  for (std::size_t index = 0; index < stretches.size(); ++index) {
    const Block block = blocks[index];
    const VertexId end = block.end == count
                             ? problem.vertex_count
                             : std::max(first, vertex_reached(problem.edges, block.end));
    stretches[index].edges = block;
    if (end - first > 4 * kLongestStretch) return {};  // A thread's scratch would grow too large.
    stretches[index].window = {first, end - first};
    first = end;
    for (std::size_t edge = block.begin; edge < block.end; edge += blocks.size / 64) {
      const auto [source, target] = problem.edges[edge];
      inner += stretches[index].window.holds(source, target) ? 1U : 0U;
      ++sampled;
    }
  }
  if (inner * 3 < sampled * 2) stretches.clear();
  return stretches;
}

// Numbers the components of all stretches together, and merges each stretch's links by id.
Remainder join_stretches(std::vector<Stretch>& stretches, const Border& border) {
  Remainder remainder;
  std::vector<VertexId> first_component;
  std::vector<std::size_t> first_link{0};
  for (const Stretch& stretch : stretches) {
    first_component.push_back(remainder.components);
    remainder.components += stretch.components;
    first_link.push_back(first_link.back() + stretch.inner.size() + stretch.outer.size());
  }
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    for (VertexId& component : stretches[index].frozen) component += first_component[index];
  });
  remainder.links.resize(first_link.back());
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    Stretch& stretch = stretches[index];
    for (Link& link : stretch.inner) {
      link.source += first_component[index];
      link.target += first_component[index];
    }
    for (Link& link : stretch.outer) {
      link.source = border.component_of(link.source);
      link.target = border.component_of(link.target);
    }
    std::merge(stretch.inner.begin(), stretch.inner.end(), stretch.outer.begin(),
               stretch.outer.end(), remainder.links.data() + first_link[index],
               [](const Link& a, const Link& b) { return a.id < b.id; });
  });
  return remainder;
}

}  // namespace

std::optional<Remainder> contract_locally(const ForestProblem& problem, InputLinks input,
                                          Flags& chosen) {
  std::vector<Stretch> stretches = plan_stretches(problem);
  if (stretches.empty()) return std::nullopt;

  Border border(problem.vertex_count);
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    const Window window = stretches[index].window;
    const Block block = stretches[index].edges;
    const Edge* edges = problem.edges.data();
    for (std::size_t edge = block.begin; edge < block.end; ++edge) {
      const auto [source, target] = edges[edge];
      if (window.holds(source, target) || source == target) continue;
      store_relaxed(border.marks[source], 1);
      store_relaxed(border.marks[target], 1);
      stretches[index].outer.push_back(input[edge]);
    }
  });

  const auto contract = [&](std::size_t index, auto& contractor) {
    contractor.contract(problem, input, stretches[index], border, chosen);
  };
  if (input.coarse()) {
    parallel_tasks_with<StretchContractor<true>>(stretches.size(), contract);
  } else {
    parallel_tasks_with<StretchContractor<false>>(stretches.size(), contract);
  }
  return join_stretches(stretches, border);
}

}  // namespace spanwise
