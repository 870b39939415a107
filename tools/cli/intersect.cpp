#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "experiment/run.hpp"
#include "matroid/intersection/intersection.hpp"
#include "oracles/constraint.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise::cli {
namespace {

constexpr std::size_t kMostIntersectEdges = 30'000;
constexpr std::array<std::string_view, 4> kSideFlags{"first", "second", "dirty-first",
                                                     "dirty-second"};

std::vector<ConstraintSpec> constraint_specs(const Arguments& arguments) {
  const std::string algorithm = arguments.text("algorithm");
  const bool needs_dirty = !algorithm.empty() &&
                           row_named(intersection_algorithms(), algorithm, "algorithm").needs_dirty;
  const bool dirty = needs_dirty || arguments.has("dirty-first") || arguments.has("dirty-second");
  std::vector<ConstraintSpec> specs;
  for (std::size_t side = 0; side < (dirty ? 4U : 2U); ++side) {
    specs.emplace_back(
        arguments.required(kSideFlags[side], side < 2 ? "a matroid, such as graphic or source:cap=1"
                                                      : "a dirty matroid, and both sides need one"),
        side >= 2);
  }
  return specs;
}

std::string choose_intersection(const std::string& asked, const std::vector<Constraint>& sides) {
  if (sides.size() == 2) return "textbook";
  auto obstacle = dirty_paths_obstacle(sides[0], sides[2]);
  if (!obstacle) obstacle = dirty_paths_obstacle(sides[1], sides[3]);
  if (asked == "dirty-paths" && obstacle)
    throw SettingError("dirty-paths cannot run: " + *obstacle + "; use --algorithm warm-start");
  if (!asked.empty()) return asked;
  return obstacle ? "warm-start" : "dirty-paths";
}

Record intersection_record(const Arguments& arguments, const LoadedGraph& graph,
                           const std::string& algorithm, const Intersection& found) {
  const WarmStart warm = found.warm_start.value_or(WarmStart());
  Record record;
  record.set("graph", graph.data.provenance.name);
  record.set("vertices", graph.data.vertex_count);
  record.set("edges", graph.data.edges.size());
  record.set("size", found.elements.size());
  record.set("certificate_size", found.certificate.size());
  record.set("algorithm", algorithm);
  for (const std::string_view flag : kSideFlags) {
    record.set_if(
        arguments.has(flag),
        flag.starts_with("dirty") ? "dirty_" + std::string(flag.substr(6)) : std::string(flag),
        arguments.text(flag));
  }
  record.set("clean_calls", found.clean_calls);
  record.set_if(algorithm != "textbook", "dirty_calls", found.dirty_calls);
  record.set("bound", found.bound);
  record.set_if(found.warm_start.has_value(), "dirty_size", warm.dirty_size);
  record.set_if(found.warm_start.has_value(), "warm_start_size", warm.size);
  record.set_if(found.warm_start.has_value(), "warm_start_calls", warm.clean_calls);
  record.set("version", version());
  record.set_seconds("seconds.read", graph.data.provenance.read_seconds);
  return record;
}

std::string intersection_summary(const Record& record, const std::string& name) {
  const auto count = [&](std::string_view key) { return grouped_digits(record.text(key)); };
  std::vector<std::pair<std::string, std::string>> rows{
      {"matroids", record.text("first") + " and " + record.text("second")},
      {"size", count("size") + " of " + count("edges") + " edges"},
      {"algorithm", record.text("algorithm")},
      {"clean calls", count("clean_calls") + "; the bound is " + count("bound")}};
  if (record.has("dirty_calls")) rows.emplace_back("dirty calls", count("dirty_calls"));
  if (record.has("warm_start_size")) {
    rows.emplace_back(
        "warm start",
        fmt::format("{} of the dirty solution's {} edges, for {} clean calls",
                    count("warm_start_size"), count("dirty_size"), count("warm_start_calls")));
  }
  rows.emplace_back("time", readable_seconds(record.number("seconds.solve")));
  return name + ": largest common independent set\n" + aligned(rows);
}

int run_intersect(const Arguments& arguments) {
  const std::vector<ConstraintSpec> specs = constraint_specs(arguments);
  ReadSettings reading = read_settings(arguments);
  std::vector<std::string> inputs;
  for (const ConstraintSpec& spec : specs) {
    inputs.insert(inputs.end(), spec.files.begin(), spec.files.end());
    reading.needs.coordinates =
        reading.needs.coordinates || (spec.dirty && spec.dirty->needs_coordinates);
  }
  Outputs outputs = outputs_of(arguments, inputs);
  std::array<OutputFile*, 2> files{};
  for (const std::size_t at : {0U, 1U}) {
    const std::string path = arguments.text(at == 0 ? "output" : "certificate");
    reading.needs.coordinates =
        (!path.empty() && output_format_of(path).needs_coordinates) || reading.needs.coordinates;
    files[at] = outputs.open(path);
  }

  const LoadedGraph graph = load(arguments.operands[0], reading);
  if (graph.data.edges.size() > kMostIntersectEdges) {
    throw Error(
        fmt::format("{} has {} edges, over the limit of {} for intersect, whose questions grow "
                    "with the square of the edges; "
                    "cut out a smaller region",
                    graph.data.provenance.name, grouped(graph.data.edges.size()),
                    grouped(kMostIntersectEdges)));
  }
  const Stopwatch watch;
  std::vector<Constraint> sides;
  std::array<std::unique_ptr<Oracle>, 4> oracles;
  for (const ConstraintSpec& spec : specs) {
    sides.push_back(spec.apply({graph.data, console()}));
    oracles[sides.size() - 1] = sides.back().oracle();
  }
  const std::string algorithm = choose_intersection(arguments.text("algorithm"), sides);
  const Intersection found =
      intersect(static_cast<Element>(graph.data.edges.size()), *oracles[0], *oracles[1],
                {algorithm, oracles[2].get(), oracles[3].get(), console()});
  Record record = intersection_record(arguments, graph, algorithm, found);
  record.set_seconds("seconds.solve", watch.seconds());

  for (const auto& [file, edges, name] :
       {std::tuple(files[0], &found.elements, "chosen"),
        std::tuple(files[1], &found.certificate, "certificate")}) {
    if (file != nullptr)
      output_format_of(file->path())
          .write({graph.data, *edges, {}, graph.file_name(), name}, *file);
  }
  outputs.commit();
  print(arguments.has("json") ? record.json() + "\n"
                              : intersection_summary(record, graph.file_name()));
  return 0;
}

}  // namespace

