#include "design/tour/moves/lin_kernighan.hpp"

#include <gtest/gtest.h>

#include "design/tour/move_bench.hpp"

namespace spanwise::test {
namespace {

TEST(LinKernighanMove, UncrossesARectangleAndThenLeavesItAlone) {
  MoveBench bench({{0, 0}, {4, 3}, {4, 0}, {0, 3}});
  const auto from_first = [](auto& tour) { return touring::try_lin_kernighan(tour, 0, true); };
  EXPECT_EQ(bench.apply(from_first).gain, (5 + 5) - (4 + 4));
  EXPECT_EQ(bench.apply_everywhere(touring::try_lin_kernighan), 0U);
}

TEST(LinKernighanMove, KeepsTheContractOnToursAndPathsWithChainsOfSeveralFlips) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    MoveBench bench(MoveBench::scattered(30, seed), seed % 2 == 0 ? 0 : 4);
    EXPECT_GT(bench.apply_everywhere(touring::try_lin_kernighan), 3U);
  }
}

}  // namespace
}  // namespace spanwise::test
