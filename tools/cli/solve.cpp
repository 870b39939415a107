#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "experiment/run.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise::cli {
namespace {

SolveOptions solve_options(const Arguments& arguments) {
  SolveOptions options;
  options.algorithm = arguments.text("algorithm");
  options.dirty = arguments.text("dirty");
  options.k = arguments.count("k", 1, 1'000'000);
  options.maximum = arguments.has("maximum");
  options.trust_rejections = arguments.has("trust-rejections");
  options.threads = threads_of(arguments);
  options.clean = arguments.text("clean");
  options.clean_timeout = arguments.number("clean-timeout");
  options.clean_cost = arguments.number("clean-cost");
  options.transcript = arguments.text("transcript");
  options.journal = arguments.text("journal");
  options.clean_jobs = clean_jobs_of(arguments);
  options.trees = trees_of(arguments);
  options.max_weight = max_weight_of(arguments);
  return options;
}

std::string solve_summary(const RunResult& result, const GraphData& graph,
                          const std::string& name) {
  const Record& record = result.record;
  const auto count = [&](std::string_view key) { return grouped_digits(record.text(key)); };
  const auto time = [&](std::string_view phase) {
    return fmt::format("{} {}", phase,
                       readable_seconds(record.number("seconds." + std::string(phase))));
  };
  const double total = record.number("total_weight");
  const bool readable_real = graph.weights.real && std::abs(total) >= 1 && std::abs(total) < 1e12;
  std::vector<std::pair<std::string, std::string>> rows{
      {"graph",
       graph.point_distance
           ? counted(graph.vertex_count, "point") + ", any two of which may be joined"
           : fmt::format("{}, {}{}", counted(graph.vertex_count, "vertex", "vertices"),
                         counted(graph.edges.size(), "edge"),
                         result.is_cut ? "" : ", " + counted(result.components, "component"))},
      {"weights", record.text("weight_source")},
      {"forest edges", count("forest_edges")},
      {"total weight",
       readable_real ? grouped_digits(fmt::format("{:.4f}", total)) : count("total_weight")},
      {"algorithm", record.text("algorithm") +
                        (record.has("k") ? ", k = " + record.text("k") : "") +
                        (record.flag("trust_rejections") ? ", trusting rejections" : "")}};
  if (!graph.near_misses.empty())
    rows.emplace(rows.begin() + 1, "near misses", near_misses_of(graph));
  if (record.has("dirty")) rows.emplace_back("dirty oracle", record.text("dirty"));
  if (record.has("dirty_rank")) {
    rows.emplace_back("prediction",
                      fmt::format("{} edges, with {} to add and {} to remove", count("dirty_rank"),
                                  count("additions"), count("removals")));
  }
  if (record.has("clean_calls")) {
    rows.emplace_back(
        "clean calls",
        fmt::format("{}, or {:.1f}% of Kruskal's {}; the bound is {}", count("clean_calls"),
                    100 * record.number("clean_calls") / std::max(1.0, record.number("edges")),
                    count("edges"), count("bound")));
  }
  if (record.number("clean_jobs") > 1) {
    rows.emplace_back("clean rounds",
                      fmt::format("{}, on {} jobs", count("clean_rounds"), count("clean_jobs")));
  }
  if (record.number("journal_calls") > 0)
    rows.emplace_back("journal", fmt::format("it held {} of the answers", count("journal_calls")));
  if (record.has("total_cost")) {
    rows.emplace_back("total cost",
                      fmt::format("{} = {} dirty + {} x {} clean", count("total_cost"),
                                  record.has("dirty_calls") ? count("dirty_calls") : "0",
                                  record.text("clean_cost"), count("clean_calls")));
  }
  std::vector<std::string> times{time("read")};
  if (record.has("dirty")) times.push_back(time("dirty"));
  times.push_back(time("solve"));
  if (record.number("seconds.write") > 0) times.push_back(time("write"));
  rows.emplace_back(
      "time", fmt::format("{} ({})", join(times),
                          counted(static_cast<std::uint64_t>(record.number("threads")), "thread")));
  return fmt::format("{}: {}\n{}", name, record.text("result"), aligned(rows));
}

int run_solve(const Arguments& arguments) {
  const RunPlan plan(solve_options(arguments));
  std::string needs_coordinates;
  for (const std::string& path : arguments.all("output")) {
    const OutputFormat& format = output_format_of(path);
    if (format.needs_coordinates) needs_coordinates = fmt::format("a {} file", format.name);
  }
  ReadSettings reading = read_settings(arguments);
  reading.needs = plan.needs();
  if (!needs_coordinates.empty()) reading.needs.coordinates = true;
  Outputs outputs =
      outputs_of(arguments, plan.dirty ? plan.dirty->files : std::vector<std::string>());
  outputs.reserve(plan.options.journal);
  if (!plan.options.clean.empty() && plan.options.journal.empty())
    say_when_interrupted("spanwise: interrupted; with --journal FILE, a run keeps its answers\n");
  std::vector<OutputFile*> forest_files;
  for (const std::string& path : arguments.all("output"))
    forest_files.push_back(outputs.open(path));
  OutputFile* transcript = outputs.open(plan.options.transcript);

  const LoadedGraph graph = load(arguments.operands[0], reading);
  if (!needs_coordinates.empty()) require_coordinates(graph.data, needs_coordinates);
  if (!graph.data.terminals.empty())
    graph.file.note(fmt::format("`solve` spans all vertices; `spanwise connect` would use its {}",
                                counted(graph.data.terminals.size(), "terminal")));
  RunContext context{{graph.data, console(!plan.options.clean.empty())}};
  context.transcript = sink_of(transcript);
  RunResult result = run(plan, context);

  const Stopwatch writing;
  for (OutputFile* file : forest_files) {
    context.observer.progress("writing", 0);
    write_forest(graph.data, result, *file, context.observer);
  }
  outputs.commit();
  if (!forest_files.empty() || transcript != nullptr)
    result.record.set_seconds("seconds.write", writing.seconds());
  print(arguments.has("json") ? result.record.json() + "\n"
                              : solve_summary(result, graph.data, graph.file_name()));
  return 0;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "GRAPH",
      "compute a minimum spanning forest",
      "Computes the exact minimum spanning forest of GRAPH, which may be - for standard input. "
      "With --dirty, a "
      "cheap oracle predicts the forest, and the clean oracle is asked as little as possible.",
      with_reading({
          {"dirty", "SPEC", "the dirty oracle", names_in(dirty_kinds())},
          {"algorithm", "NAME", "default: parallel, or adaptive with --dirty", algorithm_names()},
          {"k", "K",
           "a larger k lowers the worst case, (1 + 1/k) n calls (default: 2; adaptive 8)"},
          {"trust-rejections", "",
           "ask nothing about an edge that closes a cycle of the file with links that are up"},
          {"clean", "exec:CMD", "ask your own process instead of the built-in union-find"},
          {"clean-timeout", "SECONDS",
           "how long that process may stay silent (default: 120; 0 is no limit)"},
          clean_jobs_option(),
          {"journal", "FILE",
           "keep each answer as it arrives; the same command goes on from there"},
          {"clean-cost", "P", "a clean call costs P dirty ones (default for basis-costed: 10)"},
          {"maximum", "", "find the heaviest forest instead"},
          trees_option(),
          max_weight_option(),
          {"output,o", "FILE", "write the forest, in the format of the suffix", {}, true},
          {"transcript", "FILE", "record the clean questions and answers, for `spanwise verify`"},
          overwrite_option(),
          json_option(),
      }),
      {dirty_help(), algorithm_help(), input_format_help(), output_format_help()},
      {"spanwise solve andorra.osm.pbf -o forest.geojson",
       "spanwise solve ducts.shp --snap 0.5 --factor surface=asphalt:3 -o plan.gpkg -o plan.html",
       "spanwise solve today.gr --dirty snapshot:yesterday.csv --json",
       "spanwise solve links.csv --dirty graph --clean 'exec:./my-oracle' --journal paid.log"},
      run_solve};
}

}  // namespace spanwise::cli
