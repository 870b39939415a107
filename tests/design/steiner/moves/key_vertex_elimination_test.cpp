#include <gtest/gtest.h>

#include "design/steiner/instances.hpp"

namespace spanwise::steiner::test {
namespace {

// Three sites hang from vertex 3 at 3 each. Two paths of 4 join them too, so neither gains alone.
Instance fork_with_bypasses(double prize_of_fork) {
  return instance_of({{0, 3, 3}, {1, 3, 3}, {2, 3, 3}, {0, 4, 2}, {4, 1, 2}, {1, 5, 2}, {5, 2, 2}},
                     {kEndless, kEndless, kEndless, prize_of_fork, 0, 0});
}

TEST(KeyVertexElimination, ReplacesAForkThatNoSinglePathCan) {
  expect_only_move_that_improves(eliminate_key_vertices, fork_with_bypasses(0), {0, 1, 2, 3}, 8);
}

TEST(KeyVertexElimination, CountsThePrizeThatIsLost) {
  expect_only_move_that_improves(eliminate_key_vertices, fork_with_bypasses(0.5), {0, 1, 2, 3},
                                 8.5);
  const Instance instance = fork_with_bypasses(2);
  const Tree start{{0, 3, 1, 2}, {0, 1, 2}, 9};
  EXPECT_EQ(eliminate_key_vertices(instance, instance.network.costs, start).edges, start.edges);
}

TEST(KeyVertexElimination, KeepsTheContractOnRandomTrees) {
  expect_move_keeps_contract(eliminate_key_vertices);
}

TEST(KeyVertexElimination, KeepsTheContractInOnePassWithKeyPathExchange) {
  expect_move_keeps_contract(eliminate_and_exchange);
}

}  // namespace
}  // namespace spanwise::steiner::test
