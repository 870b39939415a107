// A command for each row of the table of problems.
#include <csignal>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "report/site_report.hpp"

namespace spanwise::cli {
namespace {

std::atomic<bool> has_had_enough = false;
void (*usual_interrupt)(int) = nullptr;

// The first Ctrl-C ends the search, and a second one the program.
void settle_on_interrupt() {
  usual_interrupt = std::signal(SIGINT, [](int) {
    has_had_enough = true;
    std::signal(SIGINT, usual_interrupt);
  });
  if (usual_interrupt == SIG_IGN) std::signal(SIGINT, SIG_IGN);
}

int run_sites(const Arguments& arguments, const ProblemKind& kind) {
  SiteOptions options = site_options_of(arguments);
  options.enough = [] { return has_had_enough.load(); };
  check_site_options(options, kind);
  ReadSettings reading = read_settings(arguments);
  std::vector<std::string> inputs;
  for (const std::string& file : files_in(options)) {
    inputs.push_back(file);
    for (const std::string& companion : companions_of(file)) inputs.push_back(companion);
  }
  Outputs outputs = outputs_of(arguments, inputs);
  std::vector<OutputFile*> files;
  for (const std::string& path : arguments.all("output")) {
    reading.needs.coordinates |= output_format_of(path).needs_coordinates;
    files.push_back(outputs.open(path));
  }
  std::vector<OutputFile*> site_tables;
  for (const std::string& path : arguments.all("sites-output")) {
    reading.needs.coordinates |= sites_format_of(path).needs_coordinates;
    site_tables.push_back(outputs.open(path));
  }
  const bool draws = reading.needs.coordinates;
  reading.needs.coordinates |= may_need_coordinates(options);
  auto graph = std::make_shared<const GraphData>(load(arguments.operands[0], reading).data);
  if (draws) require_coordinates(*graph, "that output");

  settle_on_interrupt();
  const Observer observer = console();
  SiteResult result = run_for_sites(std::move(graph), options, kind, observer);
  if (has_had_enough) print_note("interrupted, so this is the best so far");
  const Stopwatch writing;
  for (OutputFile* file : files) write_site_result(result, *file, observer);
  for (OutputFile* file : site_tables) write_site_table(result, *file, observer);
  outputs.commit();
  if (!files.empty() || !site_tables.empty())
    result.record.set_seconds("seconds.write", writing.seconds());
  print(arguments.has("json") ? result.record.json() + "\n" : site_summary(result));
  return 0;
}

}  // namespace

std::vector<Option> with_site_options(std::vector<Option> options, const ProblemKind& kind,
                                      SiteOption::Role role) {
  for (const SiteOption& option : site_options()) {
    if (option.is_for(kind) && option.role == role)
      options.push_back(
          {option.name, option.value_name, option.help, option.choices(), option.repeats()});
  }
  return options;
}

SiteOptions site_options_of(const Arguments& arguments) {
  SiteOptions options;
  for (const SiteOption& option : site_options()) {
    for (const std::string& text : arguments.all(option.name))
      option.set_in(options, text, fmt::format("--{}", option.name));
  }
  options.threads = threads_of(arguments);
  return options;
}

Command problem_command(const ProblemKind& kind) {
  std::vector<Option> options;
  for (const SiteOption::Role role :
       {SiteOption::Role::rule, SiteOption::Role::search, SiteOption::Role::label})
    options = with_site_options(std::move(options), kind, role);
  options.insert(options.end(),
                 {{"output,o", "FILE", "write the result, in the format of the suffix", {}, true},
                  {"sites-output",
                   "FILE",
                   "write a row for each site: .csv, .geojson, .gpkg, .fgb or .shp",
                   {},
                   true},
                  overwrite_option(),
                  json_option()});
  return {kind.name,
          "GRAPH",
          kind.summary,
          kind.description,
          with_reading(std::move(options)),
          {input_format_help(), output_format_help()},
          {kind.examples.begin(), kind.examples.end()},
          [&kind](const Arguments& arguments) { return run_sites(arguments, kind); }};
}

}  // namespace spanwise::cli
