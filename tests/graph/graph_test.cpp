#include <map>

#include "graph/cluster/clustering.hpp"
#include "graph/generate/generators.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"

namespace spanwise::test {
namespace {

TEST(Offsets, ComeBackWholeThoughTheirLowBitsWrapRound) {
  Dice dice(5);
  Offsets<std::uint8_t> offsets;
  std::vector<std::uint64_t> expected{0};
  offsets.push_back(0);
  for (int round = 0; round < 300; ++round) {
    Offsets<std::uint8_t> more;
    const std::uint64_t base = expected.back();
    for (std::uint32_t count = dice.below(5); count > 0; --count) {
      more.push_back(more.last() + dice.below(round % 3 == 0 ? 700 : 20));
      expected.push_back(base + more.last());
    }
    offsets.append(more);
    expected.resize(expected.size() + dice.below(3), std::uint64_t{expected.back()});
    offsets.fill_to(expected.size());
  }
  ASSERT_EQ(offsets.size(), expected.size());
  for (std::size_t at = 0; at < expected.size(); ++at) ASSERT_EQ(offsets[at], expected[at]) << at;
}

TEST(Names, HaveOneKeyWhetherOrNotTheirDigitsAreReadEightAtATime) {
  Dice dice(6);
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (std::size_t at = 0; at < 40; ++at)
      text += dice.below(25) == 0 ? "/:x \xff\xb5"[dice.below(6)] : "0123456789"[dice.below(10)];
    const std::string_view name(text.data(), dice.below(21));
    ASSERT_EQ(NameKey(PaddedText{name}), NameKey(name)) << name;
  }
}

TEST(Generators, RoadsAreConnectedSparseAndSkewed) {
  GraphData graph = generate_road(100'000, 7);
  EXPECT_NEAR(static_cast<double>(graph.edges.size()) / graph.vertex_count, 1.2, 0.02);
  EXPECT_EQ(count_components(graph, all_elements(graph.edges.size())), 1U);
  auto& keys = graph.weights.keys;
  std::sort(keys.begin(), keys.end());
  EXPECT_GT(keys.back(), 20 * keys[keys.size() / 2]);
  EXPECT_GE(keys.front(), 1);
}

TEST(Generators, TelecomNetworksAreConnectedAndHaveHubs) {
  const GraphData graph = generate_telecom(10'000, 7);
  EXPECT_EQ(count_components(graph, all_elements(graph.edges.size())), 1U);
  std::vector<int> degrees(graph.vertex_count);
  for (const Edge edge : graph.edges) ++degrees[edge.target];
  EXPECT_GT(*std::max_element(degrees.begin(), degrees.end()), 100);
}

TEST(Generators, DriftDropsHalfOfItsRateAndScalesTheOtherHalf) {
  GraphData graph = generate_road(100'000, 7);
  std::fill(graph.weights.keys.begin(), graph.weights.keys.end(), 100'000);
  const GraphData older = generate_drift(graph, 0.1, 3);
  const auto& keys = older.weights.keys;
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(graph.edges.size());
  };
  EXPECT_NEAR(share(keys.size()), 0.95, 0.003);
  EXPECT_NEAR(share(std::count(keys.begin(), keys.end(), 100'000)), 0.9, 0.003);
  EXPECT_GE(range_of(keys).lightest, 50'000);
  EXPECT_LE(range_of(keys).heaviest, 200'000);
}

TEST(Clustering, EveryMethodKeepsNearItsSizeAndCutsFewRoads) {
  const GraphData graph = generate_road(20'000, 7);
  for (const auto method : {grow_clusters, metis_clusters, geographic_clusters}) {
    const Clusters clusters = method(graph, 1000);
    std::map<std::uint32_t, int> sizes;
    for (const std::uint32_t cluster : clusters) EXPECT_LE(++sizes[cluster], 1050);
    const auto cut = std::count_if(graph.edges.begin(), graph.edges.end(), [&](Edge edge) {
      return clusters[edge.source] != clusters[edge.target];
    });
    EXPECT_LT(cut, graph.edges.size() / 10);
  }
}

// The definition, for a graph that is one region.
Clusters clusters_by_plain_search(const GraphData& graph, std::size_t size) {
  std::vector<std::vector<VertexId>> neighbours(graph.vertex_count);
  for (const Edge edge : graph.edges) {
    neighbours[edge.source].push_back(edge.target);
    neighbours[edge.target].push_back(edge.source);
  }
  Clusters clusters(graph.vertex_count, kNoVertex);
  for (VertexId seed = 0; seed < graph.vertex_count; ++seed) {
    if (clusters[seed] != kNoVertex) continue;
    std::vector<VertexId> members{clusters[seed] = seed};
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const VertexId other : neighbours[members[next]]) {
        if (members.size() == size || clusters[other] != kNoVertex) continue;
        clusters[other] = seed;
        members.push_back(other);
      }
    }
  }
  return clusters;
}

TEST(Clustering, GrowsBreadthFirstInTheOrderOfTheEdges) {
  Dice dice(41);
  for (int round = 0; round < 500; ++round) {
    const GraphData graph = random_multigraph(dice, 40, 150);
    const std::size_t size = 1 + dice.below(45);
    ASSERT_TRUE(grow_clusters(graph, size) == clusters_by_plain_search(graph, size)) << round;
  }
}

TEST(Clustering, StopsAtTheEndOfARegionAndFindsItsEdgesAnywhereInTheList) {
  constexpr VertexId kRegion = 1 << 21;
  GraphData graph;
  graph.vertex_count = kRegion + 4;
  graph.edges.assign(40'000, {0, 1});
  graph.edges[1] = {kRegion + 1, kRegion + 2};
  graph.edges[2] = {kRegion - 1, kRegion};
  graph.edges.back() = {kRegion + 3, kRegion + 2};
  const Clusters clusters = grow_clusters(graph, 10);
  EXPECT_EQ(clusters[1], 0U);
  EXPECT_EQ(std::vector(clusters.end() - 5, clusters.end()),
            (std::vector{kRegion - 1, kRegion, kRegion + 1, kRegion + 1, kRegion + 1}));
}

TEST(Weights, KeysOfRealsSortAsTheRealsDo) {
  const std::vector<double> ascending{-1e308, -2.5, -5e-324, 0, 5e-324, 1e-12, 1, 1e308};
  for (std::size_t at = 1; at < ascending.size(); ++at) {
    EXPECT_LT(key_of_real(ascending[at - 1]), key_of_real(ascending[at]));
    EXPECT_EQ(real_of_key(key_of_real(ascending[at])), ascending[at]);
  }
  EXPECT_EQ(key_of_real(-0.0), key_of_real(0.0));
}

TEST(Weights, TotalsNeitherOverflowNorLoseSmallTerms) {
  EXPECT_EQ((Weights{{INT64_MIN, INT64_MIN}, false}.total(all_elements(2))),
            "-18446744073709551616");
  EXPECT_EQ((Weights{{key_of_real(1e30), key_of_real(1), key_of_real(-1e30)}, true}.total(
                all_elements(3))),
            "1");
  EXPECT_EQ((Weights{{key_of_real(1e308), key_of_real(1e308)}, true}.total(all_elements(2))),
            "2e+308");
}

}  // namespace
}  // namespace spanwise::test
