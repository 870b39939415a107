// Small random instances against exact methods that try everything.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

#include "paths/network.hpp"
#include "paths/regions.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/sites.hpp"

namespace spanwise::test {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

// Connected, with parallel edges, zeros, ties, and sometimes real weights.
struct SmallRoads {
  explicit SmallRoads(unsigned seed) : random(seed), size(4 + below(8)) {
    const unsigned heaviest = seed % 3 == 0 ? 3 : 40;
    for (VertexId at = 1; at < 2 * size + 1; ++at) {
      edges.push_back({at < size ? at : below(size), below(std::min(at, size))});
      weights.push_back((below(8) == 0 ? 0 : 1 + below(heaviest)) * (seed % 4 == 0 ? 0.37 : 1));
    }
  }
  unsigned below(unsigned limit) { return static_cast<unsigned>(random() % limit); }
  Graph graph() const { return {size, edges, weights}; }

  // Of the best tree on exactly these vertices, with all roots as one.
  double spanning_cost(unsigned members, unsigned roots) const {
    unsigned joined = roots != 0 ? roots : members & -members;
    double cost = 0;
    while (joined != members) {
      double least = kNever;
      unsigned next = 0;
      for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        const unsigned ends = 1U << edges[edge].source | 1U << edges[edge].target;
        if ((ends & ~members) == 0 && (ends & joined) != 0 && (ends & ~joined) != 0 &&
            weights[edge] < least)
          std::tie(least, next) = std::pair(weights[edge], ends);
      }
      if (next == 0) return kNever;
      cost += least;
      joined |= next;
    }
    return cost;
  }

  double best_objective(const std::vector<Site>& sites, unsigned roots) const {
    double best = kNever;
    for (unsigned members = 1; members < 1U << size; ++members) {
      if ((members & roots) != roots) continue;
      double lost = 0;
      for (const Site& site : sites)
        lost += (members >> *site.vertex & 1) != 0 ? 0 : site.prize.value_or(kNever);
      if (lost < best) best = std::min(best, lost + spanning_cost(members, roots));
    }
    return best;
  }

  std::vector<std::vector<double>> distances() const {
    std::vector table(size, std::vector(size, kNever));
    for (VertexId at = 0; at < size; ++at) table[at][at] = 0;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const auto [a, b] = edges[edge];
      table[a][b] = table[b][a] = std::min(table[a][b], weights[edge]);
    }
    for (VertexId via = 0; via < size; ++via) {
      for (auto& row : table) {
        for (VertexId to = 0; to < size; ++to)
          row[to] = std::min(row[to], row[via] + table[via][to]);
      }
    }
    return table;
  }

  std::mt19937 random;
  VertexId size;
  std::vector<Edge> edges;
  std::vector<double> weights;
};

template <class Distance>
double shortest_trip(std::vector<VertexId> stops, Distance distance) {
  std::sort(stops.begin(), stops.end());
  double best = kNever;
  do {
    double length = 0;
    for (std::size_t at = 0; at < stops.size(); ++at)
      length += distance(stops[at], stops[(at + 1) % stops.size()]);
    best = std::min(best, length);
  } while (std::next_permutation(stops.begin() + 1, stops.end()));
  return best;
}

