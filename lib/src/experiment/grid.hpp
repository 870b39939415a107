// The product of lists of settings, and checked runs of it. `compare` and batches share both.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "experiment/run.hpp"

namespace spanwise {

/// A list multiplies only the runs that it applies to. An empty list means the default.
struct Grid {
  SolveOptions common;
  std::vector<std::string> dirty{};
  std::vector<std::string> algorithms{};
  std::vector<std::uint32_t> k{};
  std::vector<bool> trust_rejections{};
  std::vector<std::uint64_t> seeds{};
  std::vector<unsigned> threads{};
  std::vector<double> down{};  ///< Shares of the links.
};

struct GridRun {
  SolveOptions options;
  std::optional<std::uint64_t>
      seed;  ///< That of the dirty oracle and of the faults, if there are any.
  double down = 0;
  Record for_sites{};  ///< The settings of `connect` or `tour`. Empty for a forest.
};

struct GridRuns {
  std::vector<GridRun> runs;         ///< Distinct, and grouped by dirty oracle.
  std::vector<std::string> skipped;  ///< The combinations that make no sense, and why.
};

/// Throws SettingError for an unknown name or a bad SPEC.
GridRuns expand(const Grid& grid);

/// Checks runs on one graph against the parallel kernel, which it runs once.
class Referee {
 public:
  /// Throws Error if the run's size, or for an optimal algorithm its total, is not the kernel's.
  void check(const RunPlan& plan, const GraphData& graph, const Record& record);
  /// The kernel's own record, once there was a check.
  const Record& reference() const { return reference_; }

 private:
  Record reference_;
};

/// The truth of an experiment: a graph with the faults of `spanwise oracle --down`.
class FaultyNetwork {
 public:
  FaultyNetwork(const GraphData& graph, double down, std::uint64_t seed);
  /// With it as the clean oracle, and checked against its forest.
  RunResult run_checked(const RunPlan& plan, RunContext context);

 private:
  GraphData truth_;
  Referee referee_;
};

/// "robust k=2", "adaptive k=8 +trust".
std::string algorithm_label(const Record& record);
/// The SPEC with its files' folders left out, or "-".
std::string dirty_label(const Record& record);
/// "adaptive k=8 with cluster:size=4096".
std::string strategy_label(const Record& record);
/// Predicting and solving, without reading.
double work_seconds(const Record& record);

}  // namespace spanwise
