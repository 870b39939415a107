#include "forest/forest.hpp"

#include "forest/contraction.hpp"
#include "forest/local/stretch.hpp"
#include "forest/reference/verifier.hpp"
#include "graph/generate/generators.hpp"
#include "harness/sandbox.hpp"
#include "harness/simd_levels.hpp"
#include "harness/small_matroids.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise::test {
namespace {

void expect_kernel_matches_boost(const GraphData& graph) {
  for (const Objective objective : {Objective::minimum, Objective::maximum}) {
    const auto problem = ForestProblem::of(graph, objective);
    const auto expected = boost_kruskal_forest(problem);
    for (const unsigned count : {1U, 2U, 5U}) {
      const ThreadCount threads(count);
      EXPECT_TRUE(parallel_forest(problem) == expected) << count << " threads";
    }
  }
}

TEST(Forest, EveryMethodFindsTheBruteForceMinimumAndTheSameEdges) {
  Dice dice(1);
  for (int round = 0; round < 2000; ++round) {
    const GraphData graph = random_multigraph(dice, 7, 10);
    const Objective objective = round % 2 == 0 ? Objective::minimum : Objective::maximum;
    std::vector<double> costs;
    for (const WeightKey key : graph.weights.keys)
      costs.push_back(static_cast<double>(round % 2 == 0 ? key : -key));
    const RankFunction rank =
        graphic_rank(graph.vertex_count, {graph.edges.begin(), graph.edges.end()});

    const auto forest = parallel_forest(ForestProblem::of(graph, objective));
    double total = 0;
    for (const EdgeId edge : forest) total += costs[edge];
    ASSERT_EQ(forest.size(), rank(all_elements(costs.size())));
    ASSERT_EQ(forest.size(), rank(forest));
    ASSERT_EQ(total, lightest_basis_by_brute_force(rank, costs));
    ASSERT_EQ(find_forest_fault(graph, forest, objective), std::nullopt);
    for (const ForestMethod& method : kForestMethods) {
      ASSERT_TRUE(method.run(ForestProblem::of(graph, objective)) == forest)
          << method.name << " in round " << round;
    }
  }
}

TEST(Forest, KernelMatchesBoostOnRoadsHubsAndRandomGraphs) {
  expect_kernel_matches_boost(generate_road(150'000, 1));
  expect_kernel_matches_boost(generate_telecom(40'000, 2));
  expect_kernel_matches_boost(generate_random(20'000, 200'000, 3));
  expect_kernel_matches_boost(generate_drift(generate_road(50'000, 4), 0.9, 5));
}

// Most edges join near vertices. Some are loops, some reach far, and some vertices have none.
GraphData graph_with_locality(Dice& dice) {
  GraphData graph;
  graph.vertex_count = 200 + dice.below(3000);
  const std::size_t count = std::size_t{graph.vertex_count} * (1 + dice.below(6)) / 2;
  const unsigned reach = 2 + dice.below(40);
  const unsigned far_in_thousand = dice.below(2) * dice.below(100);
  const unsigned kinds_of_weight = 1U << dice.below(12);
  const WeightKey outlier = dice.below(2) * (WeightKey{1} << (28 + dice.below(30)));
  for (std::size_t edge = 0; edge < count; ++edge) {
    const auto source = static_cast<VertexId>(edge * graph.vertex_count / count);
    const bool far = dice.below(1000) < far_in_thousand;
    graph.edges.push_back(
        {source, (source + dice.below(far ? graph.vertex_count : reach)) % graph.vertex_count});
    graph.weights.keys.push_back(dice.below(kinds_of_weight) - (dice.below(50) == 0 ? outlier : 0));
  }
  return graph;
}

class ShortStretches : public AtEachSimdLevel {};
INSTANTIATE_TEST_SUITE_P(Forest, ShortStretches, all_simd_levels(), simd_level_name);

TEST_P(ShortStretches, MatchBoostThroughManyLevels) {
  Dice dice(6);
  int local_runs = 0;
  for (unsigned round = 0; round < 150; ++round) {
    const ThreadCount threads(1 + dice.below(2));
    const GraphData graph = graph_with_locality(dice);
    const auto problem =
        ForestProblem::of(graph, round % 2 == 0 ? Objective::minimum : Objective::maximum);
    const InputLinks input(problem, Grading(problem));
    Bits chosen(graph.edges.size());
    auto remainder = contract_locally(problem, input, chosen, 200 + dice.below(800));
    local_runs += remainder ? 1 : 0;
    contract_globally(problem, input, std::move(remainder), chosen);
    ASSERT_TRUE(indices_of(chosen) == boost_kruskal_forest(problem)) << "round " << round;
  }
  EXPECT_GT(local_runs, 75);
}

TEST(Forest, KernelMatchesBoostWhenOnlyTheIdsHaveLocality) {
  Dice dice(11);
  int local_runs = 0;
  for (unsigned round = 0; round < 100; ++round) {
    GraphData graph = graph_with_locality(dice);
    for (unsigned crowd = round % 2 * 600; crowd > 0; --crowd) {
      graph.edges.push_back(
          {graph.vertex_count - 1 - dice.below(9), graph.vertex_count - 1 - dice.below(9)});
      graph.weights.keys.push_back(dice.below(3));
    }
    graph.edges = gathered<Edge>(graph.edges,
                                 dice.permutation(static_cast<std::uint32_t>(graph.edges.size())));
    const auto problem = ForestProblem::of(graph, Objective::minimum);
    const InputLinks input(problem, Grading(problem));
    Bits chosen(graph.edges.size());
    auto remainder = contract_by_windows(problem, input, chosen, 400 + dice.below(600));
    local_runs += remainder ? 1 : 0;
    contract_globally(problem, input, std::move(remainder), chosen);
    ASSERT_TRUE(indices_of(chosen) == boost_kruskal_forest(problem)) << "round " << round;
  }
  EXPECT_GT(local_runs, 30);
}

TEST(Forest, KernelMatchesBoostOnFullStretchesAndOverfullWindows) {
  Dice dice(7);
  GraphData graph;
  const auto add = [&](VertexId source, VertexId target) {
    graph.edges.push_back({source, target});
    graph.weights.keys.push_back(dice.below(1U << kGradeBits));
  };
  for (VertexId edge = 0; edge < 2 * kStretchCapacity - 1; ++edge)
    add(edge / 2, edge / 2 + 1 + dice.below(9));
  graph.vertex_count = kStretchCapacity + 10;
  expect_kernel_matches_boost(graph);
  for (VertexId vertex = 0; vertex < 3 * kStretchCapacity; vertex += 50) add(vertex, vertex + 50);
  graph.vertex_count = 3 * kStretchCapacity + 100;
  expect_kernel_matches_boost(graph);
}

TEST(Forest, KernelMatchesBoostWhenAStretchHasTooManyGhosts) {
  Dice dice(8);
  GraphData graph = generate_road(210'000, 3);
  for (std::size_t edge = 70'000; edge < 110'000; ++edge) {
    if (dice.below(4) != 0)
      graph.edges[edge] = {dice.below(graph.vertex_count), dice.below(graph.vertex_count)};
  }
  const auto problem = ForestProblem::of(graph, Objective::minimum);
  ASSERT_FALSE(cut_into_stretches({problem, Grading(problem)}, graph.vertex_count, kStretchCapacity)
                   .empty());
  expect_kernel_matches_boost(graph);
}

TEST(Forest, KernelMatchesBoostWhenVertexIdsAreShuffled) {
  GraphData graph = generate_road(230'000, 1);
  const std::vector<VertexId> names = Dice(5).permutation(graph.vertex_count += 1000);
  for (Edge& edge : graph.edges) edge = {names[edge.source], names[edge.target]};
  ASSERT_FALSE(renumbered_by_appearance(ForestProblem::of(graph, Objective::minimum)).empty());
  expect_kernel_matches_boost(graph);
}

TEST(Forest, KernelFindsLocalityInAReversedList) {
  GraphData graph = generate_road(150'000, 1);
  std::reverse(graph.edges.begin(), graph.edges.end());
  const auto problem = ForestProblem::of(graph, Objective::minimum);
  const InputLinks input(problem, Grading(problem));
  ASSERT_TRUE(cut_into_stretches(input, graph.vertex_count, kStretchCapacity).empty());
  ASSERT_FALSE(
      cut_into_stretches(input.mirrored(graph.vertex_count), graph.vertex_count, kStretchCapacity)
          .empty());
  expect_kernel_matches_boost(graph);
}

// Kinds of weights that stress the grades. `few` is below 3, and `many` below 100,000.
WeightKey awkward_weight(unsigned kind, Dice& dice) {
  const std::uint32_t few = dice.below(3);
  const std::uint32_t many = dice.below(100'000);
  const WeightKey never = 1'000'000'000'000'000'000;
  return std::array<WeightKey, 8>{7,
                                  many,
                                  key_of_real(1.0 + few),
                                  key_of_real(0.1 * (1 + few)),
                                  many < 9 ? never : many,
                                  key_of_real(0.1 * few) + (many < 50 ? many : 0),
                                  many < 5000 ? (few - WeightKey{1}) * never + many : few,
                                  static_cast<WeightKey>(dice.bits())}[kind];
}

TEST(Forest, GradesKeepTheOrderAndHideCostsOnlyWhereTheySaySo) {
  Dice dice(9);
  for (unsigned kind = 0; kind < 8; ++kind) {
    std::vector<WeightKey> weights(40'000);
    for (WeightKey& weight : weights) weight = awkward_weight(kind, dice);
    const Grading grading({0, {}, weights, Objective::minimum});
    EXPECT_EQ(grading.is_coarse(), kind >= 5) << kind;
    std::sort(weights.begin(), weights.end());
    for (std::size_t at = 1; at < weights.size(); ++at) {
      const std::uint32_t grade = grading(weights[at]);
      ASSERT_LE(grading(weights[at - 1]), grade);
      ASSERT_LT(grade, 1U << kGradeBits);
      if (weights[at - 1] == weights[at] || grading(weights[at - 1]) != grade) continue;
      ASSERT_TRUE(grading.is_coarse() && grade % 2 == 1) << kind;
    }
  }
}

TEST(Forest, LowBitsThatAllWeightsShareAreDroppedButNoneThatDiffers) {
  const std::vector<WeightKey> whole{key_of_real(2), key_of_real(3), key_of_real(2.5)};
  EXPECT_EQ(CostScale({0, {}, whole, Objective::minimum}).largest(), 2U);
  EXPECT_EQ(CostScale({0, {}, whole, Objective::maximum})(whole[0]), 2U);

  Dice dice(11);
  for (unsigned round = 0; round < 6; ++round) {
    GraphData graph = generate_road(60'000, round);
    Array<WeightKey>& keys = graph.weights.keys;
    for (WeightKey& key : keys) key = (dice.below(50) - WeightKey{25}) * (WeightKey{1} << 40) + 5;
    // Each block of the scan now shares its low bits, but the blocks do not.
    for (std::size_t edge = Blocks{}.size; round >= 4 && edge < keys.size(); ++edge) --keys[edge];
    const auto problem = ForestProblem::of(graph, objective_of(round % 2 == 0));
    EXPECT_TRUE(parallel_forest(problem) == boost_kruskal_forest(problem)) << round;
    const Array<EdgeId> order = greedy_order(problem);
    EXPECT_TRUE(std::is_sorted(order.begin(), order.end(), [&](EdgeId a, EdgeId b) {
      return problem.precedes(a, b);
    })) << round;
  }
}

TEST(Forest, EveryMethodMatchesBoostOnAwkwardWeights) {
  Dice dice(10);
  for (unsigned round = 0; round < 24; ++round) {
    GraphData graph = round < 8 ? generate_road(30'000, round)
                                : generate_random(round < 16 ? 30'000 : 3000, 40'000, round);
    for (WeightKey& weight : graph.weights.keys) weight = awkward_weight(round % 8, dice);
    const auto problem = ForestProblem::of(graph, objective_of(dice.below(2) == 0));
    const auto expected = boost_kruskal_forest(problem);
    const ThreadCount threads(1 + round % 3);
    EXPECT_TRUE(parallel_forest(problem) == expected) << round;
    Bits by_sorting(graph.edges.size());
    solve_by_sorting(problem, {problem, Grading(problem)}, by_sorting);
    EXPECT_TRUE(indices_of(by_sorting) == expected) << round;
    Bits by_rounds(graph.edges.size());
    contract_globally(problem, {problem, Grading(problem)}, std::nullopt, by_rounds);
    EXPECT_TRUE(indices_of(by_rounds) == expected) << round;
  }
}

TEST(Forest, KernelTellsApartWeightsThatShareTheirLeadingBits) {
  Dice dice(2);
  for (GraphData graph : {generate_road(40'000, 1), generate_random(5'000, 60'000, 2)}) {
    for (WeightKey& key : graph.weights.keys)
      key = (WeightKey{dice.below(3)} - 1) * (INT64_MAX - 9) + dice.below(9);
    expect_kernel_matches_boost(graph);
  }
}

TEST(Forest, KernelBreaksTiesByIdOnPathsStarsAndEqualWeights) {
  for (GraphData graph : {generate_road(40'000, 1), generate_random(5'000, 60'000, 2)}) {
    std::fill(graph.weights.keys.begin(), graph.weights.keys.end(), 7);
    expect_kernel_matches_boost(graph);
  }
  // Every edge of the line has a twin, and a chord closes a triangle. All three weigh the same.
  for (const bool star : {false, true}) {
    GraphData graph;
    graph.vertex_count = 60'000;
    Array<EdgeId> first_of_each;
    for (VertexId vertex = 1; vertex < graph.vertex_count; ++vertex) {
      const VertexId inner = star ? 0 : vertex - 1;
      const VertexId chord = star ? vertex - 1 : vertex - std::min(vertex, 2U);
      first_of_each.push_back(static_cast<EdgeId>(graph.edges.size()));
      graph.edges.insert(graph.edges.end(), {{inner, vertex}, {vertex, chord}, {vertex, inner}});
      graph.weights.keys.insert(graph.weights.keys.end(), 3, vertex / 1000);
    }
    EXPECT_TRUE(parallel_forest(ForestProblem::of(graph, Objective::minimum)) == first_of_each);
    expect_kernel_matches_boost(graph);
  }
}

TEST(Forest, GreedyOrderIsByWeightThenPredictionThenId) {
  Dice dice(3);
  for (const unsigned bits : {1U, 20U, 32U, 33U, 64U}) {
    std::vector<WeightKey> weights(3000);
    std::vector<std::uint8_t> first(weights.size());
    for (std::size_t edge = 0; edge < weights.size(); ++edge) {
      weights[edge] =
          edge % 3 == 1 ? weights[edge - 1] : static_cast<WeightKey>(dice.bits() >> (64 - bits));
      first[edge] = static_cast<std::uint8_t>(dice.below(3));
    }
    for (const Objective objective : {Objective::minimum, Objective::maximum}) {
      std::vector<EdgeId> expected = all_elements(weights.size());
      std::stable_sort(expected.begin(), expected.end(), [&](EdgeId a, EdgeId b) {
        if (weights[a] == weights[b]) return first[a] != 0 && first[b] == 0;
        return (weights[a] < weights[b]) == (objective == Objective::minimum);
      });
      const auto order = greedy_order({0, {}, weights, objective}, first);
      EXPECT_TRUE(std::equal(order.begin(), order.end(), expected.begin())) << bits << " bits";
    }
  }
}

TEST(Verifier, AcceptsExactlyTheMinimumSpanningForests) {
  Dice dice(4);
  for (int round = 0; round < 200; ++round) {
    const GraphData graph = random_multigraph(dice, 5, 7);
    const std::vector<double> weights(graph.weights.keys.begin(), graph.weights.keys.end());
    const RankFunction rank =
        graphic_rank(graph.vertex_count, {graph.edges.begin(), graph.edges.end()});
    const double lightest = lightest_basis_by_brute_force(rank, weights);
    for (std::uint32_t mask = 0; mask < 1U << weights.size(); ++mask) {
      const std::vector<EdgeId> set = subset_of(mask);
      const bool spanning =
          rank(set) == set.size() && set.size() == rank(all_elements(weights.size()));
      const bool minimum = spanning && std::stod(graph.weights.total(set)) == lightest;
      ASSERT_EQ(!find_forest_fault(graph, set, Objective::minimum), minimum);
      ASSERT_EQ(!find_forest_fault(graph, set, std::nullopt), spanning);
    }
  }
}

}  // namespace
}  // namespace spanwise::test
