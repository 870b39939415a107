#include "batch/worker.hpp"
#include "cli/batch_shared.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "experiment/run.hpp"
#include "support/system/output_file.hpp"

namespace spanwise::cli {

std::vector<Command> commands() {
  std::vector<Command> all{solve_command()};
  for (const ProblemKind* kind : problem_kinds()) all.push_back(problem_command(*kind));
  all.insert(all.end(), {verify_command(), compare_command(), batch_command(), report_command(),
                         intersect_command(), info_command(), convert_command(), generate_command(),
                         datasets_command(), oracle_command()});
  return all;
}

namespace {

// For the build.
void write_manual(std::vector<Command> all, const std::string& folder) {
  write_file(folder + "/completion.bash", bash_completion(all), IfExists::replace);
  all.insert(all.end(), {overview(all), mpi_command()});
  for (const Command& command : all) {
    write_file(fmt::format("{}/{}.1", folder, man_name(command)), man_page(command),
               IfExists::replace);
  }
}

int dispatch(const std::vector<std::string>& words) {
  const std::vector<Command> all = commands();
  if (words.empty()) {
    print_error(help_text(overview(all)));
    return 2;
  }
  const std::string& first = words[0];

  if (first == kWorkerFlag) return serve_as_worker();
  if (first == "--version") {
    print(fmt::format("spanwise {}\n", version()));
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(help_text(words.size() > 1 ? row_named(all, words[1], "command") : overview(all)));
  } else if (first == "--write-manual" && words.size() == 2) {
    write_manual(all, words[1]);
  } else {
    if (!first.starts_with('-') && first.find_first_of("./") != std::string::npos) {
      throw SettingError(
          fmt::format("a command comes first, as in: spanwise solve {}", shell_quoted(first)));
    }
    return run_command(row_named(all, first, "command"), {words.begin() + 1, words.end()});
  }
  return 0;
}

}  // namespace
}  // namespace spanwise::cli

int main(int count, char** words) {
  return spanwise::cli::guarded_main("spanwise", spanwise::cli::dispatch, count, words);
}
