#include "experiment/run.hpp"

#include <algorithm>

#include "experiment/run_with_oracles.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {
namespace {

void refuse_oracle_options(const SolveOptions& options, bool own_oracle) {
  const auto refuse = [&](bool given, std::string_view flag) {
    if (!given) return;
    throw SettingError(
        fmt::format("{} asks no oracle, so {} means nothing to it; {}", options.algorithm, flag,
                    options.dirty.empty() ? "add --dirty SPEC, such as --dirty cluster"
                                          : "drop --algorithm, or choose a two-oracle one"));
  };
  refuse(!options.dirty.empty(), "--dirty");
  refuse(!options.clean.empty() || own_oracle, "a clean oracle");
  refuse(!options.transcript.empty(), "--transcript");
  refuse(!options.journal.empty(), "--journal");
  refuse(options.trust_rejections, "--trust-rejections");
  refuse(options.k.has_value(), "-k");
}

void record_counts(const RunPlan& plan, const CallCounts& counts, bool predicted, Record& record) {
  record.set("clean_calls", counts.clean_calls);
  record.set_if(plan.dirty.has_value(), "dirty_calls", counts.dirty_calls);
  record.set_if(predicted, "dirty_rank", counts.dirty_rank);
  record.set_if(predicted, "additions", counts.additions);
  record.set_if(predicted, "removals", counts.removals);
  record.set("bound", counts.bound);
  record.set("clean_rounds", counts.clean_rounds);
  record.set_if(!plan.options.journal.empty(), "journal_calls", counts.journal_calls);
  const double cost = static_cast<double>(counts.dirty_calls) +
                      plan.choice.clean_cost * static_cast<double>(counts.clean_calls);
  record.set_if(plan.choice.clean_cost > 0 && std::isfinite(cost), "total_cost", cost);
}

void cut_result(const RunPlan& plan, const RunContext& context, RunResult& result) {
  cut_forest(context.graph, plan.cutting(), result.edges);
  result.components = count_components(context.graph, result.edges);
  result.is_cut = true;
  result.record.set("result", "minimum forest of " + counted(result.components, "tree"));
  if (!plan.options.trees || result.components == plan.options.trees) return;
  context.observer.note(fmt::format(
      "warning: the result has {}, and not {}, since the graph has {}",
      counted(result.components, "tree"), grouped(*plan.options.trees),
      result.components < plan.options.trees ? "no more vertices" : "no edge that may join them"));
}

}  // namespace

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names = names_in(kForestMethods);
  for (const Algorithm& algorithm : algorithms()) names.emplace_back(algorithm.name);
  return names;
}

const Algorithm* find_algorithm(std::string_view name) {
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.name == name) return &algorithm;
  }
  for (const ForestMethod& method : kForestMethods) {
    if (method.name == name) return nullptr;
  }
  throw SettingError(fmt::format("unknown algorithm {}; choose from: {}", in_quotes(name),
                                 join(algorithm_names())));
}

std::string_view version() { return SPANWISE_VERSION; }

RunPlan::RunPlan(SolveOptions given, bool own_oracle) : options(std::move(given)) {
  if (options.threads > kMostThreads)
    throw SettingError(fmt::format("--threads must be at most {}", kMostThreads));
  if (!options.clean.empty() && (!options.clean.starts_with(kExecPrefix) ||
                                 trim(options.clean) == kExecPrefix || own_oracle)) {
    throw SettingError(
        own_oracle ? "give either a clean oracle or `clean`, not both"
                   : "--clean takes exec:COMMAND, as in --clean 'exec:spanwise oracle GRAPH'");
  }
  if (options.clean_timeout && !(*options.clean_timeout >= 0)) {
    throw SettingError("--clean-timeout must be a number of seconds, or 0 for no limit");
  }
  if (options.clean_jobs < 1 || options.clean_jobs > kMostCleanJobs)
    throw SettingError(fmt::format("--clean-jobs must be from 1 to {}", kMostCleanJobs));
  if (options.clean_jobs > 1 && options.clean.empty())
    throw SettingError("--clean-jobs starts copies of a process, so it needs --clean exec:COMMAND");
  const bool held = options.snapshot.data() != nullptr;
  if (held && options.dirty.empty()) options.dirty = "snapshot";
  if (options.algorithm.empty()) {
    const bool asks = own_oracle || !options.clean.empty() || !options.transcript.empty() ||
                      !options.journal.empty();
    options.algorithm = asks ? "kruskal" : "parallel";
    if (!options.dirty.empty()) options.algorithm = "adaptive";
  }
  if (find_algorithm(options.algorithm) == nullptr) {
    refuse_oracle_options(options, own_oracle);
    method = &row_named(kForestMethods, options.algorithm, "algorithm");
    cutting().check(objective());
    return;
  }
  choice = choose_algorithm({options.algorithm, options.k, options.maximum,
                             options.trust_rejections, options.clean_cost});
  cutting().check(optimal() ? std::optional(objective()) : std::nullopt);
  if (cutting().cuts() && !options.transcript.empty())
    throw SettingError(
        "a transcript proves a whole forest, so it does not go with --trees or --max-weight");
  if (!options.dirty.empty()) dirty = parse_dirty(options.dirty, held);
  if (!dirty && (options.algorithm != "kruskal" || options.trust_rejections)) {
    throw SettingError(
        fmt::format("{} needs a dirty oracle; add --dirty with one of: {}",
                    options.trust_rejections ? "--trust-rejections" : options.algorithm,
                    join(names_in(dirty_kinds()))));
  }
  if (dirty && options.trust_rejections && !dirty->accepts_unchecked) {
    throw SettingError(
        "--trust-rejections needs outside=accept in the dirty oracle: with outside=reject, a "
        "rejection proves no cycle");
  }
}

