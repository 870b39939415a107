// What the searches do when they are cut short, and how their work grows.
#include <gtest/gtest.h>

#include <atomic>
#include <random>

#include "design/steiner/dual_ascent.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/sites.hpp"

namespace spanwise::test {
namespace {

TEST(Hurry, AnInterruptionAtAnyPointLeavesAValidResult) {
  const Graph hubs = generate_graph("telecom", {.vertices = 300});
  for (const auto search : {connect, tour}) {
    SiteOptions options{.effort = 1};
    for (VertexId vertex = 0; vertex < 300; vertex += 2) options.site_list.push_back({vertex});
    const Design unhurried = search(hubs, options, {});
    for (const int patience : {0, 1, 3, 10, 100, 200, 300}) {
      std::atomic<int> calls = 0;
      options.enough = [&] { return ++calls > patience; };
      const Design hurried = search(hubs, options, {});
      EXPECT_GE(hurried.objective(), unhurried.lower_bound()) << patience;
      EXPECT_LE(hurried.lower_bound(), unhurried.objective()) << patience;
    }
  }
}

// On a square grid, a quarter of whose vertices have a prize that is worth a few edges.
std::uint64_t work_of_ascent_without_root(VertexId side) {
  std::mt19937 random(side);
  Array<Edge> edges;
  Array<double> prizes(std::size_t{side} * side, 0);
  for (VertexId vertex = 0; vertex < prizes.size(); ++vertex) {
    if (vertex % side != 0) edges.push_back({vertex - 1, vertex});
    if (vertex >= side) edges.push_back({vertex - side, vertex});
    if (random() % 4 == 0) prizes[vertex] = static_cast<double>(1 + random() % 4000);
  }
  Array<double> costs(edges.size());
  for (double& cost : costs) cost = static_cast<double>(1 + random() % 1000);
  const double root_arc_cost = 250.0 * side * side;
  const steiner::Instance grid(Network(side * side, std::move(edges), std::move(costs)),
                               std::move(prizes));
  return steiner::dual_ascent(grid, {.root_arc_cost = root_arc_cost, .cut_growth = 0.2}, {}).work;
}

TEST(Hurry, AnAscentWithoutARootGrowsGently) {
  EXPECT_LT(work_of_ascent_without_root(190), 20 * work_of_ascent_without_root(60));
}

}  // namespace
}  // namespace spanwise::test
