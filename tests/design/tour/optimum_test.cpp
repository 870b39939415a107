// Tours against optima that are known by other means: a dynamic program, or the instance's shape.
// Every instance has more stops than the solver enumerates, so each reaches the search.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "harness/sandbox.hpp"
#include "spanwise/graph.hpp"
#include "spanwise/sites.hpp"

namespace spanwise::test::tour_optima {
namespace {

using Table = std::vector<std::vector<double>>;

constexpr double kUnreachable = std::numeric_limits<double>::infinity();
constexpr double kRounding = 1e-6;
constexpr unsigned kSeeds = 18;

unsigned stops_for(unsigned seed) { return 9 + seed % 6; }
unsigned draw_below(std::mt19937& random, std::size_t limit) {
  return static_cast<unsigned>(random() % limit);
}

// Held and Karp, "A dynamic programming approach to sequencing problems", 1962. The paths start at
// the last stop, and best[set * others + end] is the shortest through `set` that ends at `end`.
double held_karp_optimum(const Table& table) {
  const std::size_t others = table.size() - 1;
  const std::size_t all = (std::size_t{1} << others) - 1;
  std::vector<double> best((all + 1) * others, kUnreachable);
  double optimum = kUnreachable;
  for (std::size_t set = 1; set <= all; ++set) {
    for (std::size_t end = 0; end < others; ++end) {
      const std::size_t rest = set & ~(std::size_t{1} << end);
      if (rest == set) continue;
      double length = kUnreachable;
      if (rest == 0) length = table[others][end];
      const double* to_before = &best[rest * others];
      const double* to_end = table[end].data();
      for (std::size_t before = 0; before < others; ++before) {
        const double through_before = to_before[before] + to_end[before];
        if (through_before < length) length = through_before;
      }
      best[set * others + end] = length;
      if (set == all) optimum = std::min(optimum, length + table[end][others]);
    }
  }
  return optimum;
}

// The bound must be true, and at least this share of the optimum.
void expect_optimal(const Design& trip, std::size_t stops, double optimum, double bound_share) {
  EXPECT_NEAR(trip.total_weight(), optimum, kRounding);
  EXPECT_LE(trip.lower_bound(), optimum + kRounding);
  EXPECT_GE(trip.lower_bound(), bound_share * optimum);
  const auto reached = trip.reached();
  EXPECT_EQ(reached.size(), stops);
  EXPECT_EQ(std::set(reached.begin(), reached.end()).size(), stops);
}

// Where the triangle inequality holds, the best penalties reach 2/3 of the optimum (Wolsey, 1980).
constexpr double kMetricBoundShare = 2.0 / 3;
// Where the best penalties reach the optimum itself, the ascent should come near it.
constexpr double kTightBoundShare = 0.99;

double straight_distance(Location a, Location b) {
  return std::hypot(a.longitude - b.longitude, a.latitude - b.latitude);
}

std::string tsplib_text(const Table& table) {
  std::string text = "TYPE: TSP\nDIMENSION: " + std::to_string(table.size()) +
                     "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
                     "EDGE_WEIGHT_SECTION\n";
  for (const auto& row : table) {
    for (const double length : row) text += std::to_string(std::lround(length)) + " ";
    text += "\n";
  }
  return text + "EOF\n";
}

// Only a file can say that its graph is a matrix.
class MatrixTours : public Sandbox {
 protected:
  Graph graph_of_matrix(const Table& table) const {
    write("matrix.tsp", tsplib_text(table));
    return read_graph(path("matrix.tsp"));
  }
};

// Symmetric, with whole numbers from `least` on, and no triangle inequality.
Table random_matrix(unsigned stops, unsigned least, unsigned spread, std::mt19937& random) {
  Table table(stops, std::vector<double>(stops, 0));
  for (unsigned a = 0; a < stops; ++a) {
    for (unsigned b = 0; b < a; ++b) table[a][b] = table[b][a] = least + draw_below(random, spread);
  }
  return table;
}

// By Floyd and Warshall's algorithm.
Table road_distances(VertexId size, const std::vector<Edge>& edges,
                     const std::vector<double>& weights) {
  Table table(size, std::vector(size, kUnreachable));
  for (VertexId vertex = 0; vertex < size; ++vertex) table[vertex][vertex] = 0;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const auto [a, b] = edges[edge];
    table[a][b] = table[b][a] = std::min(table[a][b], weights[edge]);
  }
  for (VertexId via = 0; via < size; ++via) {
    for (auto& row : table) {
      for (VertexId to = 0; to < size; ++to) row[to] = std::min(row[to], row[via] + table[via][to]);
    }
  }
  return table;
}

TEST(ExactTours, OnRoadsEqualTheDynamicProgram) {
  constexpr VertexId kVertices = 40;
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    // A random tree and as many edges again, with loops, parallel edges and zeros.
    std::vector<Edge> edges;
    std::vector<double> weights;
    for (VertexId at = 1; at < 2 * kVertices; ++at) {
      const VertexId source = at < kVertices ? at : draw_below(random, kVertices);
      edges.push_back({source, draw_below(random, std::min(at, kVertices))});
      weights.push_back(draw_below(random, 30) * (seed % 4 == 0 ? 0.37 : 1));
    }
    const unsigned stops = stops_for(seed);
    SiteOptions options{.effort = 1, .threads = 1};
    for (VertexId stop = 0; stop < stops; ++stop) options.site_list.push_back({3 * stop});
    const Table all_pairs = road_distances(kVertices, edges, weights);
    Table table(stops);
    for (std::size_t a = 0; a < stops; ++a) {
      for (std::size_t b = 0; b < stops; ++b) table[a].push_back(all_pairs[3 * a][3 * b]);
    }
    expect_optimal(tour(Graph(kVertices, edges, weights), options), stops, held_karp_optimum(table),
                   kMetricBoundShare);
  }
}

