#include "harness/small_matroids.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace spanwise::test {

std::vector<Element> Dice::permutation(std::size_t size) {
  std::vector<Element> order = all_elements(size);
  for (std::size_t left = size; left > 1; --left) std::swap(order[left - 1], order[below(left)]);
  return order;
}

RankFunction graphic_rank(VertexId vertices, std::vector<Edge> edges) {
  return [vertices, edges = std::move(edges)](std::span<const Element> set) {
    std::vector<VertexId> parent = all_elements(vertices);
    const auto root = [parents = parent.data()](VertexId vertex) {
      while (parents[vertex] != vertex) vertex = parents[vertex];
      return vertex;
    };
    std::uint32_t rank = 0;
    for (const Element edge : set) {
      const VertexId a = root(edges[edge].source);
      const VertexId b = root(edges[edge].target);
      parent[a] = b;
      rank += a != b ? 1U : 0U;
    }
    return rank;
  };
}

RankFunction partition_rank(std::vector<std::uint32_t> class_of,
                            std::vector<std::uint32_t> capacities) {
  return [class_of = std::move(class_of),
          capacities = std::move(capacities)](std::span<const Element> set) {
    std::vector<std::uint32_t> room = capacities;
    std::uint32_t rank = 0;
    for (const Element element : set) {
      if (room[class_of[element]] == 0) continue;
      --room[class_of[element]];
      ++rank;
    }
    return rank;
  };
}

RankFunction binary_rank(std::vector<std::uint32_t> columns) {
  return [columns = std::move(columns)](std::span<const Element> set) {
    std::vector<std::uint32_t> pivots;
    for (const Element element : set) {
      std::uint32_t column = columns[element];
      for (const std::uint32_t pivot : pivots) column = std::min(column, column ^ pivot);
      if (column != 0) pivots.push_back(column);
    }
    return static_cast<std::uint32_t>(pivots.size());
  };
}

RankFunction random_matroid(Dice& dice, unsigned kind, std::uint32_t size) {
  const auto draws = [&](std::size_t count, std::size_t limit) {
    std::vector<std::uint32_t> values(count);
    for (std::uint32_t& value : values) value = dice.below(limit);
    return values;
  };
  const std::uint32_t parts = 1 + dice.below(size + 1);
  if (kind == 1) {
    const auto classes = draws(size, parts);
    return partition_rank(classes, draws(parts, 4));
  }
  if (kind == 2) return partition_rank(std::vector<std::uint32_t>(size, 0), {parts - 1});
  if (kind == 3) return binary_rank(draws(size, std::size_t{1} << std::min(parts, 30U)));
  std::vector<Edge> edges(size);
  const std::uint32_t vertices = kind == 0 ? parts : 1 + size * 4 / 5;
  for (Edge& edge : edges) edge = {dice.below(vertices), dice.below(vertices)};
  return graphic_rank(vertices, edges);
}

GraphData random_multigraph(Dice& dice, VertexId most_vertices, EdgeId most_edges) {
  GraphData graph;
  graph.vertex_count = 1 + dice.below(most_vertices);
  const std::uint32_t spread = 1 + dice.below(20);
  for (std::uint32_t left = dice.below(most_edges + 1); left > 0; --left) {
    graph.edges.push_back({dice.below(graph.vertex_count), dice.below(graph.vertex_count)});
    graph.weights.keys.push_back(WeightKey{dice.below(spread)} - 3);
  }
  return graph;
}

std::unique_ptr<Oracle> black_box(const RankFunction& rank, std::uint64_t& calls) {
  const auto counted_rank = [rank, &calls](std::span<const Element> set) {
    ++calls;
    return rank(set);
  };
  return function_oracle(
      [=](std::span<const Element> set) { return counted_rank(set) == set.size(); }, counted_rank);
}

double lightest_basis_by_brute_force(const RankFunction& rank, std::span<const double> weights) {
  const auto full_rank = static_cast<int>(rank(all_elements(weights.size())));
  double lightest = HUGE_VAL;
  for (std::uint32_t mask = 0; mask < 1U << weights.size(); ++mask) {
    if (std::popcount(mask) != full_rank) continue;
    const std::vector<Element> set = subset_of(mask);
    double total = 0;
    for (const Element element : set) total += weights[element];
    if (total < lightest && rank(set) == set.size()) lightest = total;
  }
  return lightest;
}

std::vector<Element> subset_of(std::uint32_t mask) {
  std::vector<Element> set;
  for (; mask != 0; mask &= mask - 1) set.push_back(static_cast<Element>(std::countr_zero(mask)));
  return set;
}

std::vector<Element> all_elements(std::size_t size) {
  std::vector<Element> all(size);
  std::iota(all.begin(), all.end(), Element{0});
  return all;
}

}  // namespace spanwise::test
