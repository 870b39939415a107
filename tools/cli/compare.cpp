#include "cli/console.hpp"
#include "cli/report_files.hpp"
#include "cli/shared_options.hpp"
#include "report/compare_report.hpp"
#include "support/system/machine.hpp"
#include "support/text/digest.hpp"
#include "support/text/option_text.hpp"

namespace spanwise::cli {
namespace {

// The paper's p is at least 1, so a smaller bare number can only mean seconds.
void take_clean_cost(const std::string& text, CompareOptions& options) {
  const auto bare = parse<double>(text);
  if (bare >= 1 && bare < 1e15) {
    options.clean_cost = bare;
    return;
  }
  options.seconds_per_call = parse_seconds(text);
  if (options.seconds_per_call > 0) {
    if (bare)
      print_note(
          fmt::format("--clean-cost {0} is below 1, so it was read as seconds, like {0}s", text));
    return;
  }
  throw SettingError(
      "--clean-cost takes a time such as 2ms, or a number of dirty calls such as 100, not " +
      in_quotes(text));
}

CompareOptions compare_options(const Arguments& arguments) {
  CompareOptions options{arguments.all("dirty"), arguments.all("snapshot"),
                         arguments.all("algorithm")};
  for (const std::uint64_t k : arguments.counts("k", 1, 1'000'000))
    options.k.push_back(static_cast<std::uint32_t>(k));
  options.trust_rejections = arguments.has("trust-rejections");
  options.sweeps = arguments.all("sweep");
  options.seed = arguments.count("seed", 0, INT64_MAX);
  options.repeats = arguments.count("repeats", 1, 100'000);
  if (arguments.has("clean-cost")) take_clean_cost(arguments.text("clean-cost"), options);
  options.clean = arguments.text("clean");
  options.clean_timeout = arguments.number("clean-timeout");
  options.clean_jobs = clean_jobs_of(arguments);
  options.maximum = arguments.has("maximum");
  options.threads = threads_of(arguments);
  return options;
}

std::vector<std::pair<std::string, std::string>> provenance_of(const Arguments& arguments,
                                                               const InputFile& graph,
                                                               std::vector<std::string> files) {
  std::vector<std::pair<std::string, std::string>> facts{
      {"Command", arguments.command_line},
      {"Version", fmt::format("spanwise {}", version())},
      {"Machine", fmt::format("{}: {}, {}", host_name(), cpu_name(),
                              counted(ThreadCount::current(), "thread"))},
      {"SHA-256 of " + graph.name(), sha256_of(graph.stored())}};
  std::sort(files.begin(), files.end());
  files.erase(std::unique(files.begin(), files.end()), files.end());
  for (const std::string& file : files)
    facts.emplace_back("SHA-256 of " + file, sha256_of(InputFile(file).stored()));
  return facts;
}

int run_compare(const Arguments& arguments) {
  CompareSettings settings(compare_options(arguments));
  ReadSettings reading = read_settings(arguments);
  ReportFiles files(arguments, settings.files);
  reading.needs = settings.needs;
  reading.needs.coordinates |= files.has_pictures();
  const LoadedGraph graph = load(arguments.operands[0], reading);
  std::vector<Figure> maps;
  if (files.has_pictures() && has_coordinates(graph.data)) {
    settings.on_prediction = [&](const RunResult& result) {
      maps.push_back(error_map(graph.data, result));
    };
  }
  const Comparison comparison = compare(settings, {{graph.data, console()}});
  const std::vector<Record> records = comparison.all_runs();

  files.write(records, [&] {
    return comparison_page(comparison, graph.file_name(), maps,
                           provenance_of(arguments, graph.file, settings.files));
  });
  if (!arguments.has("json")) {
    print(comparison_text(comparison, graph.file_name()));
    return 0;
  }
  for (const std::string& reason : comparison.skipped) print_note("skipped " + reason);
  print(records_as_json(records));
  return 0;
}

}  // namespace

Command compare_command() {
  return {
      "compare",
      "GRAPH",
      "find which dirty oracle and algorithm suit a graph",
      "Runs dirty oracles against algorithms on GRAPH, and says which asks least and when that "
      "pays. By default it tries "
      "cluster, sparse and none with every algorithm for a minimum forest. Kruskal is always the "
      "baseline.",
      with_reading({
          {"dirty", "SPEC", "try these dirty oracles instead (repeatable)", names_in(dirty_kinds()),
           true},
          {"snapshot", "FILE", "also try this older graph or saved forest (repeatable)", {}, true},
          {"algorithm", "NAME", "try these algorithms instead (repeatable)", algorithm_names(),
           true},
          {"k", "K", "try these values of k (repeatable)", {}, true},
          {"trust-rejections", "", "also try each run with trusted rejections"},
          {"sweep",
           "WHAT",
           "vary drift, size, keep, down or k, as in drift or k=1,2,4 (repeatable)",
           {"drift", "size", "keep", "down", "k"},
           true},
          {"seed", "S", "the first seed of random dirty oracles (default: 1)"},
          {"repeats", "N", "how many seeds each point of a sweep tries (default: 1)"},
          {"clean-cost", "COST",
           "rank by total cost, for a clean call of 2ms, say, or of 100 dirty calls"},
          {"clean", "exec:CMD", "ask your own process, and rank by measured time"},
          {"clean-timeout", "SECONDS", "how long that process may stay silent (default: 120)"},
          clean_jobs_option(),
          {"maximum", "", "find the heaviest forest instead"},
          ReportFiles::output(),
          ReportFiles::charts(),
          overwrite_option(),
          json_option(),
      }),
      {dirty_help(), algorithm_help()},
      {"spanwise compare roads.gr",
       "spanwise compare june.osm.pbf --snapshot april.osm.pbf -o report.html",
       "spanwise compare roads.gr --sweep drift --repeats 3 --clean-cost 1ms"},
      run_compare};
}

}  // namespace spanwise::cli
