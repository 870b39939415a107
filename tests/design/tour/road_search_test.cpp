#include "design/tour/road_search.hpp"

#include <gtest/gtest.h>

#include <random>

#include "paths/regions.hpp"

namespace spanwise::touring {
namespace {

// Most edges end at one of three hubs, and many costs are equal or 0.
Roads roads_with_hubs(unsigned seed) {
  constexpr VertexId kSize = 90;
  std::mt19937 random(seed);
  Array<Edge> edges;
  Array<double> costs;
  for (VertexId vertex = 1; vertex < kSize; ++vertex) {
    for (const VertexId choices : {std::min(vertex, 3U), vertex}) {
      edges.push_back({vertex, static_cast<VertexId>(random() % choices)});
      costs.push_back(static_cast<double>(seed % 2 + random() % (1 + seed)));
    }
  }
  return Roads(Network(kSize, std::move(edges), std::move(costs)));
}

TEST(RoadSearch, AgreesWithPlainDijkstraAmongHubs) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Roads roads = roads_with_hubs(seed);
    RoadSearch search(roads);
    for (VertexId from = 0; from < roads.size(); ++from) {
      const Regions plain(roads, roads.costs, std::span(&from, 1));
      std::vector<double> settled;
      search.explore(from, [&](VertexId vertex, double distance) {
        EXPECT_EQ(distance, plain[vertex].distance);
        settled.push_back(distance);
        return true;
      });
      ASSERT_EQ(settled.size(), roads.size());
      ASSERT_TRUE(std::is_sorted(settled.begin(), settled.end()));
      for (VertexId to = 0; to < roads.size(); ++to) {
        ASSERT_EQ(search.distance(from, to, plain[to].distance + 1), plain[to].distance);
        VertexId here = from;
        double length = 0;
        for (const EdgeId edge : search.shortest_path(from, to)) {
          here = roads.across(edge, here);
          length += roads.costs[edge];
        }
        ASSERT_EQ(here, to);
        ASSERT_EQ(length, plain[to].distance);
      }
    }
  }
}

TEST(RoadSearch, TakesFewStepsOfAHubToFindTheNearest) {
  constexpr VertexId kLeaves = 10'000;
  Array<Edge> edges;
  for (VertexId leaf = 1; leaf <= kLeaves; ++leaf) edges.push_back({0, leaf});
  const Roads star(Network(kLeaves + 1, std::move(edges), Array<double>(kLeaves, 1)));
  SearchBall ball(star, 1);
  ball.start_at(kLeaves);
  for (int settled = 0; settled < 20;)
    settled += ball.grow([](VertexId, double) {}) != kNoVertex ? 1 : 0;
  EXPECT_LT(ball.work(), 200U);
}

}  // namespace
}  // namespace spanwise::touring
