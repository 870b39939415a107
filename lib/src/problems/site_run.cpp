#include "problems/site_run.hpp"

#include <algorithm>

#include "design/model/attach_sites.hpp"
#include "io/draft/costs.hpp"
#include "io/layer/crs.hpp"
#include "problems/objective.hpp"
#include "problems/site_table.hpp"
#include "spanwise/about.hpp"
#include "support/parallel/bits.hpp"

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

// Without roots, each component that holds sites has a tree or a trip of its own.
void warn_of_pieces(const SiteResult& result, const Observer& observer) {
  const auto is_root = [](const ChosenSite& site) { return site.is_root; };
  const bool is_rooted = result.kind->shape == ProblemKind::Shape::set &&
                         std::any_of(result.sites.begin(), result.sites.end(), is_root);
  if (is_rooted || result.pieces <= 1) return;
  const std::vector<VertexId> labels = label_components(*result.graph, result.edges);
  std::vector<std::size_t> sites_in(labels.size(), 0);
  for (const std::size_t site : result.reached) ++sites_in[labels[result.sites[site].vertex]];
  const auto largest =
      static_cast<VertexId>(std::max_element(sites_in.begin(), sites_in.end()) - sites_in.begin());
  std::vector<std::size_t> apart;
  for (const std::size_t site : result.reached) {
    if (labels[result.sites[site].vertex] != largest) apart.push_back(site);
  }
  observer.note(fmt::format(
      "warning: the sites lie in several components of the graph, so there are {}; cut off from "
      "the rest: {}",
      counted(result.pieces, result.kind->piece), some_names(result.sites, apart)));
}

void warn_of_unreachable(const SiteResult& result, const Observer& observer) {
  const std::vector<std::size_t> cut_off =
      sites_with(SiteStatus::unreachable, site_statuses(result));
  if (cut_off.empty()) return;
  observer.note(fmt::format(
      "warning: {} not connected, since no street leads there from the network: {}",
      counted(cut_off.size(), "site is", "sites are"), some_names(result.sites, cut_off)));
}

// With prices as factors on lengths, a street that no factor names costs 1 a metre, which is seldom
// anyone's price.
void warn_of_unpriced_streets(const SiteResult& result, const Observer& observer) {
  const GraphData& graph = *result.graph;
  const std::vector<std::string>& factors = graph.provenance.options.factor;
  if (factors.empty() || !graph.provenance.weight_source.starts_with("length along")) return;
  Flags is_priced(graph.edges.size(), 0);
  for (const std::string& text : factors) {
    const Factor factor = parse_factor(text);
    if (find_attribute(graph.edge_attributes, factor.attribute) == nullptr) return;
    for (const EdgeId edge : indices_of(edges_matching(factor, graph))) is_priced[edge] = 1;
  }
  const EdgeKinds kinds(graph);
  double unpriced = 0;
  for (const EdgeId edge : result.edges) {
    if (is_priced[edge] == 0 && !kinds.is_drop(edge)) unpriced += graph.weights[edge].value();
  }
  if (unpriced == 0) return;
  observer.note(
      fmt::format("warning: no --factor gives a price to streets with a length of {}, so "
                  "they cost 1 for each unit of it",
                  grouped_digits(fmt::format("{:.0f}", unpriced))));
}

void record_sites(SiteResult& result) {
  const std::vector<double> drops = drop_lengths_of(result);
  double longest_drop = 0;
  double collected_prizes = 0;
  for (const std::size_t site : result.reached) {
    longest_drop = std::max(longest_drop, drops[site]);
    if (!result.sites[site].is_required()) collected_prizes += result.sites[site].prize;
  }
  Record& record = result.record;
  record.set("sites", result.sites.size());
  record.set("connected_sites", result.reached.size());
  record.set("unreached_sites", result.sites.size() - result.reached.size());
  record.set("trees", result.pieces);
  record.set("forest_edges", result.edges.size());
  // A lone site needs no network, and so not even its drop.
  record.set("longest_drop", result.edges.empty() ? 0 : longest_drop);
  if (result.kind->heeds_prizes) record.set("collected_prizes", collected_prizes);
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
  record_objective(result);
  record_sites(result);
  if (kind.describe != nullptr) kind.describe(result);
  warn_of_pieces(result, observer);
  warn_of_unreachable(result, observer);
  if (!options.currency.empty()) warn_of_unpriced_streets(result, observer);
  warn_of_map_lengths(*result.graph, observer);
  result.record.set_if(!options.title.empty(), "title", options.title);
  result.record.set_if(!options.currency.empty(), "currency", options.currency);
  result.record.set_if(budget.effort != kEndless, "effort", options.effort.value_or(kUsualEffort));
  result.record.set_if(options.time_limit.has_value(), "time_limit", budget.seconds);
  result.record.set("seed", options.seed);
  result.record.set("threads", ThreadCount::current());
  const Provenance& provenance = result.graph->provenance;
  result.record.set_seconds("seconds.read",
                            std::max(0.0, provenance.read_seconds - provenance.tree_seconds));
  result.record.set_seconds("seconds.solve", provenance.tree_seconds + seconds);
  result.record.set_seconds("seconds.write", 0);
  result.record.set("version", version());
  result.record.set("record_version", kRecordVersion);
  return result;
}

}  // namespace spanwise