Command intersect_command() {
  return {
      "intersect",
      "GRAPH",
      "find the largest edge set under two constraints",
      "Finds a largest set of edges that is independent in two matroids, such as a forest with a "
      "cap on each road class, "
      "or an assignment of sites to hubs. Weights play no part. GRAPH may have up to 30,000 edges.",
      with_reading(
          {{"first", "SPEC", "the first matroid"},
           {"second", "SPEC", "the second matroid"},
           {"dirty-first", "SPEC",
            "a cheap guess at the first: a matroid, or a dirty oracle of solve"},
           {"dirty-second", "SPEC", "the same for the second"},
           {"algorithm", "NAME",
            "default: textbook; with dirty matroids dirty-paths if it can run, else warm-start",
            names_in(intersection_algorithms())},
           output_option("write the edges, in the format of the suffix"),
           {"certificate", "FILE", "write the set U that proves no larger set exists"},
           overwrite_option(),
           json_option()}),
      {{"Matroids",
        {{"graphic", "no cycles"},
         {"source:cap=N, target:cap=N", "at most N edges at each first, or second, endpoint"},
         {"attribute:name=ATTR,cap=N", "at most N edges with each value of the attribute"},
         {"caps=FILE", "with or in place of cap=: a class and its capacity on each line"}}},
       help_for("Algorithms", intersection_algorithms())},
      {"spanwise intersect roads.osm.pbf --first graphic --second attribute:name=highway,cap=500",
       "spanwise intersect links.csv --first source:cap=1 --second target:cap=20 -o assigned.csv"},
      run_intersect};
}

}  // namespace spanwise::cli
