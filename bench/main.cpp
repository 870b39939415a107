// spanwise-bench [--new-york FILE] [--andorra FILE] [--graph FILE]... [--python PROGRAM]
//                [--no-peers] [--smoke] [SUITE]...
#include <filesystem>

#include "experiment/run.hpp"
#include "graph/generate/generators.hpp"
#include "peers.hpp"
#include "report/table.hpp"
#include "suites.hpp"
#include "support/system/child_process.hpp"
#include "support/system/machine.hpp"
#include "workloads.hpp"

namespace spanwise::bench {
namespace {

Contender whole_run(const GraphData& graph, const std::string& algorithm) {
  const RunPlan plan({algorithm, find_algorithm(algorithm) == nullptr ? "" : "cluster"});
  return {plan.dirty ? algorithm + " with clusters" : algorithm, [&graph, plan] {
            const double total = run(plan, {{graph}}).record.number("total_weight");
            return [finish = plan.optimal() ? Finish{total} : Finish{}] { return finish; };
          }};
}

void bench_oracles(const Bench& bench) {
  const GraphData graph = roads(bench.millions(24));
  std::vector<Contender> contenders{whole_run(graph, "adaptive")};
  if (bench.peers) contenders.push_back(boost_prim(graph));
  hold_contest(titled("two oracles", graph), contenders);
}

void bench_external(const Bench& bench) {
  const GraphData graph =
      bench.new_york.empty() ? roads(bench.millions(0.26)) : load_graph(bench.new_york);
  const std::string file = bench.scratch / "today.gr";
  const std::string older = bench.scratch / "older.gr";
  write_dimacs_file(graph, file);
  write_dimacs_file(generate_drift(graph, 0.01, 1), older);
  const std::string clean =
      fmt::format("exec:{} oracle {}", shell_quoted(bench.spanwise), shell_quoted(file));
  std::vector<Contender> contenders;
  for (const std::string algorithm : {"rank", "adaptive", "kruskal"}) {
    std::vector<std::string> words{file, "--clean", clean, "--algorithm", algorithm};
    if (algorithm != "kruskal") words.insert(words.end(), {"--dirty", "snapshot:" + older});
    contenders.push_back({algorithm, bench.solving(words)});
  }
  hold_contest(titled("external oracle", graph), contenders);
}

// Against the reference server, with a slow line.
void bench_jobs(const Bench& bench) {
  std::string file = bench.andorra;
  if (file.empty())
    write_dimacs_file(roads(bench.scale < 1 ? 50 : 2400), file = bench.scratch / "small.gr");
  // Eight copies that decode one PBF file on few cores take a while to start.
  const std::string table = bench.scratch / "edges.csv";
  program({bench.spanwise, "convert", file, "-o", table, "--overwrite"})();
  for (const auto& [down, served] :
       {std::pair("0", table), {"0.01", table}, {"0", file}, {"0.01", file}}) {
    const std::string clean = fmt::format("exec:{} oracle {} --delay 10ms --down {}",
                                          shell_quoted(bench.spanwise), shell_quoted(served), down);
    std::vector<Contender> contenders;
    for (const std::string jobs : {"8", "1"}) {
      contenders.push_back(
          {"--clean-jobs " + jobs,
           bench.solving({file, "--dirty", "graph", "--clean", clean, "--clean-jobs", jobs})});
    }
    hold_contest(fmt::format("10 ms a question, {} down, served from {}", down,
                             served == table ? "CSV" : "the file"),
                 contenders);
  }
}

void bench_growth(const Bench& bench) {
  const GraphData small = roads(bench.millions(2.4));
  const GraphData large = roads(bench.millions(24));
  fmt::print("For each edge, from {} to {} vertices: nanoseconds, and bytes besides the graph\n",
             grouped(small.vertex_count), grouped(large.vertex_count));
  for (const std::string& algorithm : algorithm_names()) {
    if (algorithm.starts_with("boost") && !bench.peers) continue;
    const auto per_edge = [&](const GraphData& graph) {
      const Standing standing = measure({whole_run(graph, algorithm)})[0];
      const auto edges = static_cast<double>(graph.edges.size());
      return std::pair(1e9 * standing.seconds / edges,
                       static_cast<double>(standing.peak_memory) / edges);
    };
    const auto [time_before, memory_before] = per_edge(small);
    const auto [time_after, memory_after] = per_edge(large);
    fmt::print("  {:16} {:6.1f} -> {:6.1f} ns ({:.2f}x)   {:5.1f} -> {:5.1f} bytes\n", algorithm,
               time_before, time_after, time_after / time_before, memory_before, memory_after);
    std::fflush(stdout);
  }
}

struct Suite {
  std::string_view name;
  void (*run)(const Bench&);
};

constexpr Suite kSuites[] = {
    {"orders", bench_orders},     {"weights", bench_weights},   {"real", bench_real},
    {"roads", bench_roads},       {"shuffled", bench_shuffled}, {"kinds", bench_kinds},
    {"shapes", bench_shapes},     {"arcs", bench_arcs},         {"file", bench_file},
    {"gzip", bench_gzip},         {"tables", bench_tables},     {"osm", bench_osm},
    {"points", bench_points},     {"layers", bench_layers},     {"oracles", bench_oracles},
    {"external", bench_external}, {"jobs", bench_jobs},         {"growth", bench_growth},
    {"sites", bench_sites},       {"awkward", bench_awkward}};

void run_suites(Bench& bench, const std::vector<std::string>& words) {
  std::vector<Suite> suites;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at] == "--new-york" && at + 1 < words.size()) {
      bench.new_york = words[++at];
    } else if (words[at] == "--andorra" && at + 1 < words.size()) {
      bench.andorra = words[++at];
    } else if (words[at] == "--graph" && at + 1 < words.size()) {
      bench.graphs.push_back(words[++at]);
    } else if (words[at] == "--python" && at + 1 < words.size()) {
      bench.python = words[++at];
    } else if (words[at] == "--no-peers") {
      bench.peers = false;
    } else if (words[at] == "--smoke") {
      bench.scale = 0.001;
      hurry();
    } else {
      suites.push_back(row_named(kSuites, words[at], "suite"));
    }
  }
  if (suites.empty()) suites.assign(std::begin(kSuites), std::end(kSuites));
  fmt::print("spanwise {} on {}, {}\n\n", version(), cpu_name(),
             counted(ThreadCount::current(), "thread"));
  std::filesystem::create_directory(bench.scratch);
  for (const Suite& suite : suites) suite.run(bench);
}

}  // namespace
}  // namespace spanwise::bench

int main(int count, char** words) {
  spanwise::bench::Bench bench;
  int code = 0;
  try {
    spanwise::bench::run_suites(bench, {words + 1, words + count});
  } catch (const std::exception& error) {
    fmt::print(stderr, "spanwise-bench: error: {}\n", error.what());
    code = 1;
  }
  std::filesystem::remove_all(bench.scratch);
  return code;
}
