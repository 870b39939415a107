#include "experiment/run_with_oracles.hpp"

#include "experiment/steady_time.hpp"
#include "graph/disjoint_sets.hpp"
#include "oracles/clean/union_find_oracle.hpp"
#include "oracles/protocol/external_oracle.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/digest.hpp"

namespace spanwise {
namespace {

constexpr double kDefaultCleanTimeout = 120;

void update(PredictionCache& cache, const RunPlan& plan, const RunContext& context) {
  const std::string& spec = plan.options.dirty;
  if (cache.prediction && cache.spec == spec) return;
  context.observer.progress("predicting", 0);
  const DirtyContext dirty{context.graph, context.observer, plan.objective(),
                           plan.options.snapshot.data()};
  DirtyContext quiet = dirty;
  quiet.observer = {.stop = context.observer.stop};
  const auto seconds_of = [&](const auto& step) {
    const auto timed = [&](const DirtyContext& where) {
      const Stopwatch watch;
      step(where);
      return watch.seconds();
    };
    const double first = timed(dirty);
    return cache.times_steadily ? steady_seconds(first, [&] { return timed(quiet); }) : first;
  };
  if (!cache.prediction || checks_of(cache.spec) != checks_of(spec)) {
    cache = {.prediction = std::nullopt, .times_steadily = cache.times_steadily};
    cache.seconds_to_check = seconds_of(
        [&](const DirtyContext& where) { cache.checked = plan.dirty->checked_edges(where); });
  }
  cache.seconds = cache.seconds_to_check + seconds_of([&](const DirtyContext& where) {
                    cache.prediction = predict(*plan.dirty, cache.checked, where);
                  });
  cache.spec = spec;
}

// Of what the oracle is told, and of the weights. Its form is part of the journal's format.
std::string fingerprint_of(const GraphData& graph) {
  std::string names = std::to_string(graph.names.first_number);
  for (VertexId vertex = 0; graph.names.texts && vertex < graph.vertex_count; ++vertex)
    names.append(1, '\n').append((*graph.names.texts)[vertex]);
  return fmt::format("{} vertices, {} edges, {}", graph.vertex_count, graph.edges.size(),
                     quick_hash_of(quick_hash_of_array<Edge>(graph.edges) +
                                   quick_hash_of_array<WeightKey>(graph.weights.keys) + names));
}

JournalSubject subject_of(const RunPlan& plan, const RunContext& context) {
  JournalSubject subject = journal_subject(plan.choice, plan.options.maximum);
  subject.insert(subject.begin(), {"graph", fingerprint_of(context.graph)});
  subject.emplace_back("dirty", plan.options.dirty);
  subject.emplace_back("clean", context.clean != nullptr ? "the caller's" : plan.options.clean);
  return subject;
}

std::string fate_of_answers(const Journal* journal, std::uint64_t paid, bool sound) {
  if (journal == nullptr) {
    if (!sound || paid == 0)
      return sound ? ". With --journal FILE, a run that fails keeps its answers" : "";
    return fmt::format(". Its {} lost; with --journal FILE, a run that fails keeps them",
                       counted(paid, "answer is", "answers are"));
  }
  if (!sound)
    return fmt::format(". {} holds those answers, so delete it to start anew", journal->path());
  return fmt::format(". {} keeps {}, and the same command goes on from there", journal->path(),
                     counted(journal->answer_count(), "answer"));
}

TwoOracleResult ask_process(const RunPlan& plan, const TwoOracleProblem& problem,
                            const GraphData& graph) {
  const bool uses_jobs = plan.choice.algorithm->uses_jobs;
  if (plan.options.clean_jobs > 1 && !uses_jobs) {
    problem.session.observer.note(
        fmt::format("{} asks one question at a time, so --clean-jobs was ignored; adaptive, rank "
                    "and kruskal use it",
                    plan.algorithm()));
  }
  ExternalOracle clean(graph, plan.options.clean.substr(kExecPrefix.size()),
                       plan.options.clean_timeout.value_or(kDefaultCleanTimeout), plan.jobs());
  const auto fate = [&](bool sound) {
    return fate_of_answers(problem.session.journal, clean.answer_count(), sound);
  };
  try {
    TwoOracleResult result = run_two_oracles(problem, plan.choice, clean);
    clean.finish();
    return result;
  } catch (const Contradiction& error) {
    throw OracleError(error.what() + fate(false));
  } catch (const ProcessFailure& error) {
    throw OracleError(error.what() + fate(true));
  }
}

}  // namespace

std::string checks_of(const std::string& spec) { return Spec(spec).without("outside").text(); }

TwoOracleResult run_with_oracles(const RunPlan& plan, const RunContext& context,
                                 PredictionCache& cache, double& seconds_predicting) {
  const GraphData& graph = context.graph;
  TwoOracleProblem problem{static_cast<Element>(graph.edges.size()),
                           [&](std::span<const std::uint8_t> first) {
                             return greedy_order(ForestProblem::of(graph, plan.objective()), first);
                           }};
  problem.session = {context.observer, context.transcript};
  UnionFindOracle dirty(graph.vertex_count, graph.edges);  // It is given only checked edges.
  if (plan.dirty) {
    problem.dirty_oracle = [&]() -> Oracle& { return dirty; };
    problem.predict = [&]() -> const Prediction& {
      const Stopwatch watch;
      update(cache, plan, context);
      seconds_predicting = watch.seconds();
      return *cache.prediction;
    };
  }
  std::optional<Journal> journal;
  if (!plan.options.journal.empty()) {
    problem.session.journal = &journal.emplace(plan.options.journal, subject_of(plan, context));
    if (journal->answer_count() > 0) {
      context.observer.note(fmt::format("{}: going on from {}", journal->path(),
                                        counted(journal->answer_count(), "answer")));
    }
  }
  if (context.clean != nullptr || !plan.options.clean.empty()) {
    problem.is_suspect = [&](std::span<const EdgeId> edges) {
      return edges.size() + count_components(graph, edges) > graph.vertex_count;
    };
  }
  if (context.clean != nullptr) return run_two_oracles(problem, plan.choice, *context.clean);
  if (!plan.options.clean.empty()) return ask_process(plan, problem, graph);
  UnionFindOracle clean(graph.vertex_count, graph.edges);
  problem.session.oracle_is_the_file = true;
  return run_two_oracles(problem, plan.choice, clean);
}

void compare_with_file(const GraphData& graph, std::span<const EdgeId> edges, VertexId components,
                       const Observer& observer) {
  if (!observer.on_note) return;
  if (const std::size_t cycles = edges.size() + components - graph.vertex_count; cycles > 0) {
    DisjointSets trees(graph.vertex_count);
    const EdgeId closing = *std::find_if(
        edges.begin(), edges.end(), [&](EdgeId edge) { return !trees.unite(graph.edges[edge]); });
    observer.note(
        fmt::format("warning: the result holds {} of the file, such as the one that {} closes; the "
                    "clean oracle "
                    "accepts what the file calls a cycle, so check that it tests for cycles",
                    counted(cycles, "cycle"), graph.describe(closing)));
  }
  const std::size_t in_file =
      graph.vertex_count - parallel_forest(ForestProblem::of(graph, Objective::minimum)).size();
  if (components > in_file) {
    observer.note(
        fmt::format("the result has {}, where the file has {}: the clean oracle refused every link "
                    "between them",
                    counted(components, "tree"), counted(in_file, "component")));
  }
}

}  // namespace spanwise
