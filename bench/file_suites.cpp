// From a file to the answer, by the real program.
#include "graph/generate/generators.hpp"
#include "io/write.hpp"
#include "peers.hpp"
#include "suites.hpp"
#include "workloads.hpp"

namespace spanwise::bench {
namespace {

std::string sized(std::string_view what, const std::string& file) {
  return fmt::format("file to answer, {} of {}", readable_bytes(std::filesystem::file_size(file)),
                     what);
}

void race_boost(const Bench& bench, std::string_view what, const GraphData& graph, ArcOrder order) {
  const std::string file = bench.scratch / "roads.gr";
  write_dimacs_file(graph, file, order);
  std::vector<Contender> contenders{{"spanwise solve", bench.solving({file})}};
  if (bench.peers) contenders.push_back(boost_from_file(file));
  hold_contest(sized(what, file), contenders);
}

}  // namespace

void bench_arcs(const Bench& bench) {
  const GraphData graph = bench.real_roads(8);
  race_boost(bench, "arcs as published", graph, ArcOrder::paired);
  race_boost(bench, "arcs by source", graph, ArcOrder::by_source);
  race_boost(bench, "shuffled arcs and ids", with_shuffled_vertices(graph), ArcOrder::shuffled);
}

void bench_file(const Bench& bench) {
  race_boost(bench, "DIMACS", roads(bench.millions(24)), ArcOrder::paired);
  const std::string file = bench.scratch / "roads.gr";
  write_dimacs_file(roads(10), file);
  hold_contest("file to answer, 10 vertices", {{"spanwise solve", bench.solving({file})}});
}

void bench_gzip(const Bench& bench) {
  const std::string file = bench.scratch / "roads.gr";
  write_dimacs_file(bench.real_roads(8), file);
  program({"igzip", "-3", "--force", "--threads", "2", file})();
  hold_contest(sized("gzip", file + ".gz"),
               {{"igzip --test", program({"igzip", "--test", file + ".gz"})},
                {"spanwise solve", bench.solving({file + ".gz"})}});
}

void bench_tables(const Bench& bench) {
  const GraphData graph = generate_road(bench.millions(2), 1);
  const auto saved = [&](const char* name, void (*write)(const Subgraph&, OutputFile&)) {
    std::string path = bench.scratch / name;
    OutputFile output(path, IfExists::replace);
    write({graph}, output);
    output.commit();
    return path;
  };
  const std::string own = saved("own.csv", write_csv);
  const std::string table = bench.scratch / "roads.csv";
  program({"sh", "-c", R"(cut -d , -f 2- "$0" > "$1")", own, table})();
  std::vector<Contender> contenders{{"spanwise solve", bench.solving({table})}};
  if (!bench.python.empty()) contenders.push_back(bench.in_python("read_csv", table));
  hold_contest(sized("CSV", table), contenders);
  const std::string layer = saved("roads.geojson", write_geojson);
  hold_contest(sized("GeoJSON", layer), {{"spanwise solve", bench.solving({layer})},
                                         {"wc -w", program({"wc", "-w", layer})}});
}

void bench_osm(const Bench& bench) {
  const std::string file = bench.scratch / "extract.osm.pbf";
  write_osm_extract(bench.millions(20), file);
  hold_contest(sized("PBF", file), {{"osmium fileinfo -e",
                                     program({"osmium", "fileinfo", "-e", "--no-progress", file})},
                                    {"spanwise solve", bench.solving({file})}});
}

}  // namespace spanwise::bench
