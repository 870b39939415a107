#include <gtest/gtest.h>

#include "design/steiner/instances.hpp"

namespace spanwise::steiner::test {
namespace {

TEST(VertexInsertion, TakesInAHubThatNoSinglePathGainsBy) {
  const Instance instance = instance_of({{0, 1, 5}, {1, 2, 5}, {0, 3, 3}, {1, 3, 3}, {2, 3, 3}},
                                        {kEndless, kEndless, kEndless, 0});
  expect_only_move_that_improves(insert_vertices, instance, {0, 1, 2}, 9);
}

TEST(VertexInsertion, TakesInOnlyTheSiteWhosePrizePaysForItsEdge) {
  const Instance instance =
      instance_of({{0, 1, 5}, {1, 2, 3}, {1, 3, 3}}, {kEndless, kEndless, 4, 2});
  expect_only_move_that_improves(insert_vertices, instance, {0, 1}, 5 + 3 + 2);
}

TEST(VertexInsertion, KeepsTheContractOnRandomTrees) {
  expect_move_keeps_contract(insert_vertices);
}

}  // namespace
}  // namespace spanwise::steiner::test
