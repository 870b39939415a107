#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "design/steiner/construction.hpp"
#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/instances.hpp"

namespace spanwise::steiner::test {
namespace {

TEST(DualAscent, GivesTheDistanceBetweenTwoSites) {
  const Instance instance = instance_of({{0, 2, 1}, {2, 3, 2}, {3, 1, 4}, {0, 3, 5}, {2, 1, 7}},
                                        {kEndless, kEndless, 0, 0});
  EXPECT_EQ(dual_ascent(instance, {.root = 0}, {}).bound, 1 + 2 + 4);
}

TEST(DualAscent, CountsASharedTrunkOnceAndASiteForNoMoreThanItsPrize) {
  const Instance instance = instance_of({{0, 1, 10}, {1, 2, 2}, {1, 3, 3}, {1, 4, 9}},
                                        {kEndless, 0, kEndless, kEndless, 4});
  EXPECT_EQ(dual_ascent(instance, {.root = 0}, {}).bound, 10 + 2 + 3 + 4);
}

// Site 2 rests once its cut holds site 1, whose prize then runs out. It must go on by itself.
TEST(DualAscent, WakesASiteWhoseLeaderGivesUp) {
  const Instance instance = instance_of({{0, 3, 50}, {0, 3, 50}, {3, 1, 10}, {3, 1, 10}, {1, 2, 1}},
                                        {kEndless, 2, kEndless, 0});
  EXPECT_EQ(dual_ascent(instance, {.root = 0}, {}).bound, 50 + 10 + 1);
}

void expect_feasible_dual(const Instance& instance, const Ascent& ascent) {
  for (std::size_t arc = 0; arc < ascent.reduced_costs.size(); ++arc) {
    EXPECT_GE(ascent.reduced_costs[arc], 0);
    EXPECT_LE(ascent.reduced_costs[arc], instance.network.costs[arc / 2]);
  }
  EXPECT_GE(*std::min_element(ascent.root_arcs.begin(), ascent.root_arcs.end()), 0);
}

TEST(DualAscent, NeverPassesTheOptimumNorLeavesANegativeReducedCost) {
  std::mt19937 random(6);
  for (const SiteMix mix : kSiteMixes) {
    int tight = 0;
    for (int trial = 0; trial < 100; ++trial) {
      const Instance instance = random_instance(random, 10, mix);
      const double optimum = brute_force_optimum(instance);
      const Tree guide = join_regions(instance).tree;
      AscentPlan plan{.guide = trial % 2 == 0 ? &guide : nullptr, .cut_growth = trial % 3 / 2.0};
      if (instance.has_required_sites()) {
        plan.root = instance.sites[random() % instance.required_count];
      } else if (trial % 4 == 3) {
        plan.root_arc_cost = static_cast<double>(random() % 200);  // Any gives a true bound.
      } else {
        // The best tree's net worth, which the search aims for.
        plan.root_arc_cost = -optimum;
        for (const VertexId site : instance.sites) plan.root_arc_cost += instance.prizes[site];
      }
      const Ascent ascent = dual_ascent(instance, plan, {});
      expect_feasible_dual(instance, ascent);
      EXPECT_LE(ascent.bound, optimum);
      if (ascent.bound == optimum) ++tight;
    }
    EXPECT_GE(tight, 25);  // A bound of 0 would pass all the rest.
  }
}

}  // namespace
}  // namespace spanwise::steiner::test
