// `connect`: a cheap network that reaches the sites.
#include "design/check/check_connection.hpp"
#include "design/steiner/connect_sites.hpp"
#include "problems/describe_tree.hpp"

namespace spanwise {
namespace {

SiteNetwork solve_connect(SiteProblem& problem, const SearchBudget& budget, const Observer&) {
  return connect_sites(*problem.graph, problem.sites, budget);
}

Verification verify_connect(const SiteProblem& problem, std::span<const EdgeId> edges,
                            const Observer& observer) {
  const GraphData& graph = *problem.graph;
  Verification result;
  result.claim = kConnectProblem.result;
  for (const EdgeId edge : edges) {
    if (edge >= graph.edges.size()) result.fault = fmt::format("the graph has no edge {}", edge);
  }
  if (!result) return result;
  result.total_weight_text = graph.weights.total(edges);
  const ConnectionCheck check =
      check_connection(graph, problem.sites, edges, problem.as_version_0_2);
  result.fault = check.fault;
  result.prizes_left_out = check.prizes_left_out;
  if (!check.unreachable.empty()) {
    observer.note(fmt::format("warning: no plan can reach {}, and this one does not: {}",
                              counted(check.unreachable.size(), "required site"),
                              some_names(problem.sites, check.unreachable)));
  }
  return result;
}

constexpr std::string_view kConnectExamples[] = {
    "spanwise connect town.osm.pbf --sites schools.csv --root exchange -o plan.html",
    "spanwise connect streets.gpkg --sites homes.shp --prize revenue --existing ducts.shp",
    "spanwise connect instance.stp --time-limit 30 --json"};

}  // namespace

constexpr ProblemKind kConnectProblem{
    .name = "connect",
    .summary = "find the cheapest network to chosen sites",
    .description =
        "Finds a cheap tree in GRAPH that reaches the sites, and proves how much cheaper the best "
        "could be at most. Ctrl-C keeps the best so far.",
    .examples = kConnectExamples,
    .result = "network to the sites",
    .activity = "connecting",
    .piece = "tree",
    .legend = "to build",
    .shape = ProblemKind::Shape::set,
    .defaults_to_all_vertices = false,
    .heeds_prizes = true,
    .memory_factor = 5.5,
    .solve = solve_connect,
    .describe = describe_tree,
    .verify = verify_connect};

}  // namespace spanwise
