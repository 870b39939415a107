// Shapes that defeat boxes or pruning, each at two sizes. Ten times the input should take at most
// twenty times as long.
#include <cmath>
#include <functional>
#include <numbers>

#include "forest/points/point_forest.hpp"
#include "geometry/joining.hpp"
#include "graph/generate/generators.hpp"
#include "spanwise/sites.hpp"
#include "suites.hpp"
#include "support/parallel/random.hpp"

namespace spanwise::bench {
namespace {

// Makes an input of the given size, and returns the work to be timed.
using SizedWork = std::function<std::function<void()>(VertexId)>;

void print_growth(const std::string& name, VertexId size, const SizedWork& work_of) {
  const auto seconds_at = [&](VertexId count) {
    const auto work = work_of(count);
    const Attempt attempt = [&] {
      work();
      return [] { return Finish{}; };
    };
    return measure({{name, attempt}})[0].seconds;
  };
  const double small = seconds_at(size);
  const double large = seconds_at(10 * size);
  fmt::print("  {:44} {:>7} {:8.4f} s  {:>7} {:8.4f} s  {:5.1f}x\n", name, grouped(size), small,
             grouped(10 * size), large, large / small);
  std::fflush(stdout);
}

Point on_circle(double radius, double turns) {
  return {radius * std::cos(2 * std::numbers::pi * turns),
          radius * std::sin(2 * std::numbers::pi * turns)};
}

// Each of these gives line `at` of `count`, in metres.
using LineShape = std::vector<Point> (*)(VertexId at, VertexId count);

std::vector<Point> diagonal_line(VertexId at, VertexId count) {
  return {{5.0 * at, 0}, {5.0 * (at + count), 5.0 * count}};
}

// Three bundles of different slopes, whose lines start and end anywhere.
std::vector<Point> bundled_line(VertexId at, VertexId count) {
  const double bundle = at % 3;
  const auto point_at = [&](double north) {
    return Point{5.0 * (at + bundle * count) + (0.3 + bundle) * north, north};
  };
  const Random luck(1, 0);
  return {point_at(5.0 * count * luck.unit(2 * at)),
          point_at(5.0 * count * (1 + luck.unit(2 * at + 1)))};
}

// Along one duct, and then to a house of its own.
std::vector<Point> line_in_duct(VertexId at, VertexId count) {
  return {{-200, -90}, {-100, -20}, {0, 0}, {5.0 * count, 5.0 * at}};
}

// A stretch of a straight duct, from one of its ten manholes to another.
std::vector<Point> overlapping_line(VertexId at, VertexId /*count*/) {
  const Random luck(1, 0);
  const auto first = static_cast<double>(luck.bits(2 * at) % 5);
  const auto last = static_cast<double>(5 + luck.bits(2 * at + 1) % 5);
  return {{40 * first, 30 * first}, {40 * last, 30 * last}};
}

std::vector<Point> line_from_hub(VertexId at, VertexId count) {
  return {{0, 0}, on_circle(count * (1 + 4 * Random(1, 0).unit(at)), 1.0 * at / count)};
}

SizedWork joining_of(LineShape shape, JoinRule rule, double snap = 0) {
  return [=](VertexId count) {
    Lines lines;
    for (VertexId at = 0; at < count; ++at) lines.add(shape(at, count));
    return [=] { join_lines(lines, {.rule = rule, .snap = snap, .near = 1}); };
  };
}

// Each of these gives point `at`, and may be read as degrees.
using PointShape = Point (*)(VertexId at);

Point ring_or_cluster(VertexId at) {
  const Random luck(1, 0);
  return on_circle(at % 2 == 0 ? 10 : 1e-4 * std::sqrt(luck.unit(2 * at)), luck.unit(2 * at + 1));
}

Point on_concentric_rings(VertexId at) {
  return on_circle(10 * (1 + at % 3), Random(1, 0).unit(at));
}

Point on_diagonal_rows(VertexId at) {
  const double along = 30 * Random(1, 0).unit(at);
  return {along + 10 * (at % 2), along};
}

SizedWork spanning_of(PointShape shape, bool on_sphere) {
  return [=](VertexId count) {
    std::vector<Point> points(count);
    for (VertexId at = 0; at < count; ++at) points[at] = shape(at);
    return [=] { on_sphere ? tree_on_sphere(points) : tree_on_plane(points); };
  };
}

// A quarter of the vertices have a prize, of up to four times the mean weight of an edge.
std::function<void()> collecting_prizes(VertexId count) {
  const GraphData data = generate_road(count, 1);
  const Graph graph(data.vertex_count, data.edges,
                    std::span<const std::int64_t>(data.weights.keys));
  double mean_weight = 0;
  for (const std::int64_t weight : data.weights.keys)
    mean_weight += static_cast<double>(weight) / static_cast<double>(data.edges.size());
  SiteOptions options;
  for (VertexId vertex = 0; vertex < data.vertex_count; vertex += 4) {
    Site& site = options.site_list.emplace_back();
    site.vertex = vertex;
    site.prize = std::ceil(4 * mean_weight * Random(1, 0).unit(vertex));
  }
  return [=] { connect(graph, options); };
}

}  // namespace

void bench_awkward(const Bench& bench) {
  fmt::print("Ten times the input\n");
  print_growth("connect with prizes and no root", bench.millions(0.02), collecting_prizes);

  const VertexId lines = bench.millions(0.004);
  for (const auto& [name, shape] : {std::pair("parallel diagonal lines", &diagonal_line),
                                    {"bundles of three slopes", &bundled_line}}) {
    print_growth(name, lines, joining_of(shape, JoinRule::points));
    print_growth(fmt::format("{}, snapped", name), lines, joining_of(shape, JoinRule::points, 0.5));
    print_growth(fmt::format("{}, crossings", name), lines, joining_of(shape, JoinRule::crossings));
  }
  for (const auto& [name, shape] : {std::pair("lines that share a duct", &line_in_duct),
                                    {"lines that overlap", &overlapping_line},
                                    {"lines from one point", &line_from_hub}})
    print_growth(fmt::format("{}, crossings", name), lines, joining_of(shape, JoinRule::crossings));

  for (const auto& [name, shape] : {std::pair("a ring around a cluster", &ring_or_cluster),
                                    {"concentric rings", &on_concentric_rings},
                                    {"two diagonal rows", &on_diagonal_rows}}) {
    for (const bool on_sphere : {false, true}) {
      print_growth(fmt::format("{}, on the {}", name, on_sphere ? "sphere" : "plane"),
                   bench.millions(0.03), spanning_of(shape, on_sphere));
    }
  }
}

}  // namespace spanwise::bench
