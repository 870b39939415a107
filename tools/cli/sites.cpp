// `connect` and `tour`.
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

int run_sites(const Arguments& arguments, SiteGoal goal) {
  SiteOptions options = site_options_of(arguments);
  options.enough = [] { return has_had_enough.load(); };
  check_site_options(options, goal);
  ReadSettings reading = read_settings(arguments);
  std::vector<std::string> inputs = companions_of(options.sites);
  if (!options.sites.empty()) inputs.push_back(options.sites);
  Outputs outputs = outputs_of(arguments, inputs);
  std::vector<OutputFile*> files;
  for (const std::string& path : arguments.all("output")) {
    reading.needs.coordinates |= output_format_of(path).needs_coordinates;
    files.push_back(outputs.open(path));
  }
  const bool draws = reading.needs.coordinates;
  reading.needs.coordinates |= may_need_coordinates(options);
  auto graph = std::make_shared<const GraphData>(load(arguments.operands[0], reading).data);
  if (draws) require_coordinates(*graph, "that output");

  settle_on_interrupt();
  const Observer observer = console();
  SiteResult result = run_for_sites(std::move(graph), options, goal, observer);
  if (has_had_enough) print_note("interrupted, so this is the best so far");
  const Stopwatch writing;
  for (OutputFile* file : files) write_site_result(result, *file, observer);
  outputs.commit();
  if (!files.empty()) result.record.set_seconds("seconds.write", writing.seconds());
  print(arguments.has("json") ? result.record.json() + "\n" : site_summary(result));
  return 0;
}

std::vector<Option> with_searching(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"effort", "N", "how long to search (default: 10); 0 is the first construction alone"},
       {"time-limit", "SECONDS", "search for this long, unless the best is proven sooner"},
       {"seed", "S", "the seed of the search (default: 1)"},
       {"output,o", "FILE", "write the result, in the format of the suffix", {}, true},
       overwrite_option(),
       json_option()});
  return with_reading(std::move(options));
}

}  // namespace

std::vector<Option> with_sites(std::vector<Option> options, SiteGoal goal) {
  options.push_back(
      {"sites", "FILE", "ids of vertices, or points (default: an STP file's terminals)"});
  if (goal == SiteGoal::tour) {
    options.push_back(
        {"start", "SITE", "where the trip starts, by name (default: the first site)"});
  } else {
    options.push_back(
        {"root", "SITE", "every site must reach this site or vertex, or another root", {}, true});
    options.push_back(
        {"prize", "COLUMN", "what leaving a site out costs; one with none is required"});
  }
  options.push_back({"attach",
                     "edge|vertex",
                     "where a point joins the network (default: edge)",
                     {"edge", "vertex"}});
  options.push_back({"max-drop", "D", "leave out the points that are farther from the network"});
  return options;
}

SiteOptions site_options_of(const Arguments& arguments) {
  SiteOptions options{arguments.text("sites"),     {},
                      arguments.all("root"),       arguments.text("start"),
                      arguments.text("prize"),     arguments.text("attach"),
                      arguments.number("max-drop")};
  options.effort = arguments.count("effort", 0, 1'000'000);
  if (arguments.has("time-limit"))
    options.time_limit = parse_seconds(arguments.text("time-limit")).value_or(-1);
  options.seed = arguments.count("seed", 0, UINT64_MAX).value_or(1);
  options.threads = threads_of(arguments);
  return options;
}

Command connect_command() {
  return {"connect",
          "GRAPH",
          "find the cheapest network to chosen sites",
          "Finds a cheap tree in GRAPH that reaches the sites, and proves how much cheaper the "
          "best could be at most. "
          "Ctrl-C keeps the best so far.",
          with_searching(with_sites({}, SiteGoal::connect)),
          {input_format_help(), output_format_help()},
          {"spanwise connect town.osm.pbf --sites schools.csv --root exchange -o plan.html",
           "spanwise connect streets.gpkg --sites homes.shp --prize revenue --existing ducts.shp",
           "spanwise connect instance.stp --time-limit 30 --json"},
          [](const Arguments& arguments) { return run_sites(arguments, SiteGoal::connect); }};
}

Command tour_command() {
  return {"tour",
          "GRAPH",
          "find a short round trip through chosen sites",
          "Finds a short closed trip through the sites on GRAPH, or else through all its vertices "
          "or points, and "
          "proves how much shorter the best could be at most. Every edge counts as two-way. Ctrl-C "
          "keeps the best so far.",
          with_searching(with_sites({}, SiteGoal::tour)),
          {input_format_help(), output_format_help()},
          {"spanwise tour town.osm.pbf --sites schools.csv --start depot -o trip.html",
           "spanwise tour villages.csv -o trip.geojson"},
          [](const Arguments& arguments) { return run_sites(arguments, SiteGoal::tour); }};
}

}  // namespace spanwise::cli
