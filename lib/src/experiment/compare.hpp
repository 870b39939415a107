// Many strategies on one graph, and what they say about which to use.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/grid.hpp"
#include "experiment/short_names.hpp"
#include "spanwise/compare.hpp"

namespace spanwise {

/// A setting to vary: "drift", "size", "keep", "down" or "k", with "=V1,V2,..." for other values.
struct Sweep {
  explicit Sweep(std::string_view text);

  std::string name;
  std::vector<std::string> values;  ///< Empty for those that suit the graph.
};

/// What a sweep varies, in words.
std::string_view sweep_title(std::string_view name);

/// Options that were checked, so that mistakes are found before the graph is read.
struct CompareSettings {
  /// Throws SettingError.
  explicit CompareSettings(const CompareOptions& options);

  GraphNeeds needs;
  std::vector<std::string> files;      ///< All that the dirty oracles read.
  Grid grid;                           ///< Empty lists get compare's own defaults.
  std::vector<std::string> snapshots;  ///< Files to try besides the other dirty oracles.
  std::vector<Sweep> sweeps;
  std::uint64_t seed = 1;
  std::uint64_t repeats = 1;
  std::optional<double> seconds_per_call;
  /// Called with the first optimal run of each dirty oracle.
  std::function<void(const RunResult&)> on_prediction;
};

struct Comparison {
  std::vector<Record> runs;  ///< Best first.
  std::vector<Record> sweep_runs;
  std::vector<std::string> skipped;
  Record kernel;        ///< The run of `parallel` that all were checked against.
  std::string command;  ///< That solves the graph, as it was read.

  std::vector<Record> all_runs() const;
};

Comparison compare(const CompareSettings& settings, const RunContext& context);

/// What runs are ranked by: calls, or their cost if that is known.
double ranking_cost(const Record& run);
/// Whether the run needed rank questions or trusted rejections.
bool assumes_more(const Record& run);

/// Kruskal without a dirty oracle, which every comparison has.
const Record& baseline_of(const Comparison& comparison);

struct Verdict {
  std::string words;  ///< Which strategy wins, and from what cost of a clean call it beats Kruskal.
  std::string command;  ///< That runs the winner.

  std::string text() const { return words + "\n  " + command; }
};
Verdict verdict(const Comparison& comparison);
/// What the marks in the table mean, and how the kernel compares.
std::vector<std::string> footnotes(const Comparison& comparison);

}  // namespace spanwise
