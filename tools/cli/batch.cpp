#include <filesystem>
#include <thread>

#include "batch/slurm.hpp"
#include "batch/worker.hpp"
#include "cli/batch_shared.hpp"
#include "cli/console.hpp"
#include "io/source/lines.hpp"
#include "report/table.hpp"
#include "support/system/machine.hpp"
#include "support/system/output_file.hpp"

namespace spanwise::cli {
namespace {

BatchOptions batch_options(const Arguments& arguments) {
  BatchOptions options;
  options.retry_failed = arguments.has("retry-failed");
  if (!arguments.has("shard")) return options;
  const std::string text = arguments.text("shard");
  const auto parts = split(text, '/');
  options.shard = parse<std::uint32_t>(parts[0]).value_or(UINT32_MAX);
  options.shards = parse<std::uint32_t>(parts.back()).value_or(0);
  if (parts.size() != 2 || options.shard >= options.shards) {
    throw SettingError("--shard takes I/N with I from 0 to N - 1, such as 0/4, not " +
                       in_quotes(text));
  }
  return options;
}

void print_dry_run(const Plan& plan, const Tally& tally, std::uint64_t jobs) {
  Table table{{"graph", "runs", "estimated memory"}};
  std::uint64_t most = 0;
  for (const PlannedGraph& graph : plan.graphs) {
    const std::uint64_t bytes = estimated_memory(plan, graph);
    most = std::max(most, bytes);
    table.rows.push_back({{graph.name},
                          count_cell(static_cast<double>(graph.runs.size() * plan.repeats)),
                          {readable_bytes(bytes), bytes}});
  }
  print(fmt::format("{}\n{} on {}: {} stored, {} to run. Estimated memory: {} for {}.\n",
                    table.text(), counted(tally.planned, "run"),
                    counted(plan.graphs.size(), "graph"), grouped(tally.stored_before),
                    grouped(tally.to_run()), readable_bytes(most * jobs), counted(jobs, "job")));
}

// The output of a Slurm command, or nothing if it failed.
std::optional<std::string> output_of(const std::vector<std::string>& words, double timeout) {
  ChildProcess process(words);
  std::string output;
  for (std::string line; process.read_line(line, timeout) == ChildProcess::Outcome::done;)
    output += line + "\n";
  return process.wait(timeout) == 0 ? std::optional(output) : std::nullopt;
}

std::uint64_t cluster_array_size() {
  return most_array_tasks(
      output_of({"/bin/sh", "-c", "scontrol show config 2>/dev/null"}, 3).value_or(""));
}

std::string submit(std::vector<std::string> words) {
  words.insert(words.begin(), {"sbatch", "--parsable"});
  const auto reply = output_of(words, 0);
  if (!reply)
    throw Error(
        fmt::format("sbatch refused {}; check the plan's [slurm] table against its message above",
                    words.back()));
  return std::string(trim(split(*reply, ';')[0]));
}

void run_on_slurm(const Plan& plan, const Tally& tally, const Arguments& arguments) {
  const std::string store = std::filesystem::canonical(store_folder(arguments));
  const std::string folder = store + "/slurm";
  std::filesystem::create_directory(folder);
  const bool ask_cluster =
      plan.slurm.max_array_size == 0 && tally.planned > plan.slurm.runs_per_task;
  const SlurmJob job{
      own_program(), store,
      slurm_task_count(plan.slurm, tally.planned, ask_cluster ? cluster_array_size() : 1),
      arguments.has("retry-failed")};
  write_file(folder + "/array.sh", array_script(plan, job), IfExists::replace);
  write_file(folder + "/report.sh", report_script(plan, job), IfExists::replace);
  print_note(fmt::format("{} of {} to run, in {}; logs go to {}", grouped(tally.to_run()),
                         counted(tally.planned, "run"), counted(job.tasks, "task"), folder));
  if (!arguments.has("submit")) return print("sbatch " + shell_quoted(folder + "/array.sh") + "\n");
  const std::string array = submit({folder + "/array.sh"});
  print(fmt::format("Submitted the array as job {}.\n", array));
  print(fmt::format("Submitted the report as job {}; it will write {}/report.html.\n",
                    submit({"--dependency=afterany:" + array, folder + "/report.sh"}), store));
}

int run_batch(const Arguments& arguments) {
  const bool slurm = arguments.has("slurm") || arguments.has("submit");
  if (slurm && (arguments.has("shard") || arguments.has("jobs"))) {
    throw SettingError(
        "--slurm makes its own shards, so drop --shard and --jobs; the plan's [slurm] table sizes "
        "the array");
  }
  const BatchOptions options = batch_options(arguments);
  const std::uint64_t jobs = arguments.count("jobs", 1, 512).value_or(1);
  const bool dry = arguments.has("dry-run");
  const std::string folder =
      dry && !arguments.has("output") ? "/dev/null" : store_folder(arguments);
  const Plan plan = load_plan(arguments);
  Batch batch(plan, Store(folder), options, console());
  if (dry) {
    print_dry_run(plan, batch.tally(), jobs);
    return 0;
  }
  batch.prepare();
  if (slurm) {
    run_on_slurm(plan, batch.tally(), arguments);
    return 0;
  }
  const unsigned threads = allocated_threads(static_cast<unsigned>(jobs));
  say_when_interrupted("spanwise: interrupted; the same command does the runs that are left\n");
  std::vector<std::jthread> workers;
  while (workers.size() < jobs) workers.emplace_back([&] { batch.work(threads); });
  workers.clear();
  return conclude_batch(batch.finish(), folder);
}

}  // namespace

Command batch_command() {
  std::vector<Option> options = store_options();
  options.insert(options.end(),
                 {{"jobs,j", "N", "how many runs at once; they share the cores (default: 1)"},
                  {"shard", "I/N", "do only part I of N, counted from 0"},
                  {"dry-run", "", "check the plan, and show its runs and memory"},
                  {"slurm", "", "write a job-array script, and print the sbatch line"},
                  {"submit", "", "submit that array, and a report job that waits for it"}});
  return {"batch",
          "PLAN",
          "run a plan of many runs, here or on Slurm",
          "Runs every combination in PLAN, and stores one record for each in DIR. The same command "
          "again does only what is "
          "missing. A run that fails is recorded with its cause, the rest go on, and the exit code "
          "is 1.",
          options,
          {plan_help()},
          {"spanwise batch plan.toml -o results --jobs 4",
           "spanwise batch plan.toml -o results --slurm --submit"},
          run_batch};
}

}  // namespace spanwise::cli
