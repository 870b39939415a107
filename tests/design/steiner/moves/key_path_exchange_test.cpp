#include <gtest/gtest.h>

#include "design/steiner/instances.hpp"

namespace spanwise::steiner::test {
namespace {

TEST(KeyPathExchange, TakesAShorterPathBetweenTwoSites) {
  const Instance instance = instance_of({{0, 4, 5}, {4, 1, 5}, {0, 2, 3}, {2, 3, 3}, {3, 1, 3}},
                                        {kEndless, kEndless, 0, 0, 0});
  expect_only_move_that_improves(exchange_key_paths, instance, {0, 1, 4}, 9);
}

// Vertex 3 is nearest to vertex 2, which goes. No boundary edge of the other regions shows the
// path.
TEST(KeyPathExchange, FindsAPathThroughTheRegionOfARemovedVertex) {
  const Instance instance =
      instance_of({{0, 2, 5}, {2, 1, 5}, {2, 3, 1}, {3, 4, 1}, {0, 3, 4}, {4, 1, 4}},
                  {kEndless, kEndless, 0, 0, 0});
  const Tree start{{0, 2, 1}, {0, 1}, 10};
  EXPECT_EQ(exchange_key_paths(instance, instance.network.costs, start).objective, 9);
}

TEST(KeyPathExchange, KeepsTheContractOnRandomTrees) {
  expect_move_keeps_contract(exchange_key_paths);
}

}  // namespace
}  // namespace spanwise::steiner::test
