#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <vector>

#include "trees/bottlenecks.hpp"

namespace spanwise::test {
namespace {

// Spreads from `start` over the links until nothing changes.
std::vector<double> path_maxima_from(VertexId start, VertexId size,
                                     const std::vector<Bottlenecks::Link>& links) {
  std::vector<double> maxima(size, std::numeric_limits<double>::infinity());
  maxima[start] = 0;
  for (VertexId round = 0; round < size; ++round) {
    for (const auto [cost, ends] : links) {
      maxima[ends.source] = std::min(maxima[ends.source], std::max(maxima[ends.target], cost));
      maxima[ends.target] = std::min(maxima[ends.target], std::max(maxima[ends.source], cost));
    }
  }
  return maxima;
}

TEST(Bottlenecks, MatchBruteForceOnRandomForests) {
  std::mt19937 random(1);
  for (VertexId size = 1; size <= 40; ++size) {
    std::vector<VertexId> numbers(size);
    std::iota(numbers.begin(), numbers.end(), 0);
    std::shuffle(numbers.begin(), numbers.end(), random);
    std::vector<Bottlenecks::Link> links;
    for (VertexId at = 1; at < size; ++at) {
      if (random() % 10 == 0) continue;
      links.push_back({static_cast<double>(random() % 20), {numbers[at], numbers[random() % at]}});
    }
    const Bottlenecks bottlenecks(size, links);
    for (VertexId from = 0; from < size; ++from) {
      const std::vector<double> expected = path_maxima_from(from, size, links);
      for (VertexId to = 0; to < size; ++to) ASSERT_EQ(bottlenecks.between(from, to), expected[to]);
    }
  }
}

}  // namespace
}  // namespace spanwise::test
