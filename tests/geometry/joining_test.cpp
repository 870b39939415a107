#include "geometry/joining.hpp"

#include "graph/disjoint_sets.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"

namespace spanwise::test {
namespace {

// For each line, the first that it is connected to.
std::vector<VertexId> groups_of(DisjointSets& sets, std::size_t lines) {
  std::vector<VertexId> groups(lines);
  for (VertexId line = 0; line < lines; ++line) {
    while (!sets.connected({groups[line], line})) ++groups[line];
  }
  return groups;
}

std::vector<VertexId> groups_of(const JoinedLines& joined) {
  const auto lines = static_cast<VertexId>(joined.lines.size());
  DisjointSets sets(lines + static_cast<VertexId>(joined.places.first_item.size()));
  for (VertexId line = 0; line < lines; ++line) {
    for (std::size_t point = joined.lines.first_point(line); point <= joined.lines.last_point(line);
         ++point) {
      if (joined.is_junction[point] != 0) sets.unite({line, lines + joined.places.of_item[point]});
    }
  }
  return groups_of(sets, lines);
}

// Exact, since the coordinates are small whole numbers.
bool segments_meet(std::span<const Point> first, std::span<const Point> second) {
  const auto side = [](std::span<const Point> line, Point point) {
    return (line[1].longitude - line[0].longitude) * (point.latitude - line[0].latitude) -
           (line[1].latitude - line[0].latitude) * (point.longitude - line[0].longitude);
  };
  for (const auto axis : {&Point::longitude, &Point::latitude}) {
    if (std::max(first[0].*axis, first[1].*axis) < std::min(second[0].*axis, second[1].*axis) ||
        std::max(second[0].*axis, second[1].*axis) < std::min(first[0].*axis, first[1].*axis))
      return false;
  }
  return side(first, second[0]) * side(first, second[1]) <= 0 &&
         side(second, first[0]) * side(second, first[1]) <= 0;
}

TEST(Joining, CrossingsConnectJustTheLinesThatMeetAndKeepTheirLengths) {
  Dice dice(41);
  for (unsigned round = 0; round < 200 && !HasFailure(); ++round) {
    Lines lines;
    for (unsigned count = 2 + dice.below(60); count > 0; --count) {
      const Point start{500'000.0 + dice.below(30), 5'200'000.0 + dice.below(30)};
      const Point end{start.longitude + dice.below(9) - 4, start.latitude + dice.below(5)};
      if (start != end) lines.add(std::array{start, end});
    }
    DisjointSets expected(static_cast<VertexId>(lines.size()));
    for (VertexId a = 0; a < lines.size(); ++a) {
      for (VertexId b = 0; b < a; ++b) {
        if (segments_meet(lines[a], lines[b])) expected.unite({a, b});
      }
    }
    const JoinedLines joined = join_lines(lines, {JoinRule::crossings});
    EXPECT_EQ(groups_of(joined), groups_of(expected, lines.size())) << round;
    for (std::size_t line = 0; line < lines.size(); ++line)
      EXPECT_NEAR(length_of(joined.lines[line], false), length_of(lines[line], false), 1e-5);
  }
}

TEST(Joining, SnappingMendsGapsAndReportsThemOtherwise) {
  Lines lines;
  for (const std::vector<Point>& line :
       std::vector<std::vector<Point>>{{{0, 0}, {100, 0}},
                                       {{100.3, 0}, {200, 0}},  // A gap between ends.
                                       {{50, 0.2}, {50, 80}},   // It stops short of the first line,
                                       {{70, 0}, {70, -80}},    // touches it,
                                       {{20, -0.1}, {20, 80}},  // and runs past it.
                                       {{200, 0}, {200.2, 0}},  // A short line is no gap.
                                       {{200.2, 0}, {300, 0}},
                                       {{0, 2}, {0, 50}}})
    lines.add(line);
  const JoinedLines plain = join_lines(lines, {JoinRule::points, 0, 1});
  EXPECT_EQ(plain.near_misses.size(), 5U);
  EXPECT_EQ(groups_of(plain), (std::vector<VertexId>{0, 1, 2, 3, 4, 1, 1, 7}));
  for (const JoinRule rule : {JoinRule::points, JoinRule::ends}) {
    const JoinedLines snapped = join_lines(lines, {rule, 0.5, 1});
    EXPECT_TRUE(snapped.near_misses.empty());
    EXPECT_EQ(groups_of(snapped), (std::vector<VertexId>{0, 0, 0, 0, 0, 0, 0, 7}));
    EXPECT_NEAR(length_of(snapped.lines[5], false), 0.2, 1e-9);
  }
}

}  // namespace
}  // namespace spanwise::test