Record blank_record(const RunPlan& plan, const std::string& graph_name) {
  Record record;
  const auto leave = [&](std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) record.set(key, JsonScalar{});
  };
  record.set_if(!graph_name.empty(), "graph", graph_name);
  leave({"vertices", "edges", "components", "forest_edges", "total_weight", "weight_source"});
  const std::string_view goal = plan.options.maximum ? "maximum" : "minimum";
  record.set("result", plan.optimal() ? fmt::format("{} spanning forest", goal)
                                      : fmt::format("spanning forest, not a {} one", goal));
  record.set("optimal", plan.optimal());
  record.set("maximum", plan.options.maximum);
  record.set("algorithm", plan.algorithm());
  record.set_if(plan.choice.k != 0, "k", plan.choice.k);
  record.set_if(plan.dirty.has_value(), "dirty", plan.options.dirty);
  record.set_if(plan.dirty.has_value(), "trust_rejections", plan.options.trust_rejections);
  record.set_if(!plan.options.clean.empty(), "clean", plan.options.clean);
  record.set_if(plan.choice.clean_cost > 0, "clean_cost", plan.choice.clean_cost);
  leave({"threads", "clean_calls", "dirty_calls", "dirty_rank", "additions", "removals", "bound",
         "total_cost", "seconds.read", "seconds.dirty", "seconds.solve", "seconds.write"});
  record.set("version", version());
  record.set("record_version", kRecordVersion);
  record.set_if(!plan.options.clean.empty(), "clean_jobs", plan.jobs());
  leave({"clean_rounds", "journal_calls", "trees"});
  record.set_if(plan.options.max_weight && std::isfinite(*plan.options.max_weight), "max_weight",
                plan.options.max_weight.value_or(0));
  leave({"near_misses"});
  return record;
}

RunResult run(const RunPlan& plan, const RunContext& context) {
  const GraphData& graph = context.graph;
  const StopScope stop(context.observer.stop);
  const ThreadCount threads(plan.options.threads);
  throw_if_stopped();
  if (plan.options.k && plan.choice.k == 0)
    context.observer.note(
        fmt::format("{} has no parameter k, so -k was ignored", plan.algorithm()));
  if (graph.point_distance &&
      (plan.options.maximum || context.clean != nullptr || !plan.options.clean.empty())) {
    throw Error(
        "of the complete graph on points, only a minimum tree is built, so --maximum and a "
        "clean oracle cannot be used; give the pairs that may be joined as an edge list");
  }
  RunResult result;
  Record& record = result.record = blank_record(plan, graph.provenance.name);
  PredictionCache own_cache;
  PredictionCache& cache = context.cache != nullptr ? *context.cache : own_cache;
  double seconds_predicting = 0;

  context.observer.progress("solving", 0);
  const Stopwatch watch;
  if (plan.method != nullptr) {
    result.edges = plan.method->run(ForestProblem::of(graph, plan.objective()));
  } else {
    TwoOracleResult outcome = run_with_oracles(plan, context, cache, seconds_predicting);
    result.edges = std::move(outcome.basis);
    result.counts = outcome.counts;
    record_counts(plan, outcome.counts, outcome.prediction != nullptr, record);
    result.predicted.resize(outcome.prediction != nullptr ? graph.edges.size() : 0);
    parallel_for(result.predicted.size(), [&](std::size_t edge) {
      result.predicted[edge] = outcome.prediction->guesses[edge] != kRejected ? 1 : 0;
    });
  }
  // Most of the work for a set of points is done as it is read. A graph from memory was never read.
  const double tree_seconds = graph.provenance.tree_seconds;
  record.set_seconds("seconds.read", std::max(0.0, graph.provenance.read_seconds - tree_seconds));
  record.set_seconds("seconds.dirty", result.predicted.empty() ? 0 : cache.seconds);
  record.set_seconds("seconds.solve", tree_seconds + watch.seconds() - seconds_predicting);
  record.set_seconds("seconds.write", 0);

  // A user's oracle may see other ends than the file does, so its basis need be no forest here.
  const bool foreign = context.clean != nullptr || !plan.options.clean.empty();
  result.components = foreign ? count_components(graph, result.edges)
                              : graph.vertex_count - static_cast<VertexId>(result.edges.size());
  if (foreign) compare_with_file(graph, result.edges, result.components, context.observer);
  if (const auto* copies = dynamic_cast<const ConcurrentOracle*>(context.clean))
    record.set("clean_jobs", copies->jobs());
  if (plan.cutting().cuts()) cut_result(plan, context, result);
  record.set("trees", result.components);
  record.set_if(graph.provenance.is_joined, "near_misses", graph.near_misses.size());
  record.set("vertices", graph.vertex_count);
  record.set("edges", graph.edges.size());
  record.set("components", result.components);
  record.set("forest_edges", result.edges.size());
  record.set("total_weight", {JsonScalar::Kind::number, graph.weights.total(result.edges)});
  record.set("weight_source", graph.provenance.weight_source);
  record.set("threads", ThreadCount::current());
  return result;
}

}  // namespace spanwise
