#include "problems/site_run.hpp"

#include "design/search/tolerances.hpp"
#include "spanwise/about.hpp"

namespace spanwise {
namespace {

SearchBudget budget_of(const SiteOptions& options, const ProblemKind& kind,
                       const Observer& observer) {
  SearchBudget budget{.effort = options.effort.value_or(kUsualEffort) / double{kUsualEffort},
                      .seconds = options.time_limit.value_or(kEndless),
                      .seed = options.seed,
                      .enough = options.enough};
  if (options.time_limit && !options.effort) budget.effort = kEndless;
  budget.on_best = [&observer, &kind](double best, double share) {
    observer.progress(
        fmt::format("{}, best so far {}", kind.activity,
                    grouped_digits(fmt::format("{:.{}f}", best, best < 1000 ? 3 : 0))),
        share);
  };
  return budget;
}

void record_worth(SiteResult& result) {
  const GraphData& graph = *result.graph;
  const Flags is_reached = result.reached_flags();
  double lost = 0;
  bool is_whole = !graph.weights.real;
  for (std::size_t at = 0; at < result.sites.size(); ++at) {
    if (result.sites[at].is_required()) continue;
    lost += is_reached[at] != 0 ? 0 : result.sites[at].prize;
    is_whole = is_whole && result.sites[at].prize == std::floor(result.sites[at].prize);
  }
  Record& record = result.record;
  record.set("total_weight", {JsonScalar::Kind::number, graph.weights.total(result.edges)});
  const double objective = record.number("total_weight") + lost;
  if (lost == 0) {
    record.set("objective", record.at("total_weight"));
  } else {
    record.set("objective", objective);
  }
  double bound = result.bound * (1 - kBoundMargin);
  bound = std::clamp(is_whole ? std::ceil(bound) : bound, 0.0, objective);
  record.set("lower_bound", bound);
  const bool is_optimal = bound >= objective * (1 - kProofTolerance);
  record.set_if(is_optimal || bound > 0, "gap", is_optimal ? 0 : objective / bound - 1);
  record.set("optimal", is_optimal);
}

void warn_of_pieces(const SiteResult& result, const Observer& observer) {
  std::vector<VertexId> roots;
  for (const ChosenSite& site : result.sites) {
    if (site.is_root && result.kind->shape == ProblemKind::Shape::set) roots.push_back(site.vertex);
  }
  std::sort(roots.begin(), roots.end());
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  if (result.pieces <= std::max<std::size_t>(roots.size(), 1)) return;
  const std::vector<VertexId> labels = label_components(*result.graph, result.edges);
  std::vector<std::size_t> sites_in(labels.size(), 0);
  for (const std::size_t site : result.reached) ++sites_in[labels[result.sites[site].vertex]];
  Flags is_main(labels.size(), 0);
  for (const VertexId root : roots) is_main[labels[root]] = 1;
  if (roots.empty())
    is_main[static_cast<std::size_t>(std::max_element(sites_in.begin(), sites_in.end()) -
                                     sites_in.begin())] = 1;
  std::vector<std::string> apart;
  for (const std::size_t site : result.reached) {
    if (is_main[labels[result.sites[site].vertex]] == 0) apart.push_back(result.sites[site].name);
  }
  observer.note(
      fmt::format("warning: the sites lie in several components of the graph, so there are {}; cut "
                  "off from {}: {}",
                  counted(result.pieces, result.kind->piece),
                  roots.empty() ? "the rest" : "every root", some_names(apart)));
}

}  // namespace

Flags SiteResult::reached_flags() const {
  Flags is_reached(sites.size(), 0);
  for (const std::size_t site : reached) is_reached[site] = 1;
  return is_reached;
}

SiteResult run_for_sites(std::shared_ptr<const GraphData> graph, const SiteOptions& options,
                         const ProblemKind& kind, const Observer& observer) {
  check_site_options(options, kind);
  const StopScope stop(observer.stop);
  const ThreadCount threads(options.threads);
  const SearchBudget budget = budget_of(options, kind, observer);
  Record record;
  record.set_if(!graph->provenance.name.empty(), "graph", graph->provenance.name);
  record.set("vertices", graph->vertex_count);
  record.set("edges", graph->edges.size());
  record.set("result", kind.result);
  record.set("weight_source", graph->provenance.weight_source);
  SiteProblem problem(std::move(graph), options, kind, observer);
  observer.progress(kind.activity, 0);
  SiteNetwork network = kind.solve(problem, budget, observer);
  SiteResult result{std::move(problem), std::move(network), std::move(record)};
  const double seconds = budget.clock.seconds();
  warn_of_pieces(result, observer);
  record_worth(result);
  result.record.set("sites", result.sites.size());
  result.record.set("connected_sites", result.reached.size());
  result.record.set("trees", result.pieces);
  result.record.set("forest_edges", result.edges.size());
  if (kind.describe != nullptr) kind.describe(result);
  result.record.set_if(budget.effort != kEndless, "effort", options.effort.value_or(kUsualEffort));
  result.record.set_if(options.time_limit.has_value(), "time_limit", budget.seconds);
  result.record.set("seed", options.seed);
  result.record.set("threads", ThreadCount::current());
  result.record.set_seconds("seconds.read", result.graph->provenance.read_seconds);
  result.record.set_seconds("seconds.solve", seconds);
  result.record.set_seconds("seconds.write", 0);
  result.record.set("version", version());
  result.record.set("record_version", kRecordVersion);
  return result;
}

}  // namespace spanwise
