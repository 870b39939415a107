#include "cli/batch_shared.hpp"

#include <fcntl.h>
#include <sys/prctl.h>

#include <csignal>
#include <iostream>

#include "batch/worker.hpp"
#include "cli/console.hpp"

namespace spanwise::cli {

std::vector<Option> store_options() {
  return {{"output,o", "DIR", "the folder that stores the results"},
          {"retry-failed", "", "also run again what failed before"}};
}

HelpSection plan_help() {
  return {
      "A plan is TOML, and runs the product of its lists",
      {{R"(graphs = ["*.gr.gz"])", "files or patterns, from the plan's folder"},
       {R"(dirty = ["cluster", "none"])", "SPECs, as for solve"},
       {R"(algorithms = ["adaptive"])", "also lists: k, seeds, threads, trust_rejections"},
       {"repeats = 3", "also single values: maximum, clean, clean_cost, and the reading options"},
       {R"(time_limit = "10min")", R"(for each run, like memory_limit = "4G")"},
       {"down = [0, 0.01]", "shares of the links that the clean oracle has down"},
       {R"(command = ["connect", "tour"])",
        "with sites, root, start, prize, effort and search_time"},
       {"[[graph]]", "a path, with its own snapshot, dirty and reading options"},
       {"[slurm]", "partition, account, time, memory, cpus, throttle"}}};
}

Plan load_plan(const Arguments& arguments) {
  Plan plan = read_plan(arguments.operands[0]);
  for (const std::string& reason : plan.skipped) print_note("skipped " + reason);
  return plan;
}

std::string store_folder(const Arguments& arguments) {
  return arguments.required("output", "the folder for the results, as in -o results");
}

int conclude_batch(const Tally& tally, const std::string& folder) {
  print(fmt::format(
      "{}: {} run now, {} stored before, {} failed. See them with: spanwise report {}\n",
      counted(tally.planned, "run"), grouped(tally.ran), grouped(tally.stored_before),
      grouped(tally.failed), shell_quoted(folder)));
  if (tally.ended != 0)
    print_error(
        fmt::format("{} ended from outside, and not stored; the same command runs them again",
                    counted(tally.ended, "run was", "runs were")));
  if (tally.failed == 0) return tally.ended == 0 ? 0 : 1;
  print_error(fmt::format(
      "{} failed; `spanwise report` gives the causes, and --retry-failed tries them again",
      counted(tally.failed, "run")));
  return 1;
}

int serve_as_worker() {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  // Whatever a library prints must not pass for a reply.
  const Descriptor replies(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  dup2(STDERR_FILENO, STDOUT_FILENO);
  std::ios::sync_with_stdio(false);
  Worker worker;
  for (std::string order; std::getline(std::cin, order);) {
    worker.execute(order, [&](std::string_view reply) { replies.write_all(reply); });
  }
  return 0;
}

Command mpi_command() {
  return {"spanwise-mpi",
          "PLAN",
          "run a batch plan over MPI",
          "Runs what DIR lacks of PLAN under mpirun or srun. Rank 0 hands out runs as ranks become "
          "free, stores the results, "
          "and works too. Every rank must see the plan's files under the same paths.",
          store_options(),
          {plan_help()},
          {"mpirun -n 16 spanwise-mpi plan.toml -o results",
           "srun -n 16 -c 8 spanwise-mpi plan.toml -o results"},
          nullptr};
}

}  // namespace spanwise::cli
