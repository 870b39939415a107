// Map layers and points.
#include <fstream>

#include "forest/points/point_forest.hpp"
#include "graph/generate/generators.hpp"
#include "suites.hpp"
#include "support/parallel/random.hpp"
#include "support/system/output_file.hpp"

namespace spanwise::bench {
namespace {

// Uniform, or in a thousand clusters of very different spreads.
std::vector<Point> random_points(std::size_t count, bool clustered) {
  const Random luck(1, 0);
  const Random clusters(1, 1);
  std::vector<Point> points(count);
  for (std::size_t at = 0; at < count; ++at) {
    points[at] = {luck.unit(2 * at), luck.unit(2 * at + 1)};
    if (!clustered) continue;
    const std::size_t cluster = at % 1000;
    const double radius = std::sqrt(-2 * std::log1p(-points[at].longitude)) *
                          std::pow(10, -2 - 3 * clusters.unit(3 * cluster));
    const double angle = 2 * std::numbers::pi * points[at].latitude;
    points[at] = {clusters.unit(3 * cluster + 1) + radius * std::cos(angle),
                  clusters.unit(3 * cluster + 2) + radius * std::sin(angle)};
  }
  return points;
}

// Lines with two bends and no ids.
void write_lines(const GraphData& graph, const std::string& path) {
  OutputFile file(path, IfExists::replace);
  file.write("WKT,kind\n");
  file.write_each(graph.edges.size(), [&](std::size_t edge, std::string& out) {
    const Point from = graph.coordinates[graph.edges[edge].source];
    const Point to = graph.coordinates[graph.edges[edge].target];
    for (const double along : {0.0, 0.3, 0.7, 1.0}) {
      out += fmt::format("{}{} {}", along == 0 ? "\"LINESTRING (" : ", ",
                         std::lerp(from.longitude, to.longitude, along),
                         std::lerp(from.latitude, to.latitude, along));
    }
    out += edge % 7 == 0 ? ")\",main\n" : ")\",side\n";
  });
  file.commit();
}

}  // namespace

void bench_points(const Bench& bench) {
  for (const bool clustered : {false, true}) {
    const std::vector<Point> points = random_points(bench.millions(1), clustered);
    std::vector<Contender> contenders{{"spanwise", [&] {
                                         return [&points, tree = tree_on_plane(points)] {
                                           long double total = 0;
                                           for (const Edge edge : tree)
                                             total += distance_between(points[edge.source],
                                                                       points[edge.target], false);
                                           return Finish{static_cast<double>(total)};
                                         };
                                       }}};
    const std::string file = bench.scratch / "points.bin";
    std::ofstream(file, std::ios::binary)
        .write(reinterpret_cast<const char*>(points.data()),
               static_cast<std::streamsize>(points.size() * sizeof(Point)));
    if (!bench.python.empty()) contenders.push_back(bench.in_python("quitefastmst", file));
    hold_contest(
        fmt::format("{} {} points", grouped(points.size()), clustered ? "clustered" : "uniform"),
        contenders);
  }
}

void bench_layers(const Bench& bench) {
  const std::string table = bench.scratch / "lines.csv";
  const std::string layer = bench.scratch / "lines.shp";
  const std::string copy = bench.scratch / "copy.shp";
  for (const double millions : {0.0833, 0.833}) {
    const GraphData graph = generate_road(bench.millions(millions), 1);
    write_lines(graph, table);
    program({"ogr2ogr", "-overwrite", "-a_srs", "EPSG:4326", "-oo", "KEEP_GEOM_COLUMNS=NO", layer,
             table})();
    hold_contest(fmt::format("a Shapefile of {} lines", grouped(graph.edges.size())),
                 {{"ogr2ogr, to copy it", program({"ogr2ogr", "-overwrite", copy, layer})},
                  {"spanwise solve", bench.solving({layer})}});
    hold_contest(
        "the same, cut at crossings and snapped",
        {{"spanwise solve", bench.solving({layer, "--join", "crossings", "--snap", "0.5"})}});
  }
}

}  // namespace spanwise::bench
