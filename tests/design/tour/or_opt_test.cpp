#include "design/tour/moves/or_opt.hpp"

#include <gtest/gtest.h>

#include "design/tour/move_bench.hpp"

namespace spanwise::test {
namespace {

// The points lie on a rectangle of 60 by 8. Stops 2 and 3 belong to its top side.
TEST(OrOptMove, CarriesTwoStraysBackToTheirSide) {
  MoveBench bench(
      {{0, 0}, {25, 0}, {29, 8}, {31, 8}, {35, 0}, {60, 0}, {60, 8}, {33, 8}, {27, 8}, {0, 8}});
  bench.apply([](auto& tour) { return touring::try_or_opt(tour, 2, true); });
  bench.apply_everywhere(touring::try_or_opt);
  EXPECT_DOUBLE_EQ(bench.length(), 2 * (60 + 8));
}

TEST(OrOptMove, KeepsTheContractOnToursAndPathsAndChangesThreeLegsAtMost) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    MoveBench bench(MoveBench::scattered(30, seed), seed % 2 == 0 ? 0 : 4);
    EXPECT_EQ(bench.apply_everywhere(touring::try_or_opt), 3U);
  }
}

}  // namespace
}  // namespace spanwise::test
