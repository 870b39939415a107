// Many sites on a large road graph, and time limits on awkward graphs. sites.py has the published
// instances.
#include "report/table.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/sites.hpp"
#include "suites.hpp"
#include "support/parallel/random.hpp"

namespace spanwise::bench {
namespace {

// Each vertex but the first of its piece hangs on one of the first `hubs` before it, by an edge
// of 1.
Graph pieces_with_hubs(VertexId vertices, VertexId piece_size, VertexId hubs) {
  std::vector<Edge> edges;
  for (VertexId vertex = 0; vertex < vertices; ++vertex) {
    const VertexId place = vertex % piece_size;
    if (place == 0) continue;
    const auto hub = static_cast<VertexId>(Random(1, 0).bits(vertex) % std::min(place, hubs));
    edges.push_back({vertex - place + hub, vertex});
  }
  const std::vector<double> weights(edges.size(), 1);
  return {vertices, edges, weights};
}

// Every other vertex is a site.
void print_time_taken(std::string_view shape, const Graph& graph) {
  constexpr double kLimitInSeconds = 2;
  SiteOptions options;
  options.time_limit = kLimitInSeconds;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); vertex += 2)
    options.site_list.push_back({vertex});
  for (const auto search : {connect, tour}) {
    const Standing standing = measure({{"", [&] {
                                          search(graph, options, {});
                                          return [] { return Finish{}; };
                                        }}})[0];
    fmt::print("  {:8} {:16}  {:6.2f} s at a limit of {} s\n", search == tour ? "tour" : "connect",
               shape, standing.seconds, kLimitInSeconds);
    std::fflush(stdout);
  }
}

void print_time_limits(const Bench& bench) {
  const VertexId vertices = std::max(bench.millions(0.03), 100U);
  fmt::print("Time limits, on {} vertices\n", vertices);
  print_time_taken("telecom", generate_graph("telecom", {.vertices = vertices}));
  print_time_taken("ten hubs", pieces_with_hubs(vertices, vertices, 10));
  print_time_taken("one star", pieces_with_hubs(vertices, vertices, 1));
  print_time_taken("many components", pieces_with_hubs(vertices, 20, 20));
}

}  // namespace

void bench_sites(const Bench& bench) {
  const GraphData data = bench.real_roads(8);
  const Graph graph(data.vertex_count, data.edges,
                    std::span<const std::int64_t>(data.weights.keys));
  SiteOptions options;
  for (VertexId site = 0; site < bench.millions(0.01); ++site)
    options.site_list.push_back(
        {static_cast<VertexId>(Random(1, 0).bits(site) % data.vertex_count)});
  fmt::print("{}\n", titled(counted(options.site_list.size(), "site"), data));
  for (const auto search : {connect, tour}) {
    for (const unsigned effort : {0U, 10U}) {
      options.effort = effort;
      double gap = 0;
      const Standing standing = measure({{"", [&] {
                                            const Design design = search(graph, options, {});
                                            gap = design.objective() / design.lower_bound() - 1;
                                            return [] { return Finish{}; };
                                          }}})[0];
      fmt::print("  {:8} effort {:2}  {:6.2f} s  {:5} MB  at most {:.1f}% above the best\n",
                 search == tour ? "tour" : "connect", effort, standing.seconds,
                 standing.peak_memory / 1'000'000, 100 * gap);
      std::fflush(stdout);
    }
  }
  print_time_limits(bench);
}

}  // namespace spanwise::bench
