#include "design/tour/moves/double_bridge.hpp"

#include <gtest/gtest.h>

#include "design/tour/move_bench.hpp"

namespace spanwise::test {
namespace {

TEST(DoubleBridgeMove, KeepsTheContractOnToursAndPathsAndCanBeUndone) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    MoveBench bench(MoveBench::scattered(30, seed), seed % 2 == 0 ? 0 : 4);
    const MoveBench::Order at_first = bench.order();
    spanwise::Dice dice(seed, 0);
    std::size_t most_legs = 0;
    for (unsigned kicks = 0; kicks < 40; ++kicks) {
      const auto steps_before = bench.tour().steps();
      const auto outcome =
          bench.apply([&](auto& tour) { return touring::kick_with_double_bridge(tour, dice); });
      most_legs = std::max(most_legs, outcome.new_legs);
      EXPECT_GT(bench.tour().steps(), steps_before);
    }
    EXPECT_EQ(most_legs, 4U);
    bench.tour().undo_changes();
    EXPECT_EQ(bench.order(), at_first);
  }
}

}  // namespace
}  // namespace spanwise::test
