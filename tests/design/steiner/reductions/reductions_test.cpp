#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "design/steiner/instances.hpp"
#include "design/steiner/reductions/distance_tests.hpp"
#include "design/steiner/reductions/reduced_costs.hpp"
#include "design/steiner/reductions/reductions.hpp"
#include "design/steiner/search.hpp"

namespace spanwise::steiner::test {
namespace {

constexpr VertexId kBruteForceSize = 10;

double optimum_after(const Instance& instance, const Fates& fates) {
  const Contraction contraction = contract(instance, fates);
  double objective = brute_force_optimum(contraction.instance);
  for (const EdgeId edge : contraction.fixed_edges) objective += instance.network.costs[edge];
  return objective;
}

void expect_test_keeps_optimum(void (DistanceTests::*test)(Fates&) const, Fate verdict) {
  std::mt19937 random(2);
  std::ptrdiff_t verdicts = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Instance instance = random_instance(random, kBruteForceSize, SiteMix::required);
    Fates fates(instance.network.edges.size(), kKeep);
    (DistanceTests(instance).*test)(fates);
    verdicts += std::count(fates.begin(), fates.end(), verdict);
    EXPECT_EQ(optimum_after(instance, fates), brute_force_optimum(instance)) << trial;
  }
  EXPECT_GE(verdicts, 100);
}

TEST(SteinerReductions, DroppingLongEdgesKeepsTheOptimum) {
  expect_test_keeps_optimum(&DistanceTests::drop_long_edges, kDrop);
}

TEST(SteinerReductions, FixingShortLinksKeepsTheOptimum) {
  expect_test_keeps_optimum(&DistanceTests::fix_short_links, kFix);
}

TEST(SteinerReductions, FixingNearestVerticesKeepsTheOptimum) {
  expect_test_keeps_optimum(&DistanceTests::fix_nearest_vertices, kFix);
}

TEST(SteinerReductions, DegreeTestsLeaveOneEdgeOfAChainWithADeadEndAndATwin) {
  const Instance instance = instance_of({{0, 1, 7}, {0, 1, 2}, {1, 2, 3}, {1, 3, 1}}, {9, 0, 9, 0});
  const Contraction contraction = contract(instance, Fates(4, kKeep));
  ASSERT_EQ(contraction.instance.network.edges.size(), 1U);
  EXPECT_EQ(contraction.instance.network.costs[0], 5);
  EXPECT_EQ(contraction.chains, (Array<EdgeId>{1, 2}));
}

TEST(SteinerReductions, DegreeTestsKeepTheOptimum) {
  std::mt19937 random(3);
  for (const SiteMix mix : kSiteMixes) {
    for (int trial = 0; trial < 60; ++trial) {
      const Instance instance = random_instance(random, kBruteForceSize, mix);
      EXPECT_EQ(optimum_after(instance, Fates(instance.network.edges.size(), kKeep)),
                brute_force_optimum(instance));
    }
  }
}

TEST(SteinerReductions, ReducedCostsKeepTheOptimumWhenAWorseTreeIsKnown) {
  std::mt19937 random(4);
  for (const SiteMix mix : kSiteMixes) {
    std::ptrdiff_t dropped = 0;
    for (int trial = 0; trial < 60; ++trial) {
      const Instance instance = random_instance(random, kBruteForceSize, mix);
      const double optimum = brute_force_optimum(instance);
      AscentPlan plan{.root_arc_cost = 50};
      if (instance.has_required_sites()) plan = {.root = instance.sites[0]};
      const Fates fates = reduced_cost_test(instance, dual_ascent(instance, plan, {}), optimum + 1);
      dropped += std::count(fates.begin(), fates.end(), kDrop);
      EXPECT_EQ(optimum_after(instance, fates), optimum);
    }
    EXPECT_GE(dropped, 100);
  }
}

TEST(SteinerReductions, AllTogetherKeepTheOptimumAndLiftItBack) {
  std::mt19937 random(5);
  for (const SiteMix mix : kSiteMixes) {
    for (int trial = 0; trial < 60; ++trial) {
      const Instance instance = random_instance(random, kBruteForceSize, mix);
      const double optimum = brute_force_optimum(instance);
      Reductions reductions(instance);
      reductions.reduce(Fates(instance.network.edges.size(), kKeep));
      EXPECT_EQ(brute_force_optimum(reductions.smallest()) + reductions.fixed_cost(), optimum);
      const Tree lifted = reductions.lifted(solve(reductions.smallest(), {.effort = 0.1}).tree);
      expect_sound(instance, instance.network.costs, lifted);
      EXPECT_EQ(lifted.objective, optimum);
    }
  }
}

}  // namespace
}  // namespace spanwise::steiner::test
