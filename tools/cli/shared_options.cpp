#include "cli/shared_options.hpp"

#include <omp.h>

#include "cli/console.hpp"
#include "experiment/run.hpp"

namespace spanwise::cli {

std::vector<Option> with_reading(std::vector<Option> options) {
  options.push_back({"threads", "N", "how many threads to use (default: all cores)"});
  for (const ReadOption& option : read_options()) {
    options.push_back({option.name, option.value_name, option.help, {}, option.list != nullptr});
    if (option.name == "join") options.back().choices = {"points", "ends", "crossings"};
    if (option.name == "format") options.back().choices = names_in(input_formats());
    if (option.name == "network") options.back().choices = {"drive", "all", "walk", "bike"};
  }
  return options;
}

Option output_option(std::string_view help) { return {"output,o", "FILE", help}; }
Option overwrite_option() { return {"overwrite", "", "replace output files that exist"}; }
Option json_option() { return {"json", "", "print JSON instead of text"}; }

Option clean_jobs_option() {
  return {"clean-jobs", "N", "how many copies of that process answer at once (default: 1)"};
}

Option trees_option() {
  return {"trees", "K", "the lightest forest of K trees, as in single linkage"};
}
Option max_weight_option() {
  return {"max-weight", "W", "the forest uses no edge that is heavier than W"};
}

std::optional<VertexId> trees_of(const Arguments& arguments) {
  const auto trees = arguments.count("trees", 1, kGraphLimit);
  return trees ? std::optional(static_cast<VertexId>(*trees)) : std::nullopt;
}

std::optional<double> max_weight_of(const Arguments& arguments) {
  if (!arguments.has("max-weight")) return std::nullopt;
  const auto weight = parse_weight(arguments.text("max-weight"));
  if (!weight)
    throw SettingError("--max-weight takes a number, not " +
                       in_quotes(arguments.text("max-weight")));
  return weight->value();
}

std::string near_misses_of(const GraphData& graph) {
  if (graph.near_misses.empty()) return "none";
  return counted(graph.near_misses.size(), "end touches or nearly meets",
                 "ends touch or nearly meet") +
         " a line without joining it; see --snap";
}

HelpSection input_format_help() {
  return help_for("Input formats (gzip, bzip2, xz and zstd too)", input_formats());
}
HelpSection output_format_help() { return help_for("Output formats", output_formats()); }

HelpSection algorithm_help() { return help_for("Algorithms", list_algorithms()); }

HelpSection dirty_help() {
  HelpSection section{"Dirty oracles", {}};
  for (const DirtyKind& kind : dirty_kinds())
    section.entries.emplace_back(kind.usage, kind.summary);
  return section;
}

unsigned threads_of(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("threads", 1, kMostThreads).value_or(0));
}

unsigned clean_jobs_of(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("clean-jobs", 1, kMostCleanJobs).value_or(1));
}

ReadSettings read_settings(const Arguments& arguments) {
  ReadSettings settings;
  for (const ReadOption& option : read_options())
    option.set_in(settings, join(arguments.all(option.name), "\n"));
  settings.threads = threads_of(arguments);
  settings.needs.objective = objective_of(arguments.has("maximum"));
  check_read_options(settings);
  return settings;
}

LoadedGraph load(const std::string& path, const ReadSettings& settings) {
  // All that the command does later has as many threads too.
  if (settings.threads != 0) omp_set_num_threads(static_cast<int>(settings.threads));
  const Observer observer = console();
  observer.progress("reading", 0);
  const InputFile file(path, observer, settings.encoding);
  return {file, load_graph(file, settings)};
}

Outputs outputs_of(const Arguments& arguments, std::vector<std::string> inputs) {
  inputs.insert(inputs.end(), arguments.operands.begin(), arguments.operands.end());
  for (const std::string& file : files_in(ReadOptions{.coordinates = arguments.text("coordinates"),
                                 .more_existing = arguments.all("existing")}))
    inputs.push_back(file);
  return {inputs, arguments.has("overwrite") ? IfExists::replace : IfExists::refuse};
}

}  // namespace spanwise::cli
