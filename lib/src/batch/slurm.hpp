// Scripts that run a plan as a Slurm job array. A task is one shard, and a shard does only what is
// missing, so a task that is requeued or submitted again loses and repeats nothing.
#pragma once

#include <string>

#include "batch/plan.hpp"

namespace spanwise {

struct SlurmJob {
  std::string program;  ///< Absolute, like the store.
  std::string store;
  std::uint64_t tasks = 1;
  bool retry_failed = false;
};

/// The lesser of the two limits in the output of `scontrol show config`, or else Slurm's default.
std::uint64_t most_array_tasks(std::string_view config);

/// As many as `runs_per_task` asks for, within the array size that the plan or the cluster allows.
std::uint64_t slurm_task_count(const SlurmSettings& settings, std::uint64_t runs,
                               std::uint64_t cluster_array_size);

std::string array_script(const Plan& plan, const SlurmJob& job);
std::string report_script(const Plan& plan, const SlurmJob& job);

}  // namespace spanwise
