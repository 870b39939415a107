// The searches are seeded and count their work in steps, so their results are the same on every
// machine. These pins catch a change that was meant to leave them alone. They say nothing of
// quality: a change that is meant to alter a search sets them anew, if the other tests agree.
#include <gtest/gtest.h>

#include <fmt/format.h>

#include <random>

#include "spanwise/generate.hpp"
#include "spanwise/sites.hpp"
#include "support/text/digest.hpp"

namespace spanwise::test {
namespace {

std::string fingerprint_of(const Design& design) {
  const std::vector<EdgeId> edges = design.edges();
  return fmt::format("{:.3f} >= {:.3f}, edges {}", design.objective(), design.lower_bound(),
                     quick_hash_of_array<EdgeId>(edges).substr(0, 8));
}

SiteOptions sites_on(const Graph& graph, unsigned count, unsigned effort) {
  std::mt19937 random(count);
  SiteOptions options{.effort = effort};
  for (unsigned site = 0; site < count; ++site) {
    options.site_list.push_back({.vertex = static_cast<VertexId>(random() % graph.vertex_count()),
                                 .name = fmt::format("site {}", site)});
  }
  return options;
}

SiteOptions with_prizes(SiteOptions options, unsigned highest) {
  std::mt19937 random(highest);
  for (Site& site : options.site_list) site.prize = static_cast<double>(random() % highest);
  return options;
}

Graph random_points(unsigned count) {
  std::mt19937 random(count);
  std::vector<Location> points(count);
  for (Location& point : points)
    point = {static_cast<double>(random() % 100'000), static_cast<double>(random() % 100'000)};
  return Graph::from_points(points, false);
}

// Nearly equal weights on a hypercube defeat the reductions and the bound, so the search runs on.
Graph hypercube(unsigned dimensions) {
  std::mt19937 random(dimensions);
  std::vector<Edge> edges;
  std::vector<double> weights;
  for (VertexId vertex = 0; vertex < 1U << dimensions; ++vertex) {
    for (VertexId bit = 1; bit < 1U << dimensions; bit *= 2) {
      if ((vertex & bit) != 0) continue;
      edges.push_back({vertex, vertex | bit});
      weights.push_back(static_cast<double>(100 + random() % 10));
    }
  }
  return {1U << dimensions, edges, weights};
}

TEST(PinnedResults, TreesThatAreNotProvenBest) {
  const Graph cube = hypercube(9);
  EXPECT_EQ(fingerprint_of(connect(cube, sites_on(cube, 130, 2))),
            "12542.000 >= 12461.000, edges d94d8fbe");
  EXPECT_EQ(fingerprint_of(connect(cube, with_prizes(sites_on(cube, 130, 2), 500))),
            "11583.000 >= 11446.000, edges 6d480147");
  const Graph roads = generate_graph("road", {.vertices = 40'000});
  EXPECT_EQ(fingerprint_of(connect(roads, sites_on(roads, 1000, 1))),
            "27899910.000 >= 27710358.000, edges 454374a8");
}

TEST(PinnedResults, Trees) {
  const Graph roads = generate_graph("road", {.vertices = 4000});
  EXPECT_EQ(fingerprint_of(connect(roads, sites_on(roads, 200, 0))),
            "3989233.000 >= 2218631.000, edges 6deddcbe");
  EXPECT_EQ(fingerprint_of(connect(roads, sites_on(roads, 200, 2))),
            "3855403.000 >= 3855403.000, edges 7e1eaaf2");
  const Graph dense = generate_graph("random", {.vertices = 500, .edges = 3000});
  EXPECT_EQ(fingerprint_of(connect(dense, sites_on(dense, 120, 2))),
            "18412148.000 >= 18412148.000, edges eaa4dcf2");
  const Graph telecom = generate_graph("telecom", {.vertices = 2000});
  EXPECT_EQ(fingerprint_of(connect(telecom, sites_on(telecom, 150, 1))),
            "43149110.000 >= 43149110.000, edges 5b860a88");
}

TEST(PinnedResults, TreesWithPrizes) {
  const Graph roads = generate_graph("road", {.vertices = 3000, .seed = 2});
  SiteOptions options = with_prizes(sites_on(roads, 300, 2), 60'000);
  EXPECT_EQ(fingerprint_of(connect(roads, options)), "3997769.000 >= 3997769.000, edges 112f10bc");
  options.roots = {"site 0", "site 1"};
  EXPECT_EQ(fingerprint_of(connect(roads, options)), "3970457.000 >= 3967649.000, edges 34d8ca3e");
}

TEST(PinnedResults, TripsOnRoads) {
  const Graph roads = generate_graph("road", {.vertices = 4000, .seed = 3});
  EXPECT_EQ(fingerprint_of(tour(roads, sites_on(roads, 12, 1))),
            "1578013.000 >= 1578013.000, edges c79a35a9");
  EXPECT_EQ(fingerprint_of(tour(roads, sites_on(roads, 300, 0))),
            "10158686.000 >= 6151517.000, edges 3396cf6e");
  EXPECT_EQ(fingerprint_of(tour(roads, sites_on(roads, 300, 1))),
            "7760543.000 >= 7621917.000, edges 92ca08e2");
}

TEST(PinnedResults, TripsThroughPoints) {
  EXPECT_EQ(fingerprint_of(tour(random_points(60), {.effort = 1})),
            "582453.294 >= 581773.373, edges a67a9659");
  EXPECT_EQ(fingerprint_of(tour(random_points(700), {.effort = 1})),
            "1920138.758 >= 1896398.645, edges 44d5bc75");
}

}  // namespace
}  // namespace spanwise::test
