// The public Forest, and what makes, checks and compares forests.
#include <cmath>

#include "api/handles.hpp"
#include "experiment/verify.hpp"
#include "report/compare_report.hpp"
#include "spanwise/describe.hpp"

namespace spanwise {
namespace {

Forest solve_with(const Graph& graph, Oracle* clean, const SolveOptions& options,
                  const Observer& observer) {
  const RunPlan plan(options, clean != nullptr);
  const ThreadCount threads(options.threads);
  std::vector<std::string> files = plan.dirty ? plan.dirty->files : std::vector<std::string>();
  std::vector<std::string> inputs = input_files_of(graph);
  inputs.insert(inputs.end(), files.begin(), files.end());
  Outputs outputs(inputs, IfExists::refuse);
  outputs.reserve(options.journal);
  OutputFile* transcript = outputs.open(options.transcript);
  const auto fitted = Internal::holder(graph).fitted(plan.needs(), observer);
  RunContext context{{*fitted, observer}};
  context.clean = clean;
  context.transcript = sink_of(transcript);
  RunResult result = run(plan, context);
  outputs.commit();
  files.push_back(options.journal);
  result.input_files = absolute_paths(files);
  const bool as_given = fitted == Internal::holder(graph).data();
  return Internal::forest(as_given ? graph : Internal::graph(fitted), std::move(result));
}

std::shared_ptr<const SnapshotData> snapshot_of(std::shared_ptr<const GraphData> graph,
                                                std::optional<std::vector<EdgeId>> edges) {
  return std::make_shared<const SnapshotData>(SnapshotData{std::move(graph), std::move(edges)});
}

}  // namespace

Snapshot::Snapshot(std::vector<EdgeId> edges) : data_(snapshot_of(nullptr, std::move(edges))) {}
Snapshot::Snapshot(const Graph& older)
    : data_(snapshot_of(Internal::holder(older).data(), std::nullopt)) {}
Snapshot::Snapshot(const Forest& older)
    : data_(snapshot_of(Internal::holder(older.graph()).data(),
                        std::vector(older.edges().begin(), older.edges().end()))) {}

Forest::Forest(Graph graph, std::shared_ptr<const RunResult> result)
    : graph_(std::move(graph)), result_(std::move(result)) {}

std::span<const EdgeId> Forest::edges() const& { return result_->edges; }
SharedSpan<EdgeId> Forest::edges() const&& { return {edges(), result_}; }
VertexId Forest::components() const { return result_->components; }
std::string Forest::total_weight_text() const { return result_->record.text("total_weight"); }
std::optional<CallCounts> Forest::counts() const { return result_->counts; }
std::string Forest::json() const { return result_->record.json(); }

std::vector<VertexId> Forest::component_labels() const {
  return label_components(*Internal::holder(graph_).data(), edges());
}

double Forest::total_weight() const {
  const std::string text = total_weight_text();
  return parse<double>(text).value_or(text.starts_with('-') ? -HUGE_VAL : HUGE_VAL);
}

void Forest::write(const std::string& path) const { write(path, {}); }

void Forest::write(const std::string& path, const WriteOptions& options,
                   const Observer& observer) const {
  const GraphNeeds needs{objective_of(result_->record.flag("maximum")),
                         output_format_of(path).needs_coordinates};
  write_for_caller(graph_, result_->input_files, needs, path, options, observer,
                   [&](const GraphData& graph, OutputFile& file, Outputs& outputs) {
                     write_forest(graph, *result_, file, observer);
                     outputs.commit();
                   });
}

Forest solve(const Graph& graph, const SolveOptions& options, const Observer& observer) {
  return solve_with(graph, nullptr, options, observer);
}

Forest solve(const Graph& graph, Oracle& clean, const SolveOptions& options,
             const Observer& observer) {
  return solve_with(graph, &clean, options, observer);
}

Verification verify(const Graph& graph, std::span<const EdgeId> forest,
                    const VerifyOptions& options, const Observer& observer) {
  const ThreadCount threads(options.threads);
  return verify(*Internal::holder(graph).fitted({objective_of(options.maximum)}, observer), forest,
                options, observer);
}

std::vector<EdgeId> read_forest(const Graph& graph, const std::string& path,
                                const VerifyOptions& options, const Observer& observer) {
  const ThreadCount threads(options.threads);
  return read_forest(InputFile(path, observer),
                     *Internal::holder(graph).fitted({objective_of(options.maximum)}, observer));
}

CompareResult compare(const Graph& graph, const CompareOptions& options, const Observer& observer) {
  const CompareSettings settings(options);
  const ThreadCount threads(options.threads);
  const auto fitted = Internal::holder(graph).fitted(settings.needs, observer);
  const Comparison comparison = compare(settings, {{*fitted, observer}});
  const std::vector<Record> records = comparison.all_runs();
  CompareResult result{{},
                       records_as_csv(records),
                       comparison_text(comparison, fitted->provenance.short_name()),
                       verdict(comparison).text(),
                       comparison.skipped};
  for (const Record& record : records) result.records.push_back(record.json());
  return result;
}

}  // namespace spanwise
