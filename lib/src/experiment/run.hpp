// One run, from settings to a record. `solve`, `compare`, batches and the public API all come here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/record.hpp"
#include "forest/cutting.hpp"
#include "matroid/question.hpp"
#include "oracles/dirty/dirty.hpp"
#include "spanwise/about.hpp"
#include "spanwise/forest.hpp"

namespace spanwise {

/// Options that were checked and found to make sense together.
struct RunPlan {
  /// Throws SettingError. `own_oracle` says that the caller brings a clean oracle.
  explicit RunPlan(SolveOptions given, bool own_oracle = false);

  SolveOptions options;
  const ForestMethod* method = nullptr;  ///< Null for a two-oracle algorithm.
  AlgorithmChoice choice;
  std::optional<DirtyOracle> dirty;

  std::string_view algorithm() const {
    return method != nullptr ? method->name : choice.algorithm->name;
  }
  bool optimal() const { return method != nullptr || choice.algorithm->optimal(); }
  Objective objective() const { return objective_of(options.maximum); }
  Cutting cutting() const { return {options.trees, options.max_weight}; }
  unsigned jobs() const {
    return method == nullptr && choice.algorithm->uses_jobs ? options.clean_jobs : 1;
  }
  GraphNeeds needs() const { return {objective(), dirty && dirty->needs_coordinates}; }
};

/// The names that --algorithm takes.
std::vector<std::string> algorithm_names();
/// The two-oracle algorithm of this name, or null for one that asks no oracle.
const Algorithm* find_algorithm(std::string_view name);

/// The last prediction, which is built when first needed and may then serve many runs on one graph.
/// SPECs that differ only in outside= share their checked edges, and so read a snapshot once.
struct PredictionCache {
  std::optional<Prediction> prediction;
  std::string spec{};
  double seconds = 0;  ///< What it takes to build from nothing.
  Flags checked{};
  double seconds_to_check = 0;
  bool times_steadily = false;  ///< Then quick steps are done again, for the clock alone.
};

/// What SPECs that share their checked edges have in common.
std::string checks_of(const std::string& spec);

struct RunContext : DirtyContext {
  PredictionCache* cache = nullptr;
  Oracle* clean = nullptr;
  TextSink transcript{};
};

struct RunResult {
  Array<EdgeId> edges;
  Flags predicted;  ///< 1 for each edge of B_d. Empty without a prediction.
  std::optional<CallCounts> counts;
  VertexId components = 0;
  Record record;
  bool is_cut = false;  ///< By --trees or --max-weight.
  /// For the library's callers: the files besides the graph's that the run read.
  std::vector<std::string> input_files{};
};

/// The graph must fit the plan's needs.
RunResult run(const RunPlan& plan, const RunContext& context);

/// The record of a run that has not happened: its settings, and null for the rest.
Record blank_record(const RunPlan& plan, const std::string& graph_name);

}  // namespace spanwise
