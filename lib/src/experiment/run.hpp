// One run, from settings to a record. `solve`, `compare`, batches and the public API all come here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/record.hpp"
#include "oracles/dirty/dirty.hpp"
#include "spanwise/forest.hpp"

namespace spanwise {

std::string_view version();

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
  Objective objective() const { return options.maximum ? Objective::maximum : Objective::minimum; }
};

/// The names that --algorithm takes.
std::vector<std::string> algorithm_names();
/// The two-oracle algorithm of this name, or null for one that asks no oracle.
const Algorithm* find_algorithm(std::string_view name);

/// A prediction that is built when first needed, and may then serve many runs.
struct PredictionCache {
  std::optional<Prediction> prediction;
  double seconds = 0;
};

struct RunContext : DirtyContext {
  std::string graph_name{};
  double read_seconds = 0;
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
};

RunResult run(const RunPlan& plan, const RunContext& context);

/// The record of a run that has not happened: its settings, and null for the rest.
Record blank_record(const RunPlan& plan, const std::string& graph_name);

}  // namespace spanwise