void expect_best_trees(bool with_prizes) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    SmallRoads roads(seed);
    SiteOptions options{.threads = 1};
    for (unsigned count = 2 + roads.below(5); count > 0; --count) {
      Site& site = options.site_list.emplace_back();
      site.vertex = roads.below(roads.size);
      site.name = "site " + std::to_string(count);
      if (with_prizes && roads.below(6) != 0) site.prize = roads.below(30);
    }
    unsigned roots = 0;
    for (unsigned at = 0; at < seed % 5 / 2; ++at) {
      options.roots.push_back(options.site_list[at].name);
      roots |= 1U << *options.site_list[at].vertex;
    }
    const double best = roads.best_objective(options.site_list, roots);
    for (const unsigned effort : {0U, 10U}) {
      options.effort = effort;
      const Design design = connect(roads.graph(), options);
      const Verification proof = verify_connection(roads.graph(), design.edges(), options);
      ASSERT_EQ(proof.fault, "");
      EXPECT_NEAR(std::stod(proof.total_weight_text) + proof.prizes_left_out, design.objective(),
                  1e-9);
      EXPECT_LE(design.lower_bound(), best + 1e-9);
      EXPECT_GE(design.objective(), best - 1e-9);
      // The first construction alone is within twice the best, unless there are prizes.
      if (effort > 0 || !with_prizes) {
        EXPECT_LE(design.objective(), (effort > 0 ? 1 : 2) * best + 1e-9);
      }
    }
  }
}

TEST(ExactSites, TreesAreTheBestAndTheirBoundsHold) { expect_best_trees(false); }

TEST(ExactSites, TreesWithPrizesAreTheBestAndTheirBoundsHold) { expect_best_trees(true); }

// Two networks side by side, whose vertices and edges follow one another.
Graph side_by_side(const SmallRoads& first, const SmallRoads& second) {
  std::vector<Edge> edges = first.edges;
  std::vector<double> weights = first.weights;
  for (const auto [source, target] : second.edges)
    edges.push_back({source + first.size, target + first.size});
  weights.insert(weights.end(), second.weights.begin(), second.weights.end());
  return {first.size + second.size, edges, weights};
}

TEST(ExactSites, PrizesWithoutARootGiveTheOneBestTreeOfAllComponents) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::array parts{SmallRoads(seed), SmallRoads(seed + 1000)};
    std::array<double, 2> objectives{};
    std::array<double, 2> prizes{};
    SiteOptions options{.threads = 1};
    for (std::size_t part = 0; part < 2; ++part) {
      std::vector<Site> sites(1 + parts[part].below(4));
      for (Site& site : sites) {
        site = {.vertex = parts[part].below(parts[part].size), .prize = 1 + parts[part].below(40)};
        prizes[part] += *site.prize;
        options.site_list.push_back(
            {.vertex = *site.vertex + (part == 0 ? 0 : parts[0].size), .prize = site.prize});
      }
      objectives[part] = parts[part].best_objective(sites, 0);
    }
    const double best = std::min(objectives[0] + prizes[1], objectives[1] + prizes[0]);
    const Graph graph = side_by_side(parts[0], parts[1]);
    const Design design = connect(graph, options);
    EXPECT_NEAR(design.objective(), best, 1e-9);
    EXPECT_LE(design.lower_bound(), best + 1e-9);
    const Verification proof = verify_connection(graph, design.edges(), options);
    ASSERT_EQ(proof.fault, "");
    EXPECT_NEAR(std::stod(proof.total_weight_text) + proof.prizes_left_out, best, 1e-9);
  }
}

TEST(ExactSites, OneHugeWeightHidesNoSmallGain) {
  for (unsigned seed = 1; seed < 200; seed += 2) {  // The odd seeds have whole weights.
    SCOPED_TRACE(seed);
    SmallRoads roads(seed);
    SiteOptions options{.threads = 1};
    for (unsigned count = 0; count < 5; ++count)
      options.site_list.push_back({roads.below(roads.size)});
    const double best = roads.best_objective(options.site_list, 0) + 1e14;
    roads.edges.push_back({*options.site_list[0].vertex, roads.size});
    roads.weights.push_back(1e14);
    options.site_list.push_back({roads.size});
    const std::vector<std::int64_t> whole(roads.weights.begin(), roads.weights.end());
    const Design design = connect(Graph(roads.size + 1, roads.edges, whole), options);
    EXPECT_EQ(design.objective(), best);
    EXPECT_LE(design.lower_bound(), best);
    EXPECT_EQ(design.json().find("\"optimal\": true") != std::string::npos,
              design.lower_bound() == best);
  }
}