TEST(ExactTours, BetweenPointsEqualTheDynamicProgram) {
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const unsigned width = seed < kSeeds / 3 ? 5 : 1000;  // The small one repeats points.
    std::vector<Location> points(stops_for(seed));
    for (Location& point : points)
      point = {1.0 * draw_below(random, width), 1.0 * draw_below(random, width)};
    Table table;
    for (const Location a : points) {
      table.emplace_back();
      for (const Location b : points) table.back().push_back(straight_distance(a, b));
    }
    expect_optimal(tour(Graph::from_points(points, false), {.effort = 1, .threads = 1}),
                   points.size(), held_karp_optimum(table), kMetricBoundShare);
  }
}

TEST_F(MatrixTours, EqualTheDynamicProgram) {
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Table table = random_matrix(stops_for(seed), 1, seed < kSeeds / 3 ? 5 : 1000, random);
    expect_optimal(tour(graph_of_matrix(table), {.effort = 1, .threads = 1}), table.size(),
                   held_karp_optimum(table), 0);
  }
}

// On an ellipse of 10 to 1. On one of 33 to 1, the search is known to miss the optimum.
TEST(KnownTours, PointsInConvexPositionAreVisitedAlongTheirHull) {
  std::mt19937 random(1);
  constexpr unsigned kAngles = 10'000;
  std::set<unsigned> angles;
  while (angles.size() < 80) angles.insert(draw_below(random, kAngles));
  std::vector<Location> points;
  for (const unsigned angle : angles) {
    const double radians = 2 * std::numbers::pi * angle / kAngles;
    points.push_back({1000 * std::cos(radians), 100 * std::sin(radians)});
  }
  double perimeter = 0;
  for (std::size_t at = 0; at < points.size(); ++at)
    perimeter += straight_distance(points[at], points[(at + 1) % points.size()]);
  std::shuffle(points.begin(), points.end(), random);
  expect_optimal(tour(Graph::from_points(points, false), {.effort = 1}), points.size(), perimeter,
                 kTightBoundShare);
}

// No leg is shorter than 1, and a grid with an even side has a tour of such legs.
TEST(KnownTours, AnEvenGridTakesOneUnitForEachPoint) {
  for (const unsigned side : {6U, 14U}) {
    std::vector<Location> points;
    for (unsigned row = 0; row < side; ++row) {
      for (unsigned column = 0; column <= side; ++column)
        points.push_back({1.0 * row, 1.0 * column});
    }
    std::shuffle(points.begin(), points.end(), std::mt19937(side));
    expect_optimal(tour(Graph::from_points(points, false), {.effort = 1}), points.size(),
                   static_cast<double>(points.size()), kTightBoundShare);
  }
}

// The planted legs are the shortest. A surcharge on each stop then hides them from the greedy
// construction, and adds the same to every tour.
TEST_F(MatrixTours, FindAPlantedCycle) {
  constexpr unsigned kStops = 60;
  constexpr unsigned kPlantedLeg = 10;
  std::mt19937 random(2);
  Table table = random_matrix(kStops, kPlantedLeg + 1, 200, random);
  std::vector<unsigned> cycle(kStops);
  std::iota(cycle.begin(), cycle.end(), 0U);
  std::shuffle(cycle.begin(), cycle.end(), random);
  for (unsigned at = 0; at < kStops; ++at) {
    const unsigned next = cycle[(at + 1) % kStops];
    table[cycle[at]][next] = table[next][cycle[at]] = kPlantedLeg;
  }
  double optimum = kStops * kPlantedLeg;
  for (unsigned stop = 0; stop < kStops; ++stop) {
    const double surcharge = draw_below(random, 20);
    optimum += 2 * surcharge;
    for (unsigned other = 0; other < kStops; ++other) {
      if (other != stop) table[stop][other] = table[other][stop] += surcharge;
    }
  }
  const Graph graph = graph_of_matrix(table);
  ASSERT_GT(tour(graph, {.effort = 0}).total_weight(), optimum);
  expect_optimal(tour(graph, {.effort = 1}), kStops, optimum, kTightBoundShare);
}

// A trip must cross each edge there and back, and a walk around the tree does no more. The ascent
// gains little or nothing on a tree, so only the spanning tree's half of that is asked of the
// bound.
TEST(KnownTours, ATreeIsWalkedTwice) {
  constexpr VertexId kVertices = 100;
  std::mt19937 random(3);
  std::vector<Edge> edges;
  std::vector<double> weights;
  for (VertexId vertex = 1; vertex < kVertices; ++vertex) {
    edges.push_back({vertex, draw_below(random, vertex)});
    weights.push_back(1 + draw_below(random, 50));
  }
  const double optimum = 2 * std::accumulate(weights.begin(), weights.end(), 0.0);
  expect_optimal(tour(Graph(kVertices, edges, weights), {.effort = 1}), kVertices, optimum, 0.5);
}

}  // namespace
}  // namespace spanwise::test::tour_optima
