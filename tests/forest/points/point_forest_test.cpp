#include "forest/points/point_forest.hpp"

#include "forest/points/closest_pair.hpp"
#include "graph/disjoint_sets.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "spanwise/forest.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise::test {
namespace {

using PairDistance = std::function<double(VertexId, VertexId)>;

// Prim's algorithm on all pairs.
double total_by_brute_force(VertexId count, const PairDistance& distance) {
  std::vector<double> nearest(count, INFINITY);
  std::vector<bool> reached(count);
  double total = 0;
  for (VertexId last = 0, step = 1; step < count; ++step) {
    reached[last] = true;
    VertexId next = last;
    for (VertexId other = 0; other < count; ++other) {
      if (reached[other]) continue;
      nearest[other] = std::min(nearest[other], distance(last, other));
      if (next == last || nearest[other] < nearest[next]) next = other;
    }
    total += nearest[last = next];
  }
  return total;
}

void expect_minimum_tree(VertexId count, const std::function<Array<Edge>()>& find,
                         const PairDistance& distance) {
  const Array<Edge> tree = find();
  ASSERT_EQ(tree.size(), count - 1);
  DisjointSets sets(count);
  double total = 0;
  for (const Edge edge : tree) {
    ASSERT_TRUE(sets.unite(edge));
    total += distance(edge.source, edge.target);
  }
  EXPECT_NEAR(total, total_by_brute_force(count, distance), 1e-9 * (1 + total));
}

// Spread out, on a lattice with repeats, on a line, in far clusters, or around a pole and the date
// line.
std::vector<Point> awkward_points(Dice& dice, unsigned kind, VertexId count) {
  const auto unit = [&] { return dice.below(1'000'000) / 1e6; };
  std::vector<Point> points(count);
  for (Point& point : points) {
    const double a = unit();
    const double b = unit();
    const double cluster = dice.below(4);
    point = std::array<Point, 5>{{{360 * a - 180, 180 * b - 90},
                                  {std::floor(12 * a), std::floor(12 * b)},
                                  {std::floor(500 * a) / 8, std::floor(500 * a) / 16},
                                  {40 * cluster + a / 100, 20 * cluster + b / 100},
                                  {cluster < 2 ? 180 - a : std::floor(9 * a) * 45 - 180,
                                   90 - std::floor(30 * b) / 10}}}[kind];
  }
  return points;
}

TEST(Points, TreesAreMinimumOnThePlaneOnTheSphereAndUnderEachNorm) {
  Dice dice(21);
  for (unsigned round = 0; round < 60 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const VertexId count = 1 + dice.below(round < 30 ? 30 : 500);
    const std::vector<Point> points = awkward_points(dice, round % 5, count);
    for (const bool in_degrees : {false, true}) {
      expect_minimum_tree(
          count, [&] { return in_degrees ? tree_on_sphere(points) : tree_on_plane(points); },
          [&](VertexId a, VertexId b) {
            return distance_between(points[a], points[b], in_degrees);
          });
    }
    std::vector<PointInSpace> space(count);
    for (VertexId at = 0; at < count; ++at)
      space[at] = {points[at].longitude, points[at].latitude, 1.0 * dice.below(3)};
    const Norm norm = round % 2 == 0 ? Norm::manhattan : Norm::maximum;
    expect_minimum_tree(
        count, [&] { return tree_in_space(space, norm); },
        [&](VertexId a, VertexId b) {
          double sum = 0;
          for (unsigned axis = 0; axis < 3; ++axis) {
            const double step = std::abs(space[a][axis] - space[b][axis]);
            sum = norm == Norm::maximum ? std::max(sum, step) : sum + step;
          }
          return sum;
        });
  }
}

// Rings around a tight cluster, concentric rings, or diagonal rows: much is almost equally far.
std::vector<Point> points_on_curves(Dice& dice, unsigned kind, VertexId count) {
  const auto unit = [&] { return dice.below(1'000'000) / 1e6; };
  std::vector<Point> points(count);
  for (Point& point : points) {
    const double curve = dice.below(3);
    const double along = unit();
    const double radius = kind == 0 && curve == 0 ? 1e-3 * unit() : 10 + 20 * curve;
    const double angle = 2 * std::numbers::pi * along;
    point = kind == 2 ? Point{10 * along + 30 * curve, 10 * along - 30 * curve}
                      : Point{radius * std::cos(angle), radius * std::sin(angle)};
  }
  return points;
}

TEST(Points, TreesAreMinimumWhereMuchIsAlmostEquallyFar) {
  Dice dice(23);
  constexpr VertexId kCount = 1200;
  for (unsigned kind = 0; kind < 3; ++kind) {
    SCOPED_TRACE(kind);
    const std::vector<Point> points = points_on_curves(dice, kind, kCount);
    for (const bool in_degrees : {false, true}) {
      expect_minimum_tree(
          kCount, [&] { return in_degrees ? tree_on_sphere(points) : tree_on_plane(points); },
          [&](VertexId a, VertexId b) {
            return distance_between(points[a], points[b], in_degrees);
          });
    }
  }
}

TEST(Points, TheClosestPairIsTheFirstOfAllPairs) {
  using Tree = PointTree<2, Norm::euclidean>;
  Dice dice(24);
  for (unsigned round = 0; round < 30; ++round) {
    SCOPED_TRACE(round);
    Array<Tree::Item> items;
    for (const Point point : points_on_curves(dice, round % 3, 600))
      items.push_back({{point.longitude, point.latitude}, 0});
    const Tree tree(std::move(items));
    // Component 0 is the innermost curve, or the middle row.
    std::vector<VertexId> components;
    Array<Tree::Item> inside;
    for (const auto& item : tree.items()) {
      const auto [x, y] = item.position;
      const bool is_inside = round % 3 == 2 ? std::abs(x - y - 60) < 1 : std::hypot(x, y) < 20;
      if (is_inside) inside.push_back({item.position, static_cast<VertexId>(components.size())});
      components.push_back(is_inside ? 0 : 1);
    }
    PointPair expected{INFINITY};
    for (const auto& item : inside) {
      for (VertexId other = 0; other < components.size(); ++other) {
        const double distance = Tree::distance(item.position, tree.items()[other].position);
        if (components[other] != 0) expected = std::min(expected, {distance, item.id, other});
      }
    }
    const std::vector<VertexId> no_owners(2 * tree.first_leaf(), PointPair::kNobody);
    const auto capsules = capsules_of(tree);
    ClosestPair<Tree> search(inside, {tree, capsules, components, no_owners});
    for (const double reach : {double{INFINITY}, expected.distance}) {
      const PointPair found = search.within(reach);
      EXPECT_EQ(std::pair(found.inside, found.outside),
                std::pair(expected.inside, expected.outside));
    }
    EXPECT_EQ(search.within(0.99 * expected.distance).inside, PointPair::kNobody);
  }
}

TEST(Points, TiesBreakTheSameOnAnyNumberOfThreads) {
  Dice dice(22);
  std::vector<Point> points(40'000);
  for (Point& point : points) point = {1.0 * dice.below(300), 1.0 * dice.below(300)};
  const auto ends_on = [&](unsigned count) {
    const ThreadCount threads(count);
    std::vector<VertexId> ends;
    for (const Edge edge : tree_on_plane(points))
      ends.insert(ends.end(), {edge.source, edge.target});
    return ends;
  };
  EXPECT_TRUE(ends_on(1) == ends_on(3));
}

TEST(Points, ComeFromMemoryToo) {
  const std::vector<Location> points{{0, 0}, {3, 4}, {3, 10}};
  EXPECT_EQ(solve(Graph::from_points(points, false)).total_weight(), 11);
  EXPECT_EQ(solve(Graph::from_points(points, false), {.trees = 2}).total_weight(), 5);
  EXPECT_THROW(solve(Graph::from_points(points, true), {.maximum = true}), Error);
  EXPECT_THROW(Graph::from_points(std::vector<Location>{{0, 91}}, true), SettingError);
}

}  // namespace
}  // namespace spanwise::test
