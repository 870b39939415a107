// A batch plan, read from TOML and checked whole. docs/clusters.md lists its keys.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "experiment/grid.hpp"

namespace spanwise {

struct PlannedGraph {
  std::string name;  ///< Relative to the plan's folder, like every path in a plan.
  ReadOptions reading;
  std::vector<GridRun> runs;
};

struct SlurmSettings {
  /// Options of sbatch, such as {"partition", "short"}.
  std::vector<std::pair<std::string, std::string>> options;
  std::uint64_t cpus = 1;
  std::uint64_t throttle = 0;        ///< The most tasks at once. 0 is no limit.
  std::uint64_t max_array_size = 0;  ///< 0 asks the cluster.
  std::uint64_t runs_per_task = 8;
};

struct Plan {
  std::string path;  ///< Absolute.
  std::vector<PlannedGraph> graphs;
  std::uint64_t repeats = 1;
  double time_limit = 0;           ///< Seconds for each run. 0 is no limit.
  std::uint64_t memory_limit = 0;  ///< Bytes.
  SlurmSettings slurm;
  std::vector<std::string> skipped;

  std::string folder() const;
  std::string resolve(const std::string& file) const;
  std::uint64_t run_count() const;
};

/// Throws InputError, with the line, for anything that would not run.
Plan read_plan(const std::string& path);

/// Of the graph's hungriest run, from the head and the size of its file. It errs on the high side.
std::uint64_t estimated_memory(const Plan& plan, const PlannedGraph& graph);

}  // namespace spanwise
