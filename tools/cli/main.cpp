#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "experiment/run.hpp"

namespace spanwise::cli {

std::vector<Command> commands() {
  return {solve_command(),   verify_command(),   info_command(),
          convert_command(), generate_command(), oracle_command()};
}

namespace {

int dispatch(const std::vector<std::string>& words) {
  const std::vector<Command> all = commands();
  if (words.empty()) {
    print_error(help_text(overview(all)));
    return 2;
  }
  const std::string& first = words[0];
  if (first == "--version") {
    print(fmt::format("spanwise {}\n", version()));
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(help_text(words.size() > 1 ? row_named(all, words[1], "command") : overview(all)));
  } else if (first == "--man-page") {  // This and the next are for the build.
    print(man_page(words.size() > 1 ? row_named(all, words[1], "command") : overview(all)));
  } else if (first == "--bash-completion") {
    print(bash_completion(all));
  } else {
    return run_command(row_named(all, first, "command"), {words.begin() + 1, words.end()});
  }
  return 0;
}

}  // namespace
}  // namespace spanwise::cli

int main(int count, char** words) {
  return spanwise::cli::guarded_main("spanwise", spanwise::cli::dispatch, count, words);
}
