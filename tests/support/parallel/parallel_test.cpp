#include "support/parallel/parallel.hpp"

#include <stdexcept>
#include <thread>

#include "harness/sandbox.hpp"
#include "harness/simd_levels.hpp"
#include "harness/small_matroids.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/pipeline.hpp"

namespace spanwise::test {
namespace {

TEST(Parallel, EveryTaskRunsOnceAtAnyThreadCount) {
  for (const unsigned threads : {1U, 2U, 7U}) {
    const ThreadCount count(threads);
    for (const std::size_t tasks : {0U, 1U, 3U, 1000U}) {
      std::vector<std::atomic<int>> runs(tasks);
      parallel_tasks(tasks, [&](std::size_t index) { ++runs[index]; });
      EXPECT_EQ(std::count(runs.begin(), runs.end(), 1), tasks);
    }
    EXPECT_THROW(parallel_tasks(50,
                                [](std::size_t index) {
                                  if (index == 40) throw std::range_error("40");
                                }),
                 std::range_error);
  }
}

class IndicesOf : public AtEachSimdLevel {};
INSTANTIATE_TEST_SUITE_P(Parallel, IndicesOf, all_simd_levels(), simd_level_name);

TEST_P(IndicesOf, AreThoseOfTheBytesThatAreNotZero) {
  Dice dice(1);
  for (unsigned round = 0; round < 60; ++round) {
    Flags flags(dice.below(round < 50 ? 100 : 100'000));
    const unsigned rarity = 1 + dice.below(20);
    Array<std::uint32_t> expected;
    for (std::uint32_t at = 0; at < flags.size(); ++at) {
      flags[at] = static_cast<std::uint8_t>(dice.below(rarity) == 0 ? 1U << dice.below(8) : 0);
      if (flags[at] != 0) expected.push_back(at);
    }
    ASSERT_TRUE(indices_of(flags) == expected) << "round " << round;
  }
}

// Some items take longer than the others, and the two in `bad` throw their numbers.
std::vector<std::size_t> joined_items(std::size_t count, std::pair<std::size_t, std::size_t> bad) {
  struct Item {
    Block block{};
  };
  std::vector<std::size_t> joined;
  std::atomic<std::size_t> finished = 0;
  run_block_pipeline<Item>(
      {count, 1},
      [&](Item& item) {
        const std::size_t index = item.block.index;
        if (index % 50 == 0) std::this_thread::sleep_for(std::chrono::milliseconds(2));
        if (index == bad.first || index == bad.second)
          throw std::range_error(std::to_string(index));
      },
      [&](Item& item) { joined.push_back(item.block.index); }, [&](Item&) { ++finished; });
  EXPECT_EQ(finished, count);
  return joined;
}

TEST(Pipeline, JoinsInOrderAndThrowsTheEarliestFailure) {
  std::vector<std::size_t> expected(300);
  std::iota(expected.begin(), expected.end(), 0);
  for (const unsigned threads : {1U, 2U, 7U}) {
    const ThreadCount count(threads);
    EXPECT_EQ(joined_items(300, {300, 300}), expected);
    try {
      joined_items(300, {100, 101});
      ADD_FAILURE() << "nothing was thrown";
    } catch (const std::range_error& error) {
      EXPECT_STREQ(error.what(), "100");
    }
  }
}

}  // namespace
}  // namespace spanwise::test
