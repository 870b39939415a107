// Many sites on a large road graph. sites.py has the published instances.
#include "report/table.hpp"
#include "spanwise/sites.hpp"
#include "suites.hpp"
#include "support/parallel/random.hpp"

namespace spanwise::bench {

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
}

}  // namespace spanwise::bench
