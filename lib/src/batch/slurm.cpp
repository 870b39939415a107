#include "batch/slurm.hpp"

#include <algorithm>

#include "support/system/child_process.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// sbatch reads these lines itself, with double quotes and backslashes but no other shell syntax.
std::string directive(std::string_view option, std::string_view value) {
  std::string escaped;
  for (const char c : value) escaped.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
  return fmt::format(escaped == shell_quoted(value) ? fmt::runtime("#SBATCH --{}={}\n")
                                                    : fmt::runtime("#SBATCH --{}=\"{}\"\n"),
                     option, escaped);
}

// Slurm expands "%" anywhere in a log's path, and a backslash would turn that off.
std::string script_head(const Plan& plan, const SlurmJob& job, std::string_view name,
                        std::string_view log) {
  std::string folder;
  for (const char c : job.store) {
    if (c == '\\' || c == '\n')
      throw Error("Slurm cannot log to a path with a backslash or a line break; choose another -o");
    folder.append(c == '%' ? 2 : 1, c);
  }
  std::string head = "#!/bin/sh\n" + directive("job-name", name) +
                     directive("output", fmt::format("{}/slurm/{}", folder, log)) +
                     directive("open-mode", "append") + "#SBATCH --requeue\n";
  for (const auto& [option, value] : plan.slurm.options) head += directive(option, value);
  return head;
}

}  // namespace

std::uint64_t most_array_tasks(std::string_view config) {
  constexpr std::uint64_t kSlurmDefault = 1001;
  const auto value_after = [text = lower(config)](std::string_view name, std::uint64_t fallback) {
    const std::size_t at = text.find(name);
    if (at == std::string::npos) return fallback;
    const std::size_t first = std::min(text.size(), text.find_first_not_of(" =", at + name.size()));
    const auto value = parse<std::uint64_t>(
        text.substr(first, text.find_first_not_of("0123456789", first) - first));
    return value > 0U ? *value : fallback;
  };
  return std::min(value_after("maxarraysize", kSlurmDefault),
                  value_after("max_array_tasks", UINT64_MAX));
}

std::uint64_t slurm_task_count(const SlurmSettings& settings, std::uint64_t runs,
                               std::uint64_t cluster_array_size) {
  const std::uint64_t most =
      settings.max_array_size != 0 ? settings.max_array_size : cluster_array_size;
  return std::clamp<std::uint64_t>((runs + settings.runs_per_task - 1) / settings.runs_per_task, 1,
                                   most);
}

std::string array_script(const Plan& plan, const SlurmJob& job) {
  const std::string throttle =
      plan.slurm.throttle == 0 ? "" : fmt::format("%{}", plan.slurm.throttle);
  return script_head(plan, job, "spanwise", "spanwise-%A_%a.log") +
         directive("array", fmt::format("0-{}{}", job.tasks - 1, throttle)) +
         directive("cpus-per-task", std::to_string(plan.slurm.cpus)) +
         fmt::format(
             "export OMP_NUM_THREADS=\"${{SLURM_CPUS_PER_TASK:-{}}}\"\nexec {} batch {} -o {} "
             "--shard \"$SLURM_ARRAY_TASK_ID/{}\"{}\n",
             plan.slurm.cpus, shell_quoted(job.program), shell_quoted(plan.path),
             shell_quoted(job.store), job.tasks, job.retry_failed ? " --retry-failed" : "");
}

std::string report_script(const Plan& plan, const SlurmJob& job) {
  return script_head(plan, job, "spanwise-report", "spanwise-report-%j.log") +
         fmt::format("exec {} report {} -o {} --overwrite\n", shell_quoted(job.program),
                     shell_quoted(job.store), shell_quoted(job.store + "/report.html"));
}

}  // namespace spanwise
