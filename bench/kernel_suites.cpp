// From a loaded graph to the ids of its forest.
#include <fstream>

#include "forest/forest.hpp"
#include "graph/generate/generators.hpp"
#include "io/read.hpp"
#include "peers.hpp"
#include "radix_kruskal.hpp"
#include "suites.hpp"
#include "workloads.hpp"

namespace spanwise::bench {
namespace {

Contender kernel(const GraphData& graph, unsigned threads) {
  return {threads == 1 ? "spanwise, 1 thread" : "spanwise", [&graph, threads] {
            const ThreadCount count(threads);
            return
                [&graph, forest = parallel_forest(ForestProblem::of(graph, Objective::minimum))] {
                  return total_of(graph, forest);
                };
          }};
}

Contender radix_kruskal(const GraphData& graph) {
  return {"radix Kruskal", [&graph] {
            return
                [&graph, forest = radix_kruskal_forest(graph)] { return total_of(graph, forest); };
          }};
}

// Rows of a source, a target and a weight, as doubles.
void write_for_numpy(const GraphData& graph, const std::string& path) {
  std::ofstream file(path, std::ios::binary);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    const std::array row{static_cast<double>(graph.edges[edge].source),
                         static_cast<double>(graph.edges[edge].target),
                         graph.weights[edge].value()};
    file.write(reinterpret_cast<const char*>(row.data()), sizeof row);
  }
}

// Each has those before it too.
enum class Peers { radix, prim, all };

void race_kernels(const Bench& bench, std::string_view kind, const GraphData& graph, Peers peers) {
  std::vector<Contender> contenders{kernel(graph, 0), kernel(graph, 1), radix_kruskal(graph)};
  if (bench.peers && peers >= Peers::prim) contenders.push_back(boost_prim(graph));
  if (bench.peers && peers == Peers::all) {
    contenders.insert(contenders.end(), {sort_baseline(graph), lemon_kruskal(graph),
                                         igraph_prim(graph), boost_kruskal(graph)});
    const std::string file = bench.scratch / "edges.bin";
    write_for_numpy(graph, file);
    for (const std::string peer : {"scipy", "igraph", "networkit"}) {
      if (!bench.python.empty()) contenders.push_back(bench.in_python(peer, file));
    }
  }
  hold_contest(titled(kind, graph), contenders);
}

}  // namespace

std::string titled(std::string_view kind, const GraphData& graph) {
  return fmt::format("{}, {} vertices, {} edges", kind, grouped(graph.vertex_count),
                     grouped(graph.edges.size()));
}

GraphData Bench::real_roads(double vertex_millions) const {
  return new_york.empty() ? roads(millions(vertex_millions))
                          : tiled(load_graph(new_york), millions(vertex_millions));
}

Contender Bench::in_python(const std::string& peer, const std::string& file) const {
  return {peer + " in Python", program({python, SPANWISE_BENCH_DIR "/peers.py", peer, file})};
}

void bench_orders(const Bench& bench) {
  const GraphData graph = bench.real_roads(8);
  race_kernels(bench, "as published", graph, Peers::prim);
  race_kernels(bench, "sorted by source", with_edges_by_source(graph), Peers::prim);
  race_kernels(bench, "both shuffled", with_shuffled_edges(with_shuffled_vertices(graph)),
               Peers::prim);
  race_kernels(bench, "edges shuffled", with_shuffled_edges(graph), Peers::radix);
  race_kernels(bench, "ids shuffled", with_shuffled_vertices(graph), Peers::radix);
  race_kernels(bench, "reversed", with_reversed_edges(graph), Peers::radix);
}

void bench_weights(const Bench& bench) {
  const GraphData graph = bench.real_roads(2);
  race_kernels(bench, "as published", graph, Peers::all);
  race_kernels(bench, "one weight of 10^18", with_outlier(graph), Peers::radix);
  race_kernels(bench, "1, 2, 3", with_three_weights(graph, 0), Peers::radix);
  race_kernels(bench, "1.0, 2.0, 3.0", with_three_weights(graph, 1), Peers::radix);
  race_kernels(bench, "0.1, 0.2, 0.3", with_three_weights(graph, 0.1), Peers::radix);
}

void bench_real(const Bench& bench) {
  for (const std::string& file : bench.graphs) {
    const GraphData graph = load_graph(file);
    race_kernels(bench, graph.provenance.short_name(), graph, Peers::radix);
  }
  const GraphData graph = bench.real_roads(0.26);
  race_kernels(bench, "one copy", graph, Peers::prim);
  race_kernels(bench, "one copy, both shuffled", with_shuffled_edges(with_shuffled_vertices(graph)),
               Peers::prim);
}

void bench_roads(const Bench& bench) {
  race_kernels(bench, "roads", roads(bench.millions(8)), Peers::prim);
  race_kernels(bench, "roads", roads(bench.millions(24)), Peers::prim);
}

void bench_shuffled(const Bench& bench) {
  for (const double size : {8, 24})
    race_kernels(bench, "shuffled roads", with_shuffled_vertices(roads(bench.millions(size))),
                 Peers::prim);
}

void bench_kinds(const Bench& bench) {
  race_kernels(bench, "real weights", with_real_weights(roads(bench.millions(4))), Peers::prim);
  race_kernels(bench, "equal weights", with_equal_weights(roads(bench.millions(4))), Peers::prim);
  race_kernels(bench, "random", random_graph(bench.millions(1)), Peers::prim);
  race_kernels(bench, "power law", generate_telecom(bench.millions(2), 1), Peers::prim);
}

void bench_shapes(const Bench& bench) {
  const VertexId size = bench.millions(4);
  race_kernels(bench, "path", path(size), Peers::prim);
  race_kernels(bench, "star", star(size), Peers::prim);
  race_kernels(bench, "sorted path", with_sorted_weights(path(size)), Peers::prim);
  race_kernels(bench, "sorted roads", with_sorted_weights(roads(size)), Peers::prim);
}

}  // namespace spanwise::bench
