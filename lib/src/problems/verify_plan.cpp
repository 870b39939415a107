// A plan lists edges of the graph as it is after attaching, and version 0.2 attached by other
// rules. So a plan that fails today's is tried by those, unless it shows that it is newer. An empty
// plan shows nothing either way, and gets no second try.
#include "problems/verify_plan.hpp"

#include "experiment/verify.hpp"
#include "io/read.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kOlderRulesWarning =
    "warning: this plan holds only by the rules of version 0.2, where a drop cost its length and "
    "could end on any edge, and sites that no root reached got a tree of their own; `connect` "
    "makes one by today's rules";

Observer without_notes(const Observer& observer) { return {{}, {}, observer.stop}; }

// That version also named sites otherwise, so the vertices that attaching added take the names that
// the plan has for them. A DIMACS plan lists all vertices, and the others give their edges' ids.
void adopt_names(SiteProblem& problem, VertexId first_added, const GraphData& plan) {
  auto graph = std::make_shared<GraphData>(*problem.graph);
  if (graph->vertex_count == first_added) return;
  std::vector<std::string> names;
  for (VertexId vertex = 0; vertex < graph->vertex_count; ++vertex)
    names.push_back(graph->names[vertex]);
  const Attribute* ids = find_attribute(plan.edge_attributes, "edge");
  for (EdgeId row = 0; row < plan.edges.size(); ++row) {
    const Edge listed = plan.edges[row];
    const EdgeId id = ids == nullptr ? kNoWay : parse<EdgeId>(ids->values[row]).value_or(kNoWay);
    const Edge own = id < graph->edges.size() ? graph->edges[id] : listed;
    for (const auto end : {&Edge::source, &Edge::target}) {
      if (own.*end >= first_added && own.*end < names.size())
        names[own.*end] = plan.names[listed.*end];
    }
  }
  graph->names.texts.emplace();
  for (const std::string& name : names) graph->names.texts->push_back(name);
  problem.graph = std::move(graph);
}

PlanVerdict verdict_on_file(const SiteProblem& problem, const InputFile& file,
                            const Observer& observer) {
  const std::vector<EdgeId> edges = read_forest(file, *problem.graph);
  return {problem.kind->verify(problem, edges, observer), edges.size()};
}

std::optional<PlanVerdict> passes_as_version_0_2(const GraphByRules& graph, const InputFile& file,
                                                 const SiteOptions& options,
                                                 const Observer& observer) try {
  const GraphData plan = load_graph(file);
  if (plan.edges.empty() || find_attribute(plan.edge_attributes, "demand") != nullptr) return {};
  const auto as_read = graph(RulesOf::version_0_2);
  SiteProblem problem(as_read, options, kConnectProblem, without_notes(observer),
                      RulesOf::version_0_2);
  adopt_names(problem, as_read->vertex_count, plan);
  PlanVerdict verdict = verdict_on_file(problem, file, without_notes(observer));
  if (!verdict.proof) return {};
  observer.note(kOlderRulesWarning);
  return verdict;
} catch (const InputError&) {
  return {};
}

}  // namespace

PlanVerdict verify_plan_file(const GraphByRules& graph, const InputFile& file,
                             const SiteOptions& options, const Observer& observer) {
  const InputFile quiet = file.without_notes();
  const SiteProblem problem(graph(RulesOf::today), options, kConnectProblem, observer);
  try {
    PlanVerdict verdict = verdict_on_file(problem, quiet, observer);
    if (verdict.proof) return verdict;
    return passes_as_version_0_2(graph, quiet, options, observer).value_or(std::move(verdict));
  } catch (const InputError&) {
    if (auto verdict = passes_as_version_0_2(graph, quiet, options, observer)) return *verdict;
    throw;
  }
}

Verification verify_plan_edges(const std::shared_ptr<const GraphData>& graph,
                               std::span<const EdgeId> edges, const SiteOptions& options,
                               const Observer& observer) {
  const SiteProblem problem(graph, options, kConnectProblem, observer);
  Verification proof = kConnectProblem.verify(problem, edges, observer);
  if (proof || edges.empty()) return proof;
  const Observer quiet = without_notes(observer);
  Verification as_then = kConnectProblem.verify(
      {graph, options, kConnectProblem, quiet, RulesOf::version_0_2}, edges, quiet);
  if (!as_then) return proof;
  observer.note(kOlderRulesWarning);
  return as_then;
}

}  // namespace spanwise