TEST(ExactSites, TripsOnRoadsAreClosedWalksOfTheLeastLength) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    SmallRoads roads(seed);
    SiteOptions options{.threads = 1};
    std::vector<VertexId> stops(1 + roads.below(7));
    for (VertexId& stop : stops) options.site_list.push_back({stop = roads.below(roads.size)});
    const auto table = roads.distances();
    const double best = shortest_trip(stops, [&](VertexId a, VertexId b) { return table[a][b]; });
    const Design trip = tour(roads.graph(), options);
    EXPECT_NEAR(trip.total_weight(), best, 1e-9);
    EXPECT_LE(trip.lower_bound(), best + 1e-9);

    const auto edges = trip.edges();
    std::vector<VertexId> walk{stops[0]};
    for (std::size_t at = 0; at < edges.size(); ++at) {
      const auto [a, b] = roads.edges[edges[at]];
      ASSERT_EQ(trip.route()[at], walk.back());
      ASSERT_TRUE(a == walk.back() || b == walk.back());
      walk.push_back(a ^ b ^ walk.back());
    }
    EXPECT_EQ(walk.back(), stops[0]);
    for (const VertexId stop : stops) EXPECT_NE(std::count(walk.begin(), walk.end(), stop), 0);
  }
}

TEST(ExactSites, TripsThroughPointsAreTheShortest) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::vector<Location> points(1 + seed % 8);
    const unsigned width =
        seed % 2 == 0 ? 4 : 1000;  // The small one repeats points, and lines them up.
    for (Location& point : points)
      point = {static_cast<double>(random() % width), static_cast<double>(random() % width)};
    std::vector<VertexId> stops(points.size());
    std::iota(stops.begin(), stops.end(), 0U);
    const double best = shortest_trip(stops, [&](VertexId a, VertexId b) {
      return std::hypot(points[a].longitude - points[b].longitude,
                        points[a].latitude - points[b].latitude);
    });
    const Design trip = tour(Graph::from_points(points, false), {.threads = 1});
    EXPECT_NEAR(trip.total_weight(), best, 1e-6);
    EXPECT_LE(trip.lower_bound(), best + 1e-6);
    EXPECT_EQ(trip.reached().size(), points.size());
  }
}

TEST(ExactSites, RegionsOfALargeNetworkAreThoseOfShortestWays) {
  const Graph roads = generate_graph("road", {.vertices = 210'000});
  Array<double> costs;
  for (const double weight : roads.weights()) costs.push_back(std::floor(weight / 200) * 0.1);
  const Network network(roads.vertex_count(), {roads.edges().begin(), roads.edges().end()}, costs);
  std::vector<VertexId> sources(100);
  for (VertexId at = 0; at < sources.size(); ++at) sources[at] = at * 104'729 % network.size();
  const Regions regions(network, costs, sources);
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    const auto [distance, source, via] = regions[vertex];
    for (const auto [to, edge] : network.around(vertex))
      ASSERT_LE(regions[to].distance, distance + costs[edge]);
    if (via == kNoWay) {
      ASSERT_EQ(sources.at(source), vertex);
    } else {
      const auto before = regions[network.across(via, vertex)];
      ASSERT_TRUE(before.source == source && before.distance + costs[via] == distance) << vertex;
    }
  }
}

TEST(ExactSites, ThreadsChangeNothing) {
  const Graph roads = generate_graph("road", {.vertices = 3000});
  SiteOptions options{.effort = 1};
  for (VertexId site = 0; site < 120; ++site) options.site_list.push_back({site * 7919 % 3000});
  for (const auto search : {connect, tour}) {
    options.threads = 1;
    const Design alone = search(roads, options, {});
    options.threads = 3;
    const Design together = search(roads, options, {});
    EXPECT_EQ(alone.edges(), together.edges());
    EXPECT_EQ(alone.lower_bound(), together.lower_bound());
  }
}

}  // namespace
}  // namespace spanwise::test
