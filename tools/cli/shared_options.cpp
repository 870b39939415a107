#include "cli/shared_options.hpp"

#include <omp.h>

#include <algorithm>
#include <filesystem>

#include "cli/console.hpp"
#include "experiment/run.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise::cli {
namespace {

bool same_file(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  return fs::equivalent(a == "-" ? "/dev/stdin" : a, b, ignored) ||
         fs::weakly_canonical(fs::absolute(a), ignored) ==
             fs::weakly_canonical(fs::absolute(b), ignored);
}

}  // namespace

std::vector<Option> with_reading(std::vector<Option> options) {
  options.push_back({"threads", "N", "how many threads to use (default: all cores)"});
  for (const ReadOption& option : read_options()) {
    options.push_back({option.name, option.value_name, option.help});
    if (option.name == "format") options.back().choices = names_in(input_formats());
    if (option.name == "network") options.back().choices = {"drive", "all", "walk", "bike"};
  }
  return options;
}

Option output_option(std::string_view help) { return {"output,o", "FILE", help}; }
Option overwrite_option() { return {"overwrite", "", "replace output files that exist"}; }
Option json_option() { return {"json", "", "print JSON instead of text"}; }

HelpSection input_format_help() {
  return help_for("Input formats (gzip, bzip2, xz and zstd too)", input_formats());
}
HelpSection output_format_help() { return help_for("Output formats", output_formats()); }

HelpSection algorithm_help() {
  HelpSection section = help_for("Algorithms", kForestMethods);
  for (const Algorithm& algorithm : algorithms())
    section.entries.emplace_back(algorithm.name, algorithm.summary);
  return section;
}

HelpSection dirty_help() {
  HelpSection section{"Dirty oracles", {}};
  for (const DirtyKind& kind : dirty_kinds())
    section.entries.emplace_back(kind.usage, kind.summary);
  return section;
}

unsigned threads_of(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("threads", 1, 4096).value_or(0));
}

ReadSettings read_settings(const Arguments& arguments) {
  ReadSettings settings;
  for (const ReadOption& option : read_options())
    settings.*option.field = arguments.text(option.name);
  settings.maximum = arguments.has("maximum");
  check_read_options(settings);
  return settings;
}

std::string report_suffix(const Arguments& arguments) {
  if (!arguments.has("output")) return {};
  struct Kind {
    std::string_view name;
  };
  constexpr Kind kKinds[] = {{".html"}, {".csv"}, {".json"}};
  const std::string suffix =
      lower(std::filesystem::path(arguments.text("output")).extension().string());
  return std::string(row_named(kKinds, suffix, "output suffix").name);
}

std::string LoadedGraph::file_name() const {
  return name == "-" ? "standard input" : std::filesystem::path(name).filename().string();
}

LoadedGraph load(const std::string& path, const ReadSettings& settings,
                 const Arguments& arguments) {
  if (const unsigned threads = threads_of(arguments); threads != 0)
    omp_set_num_threads(static_cast<int>(threads));
  const Observer observer = console();
  observer.progress("reading", 0);
  const Stopwatch watch;
  const InputFile file(path, observer, settings.encoding);
  return {file, load_graph(file, settings), path, watch.seconds()};
}

Outputs::Outputs(const Arguments& arguments, std::vector<std::string> inputs)
    : inputs_(std::move(inputs)),
      if_exists_(arguments.has("overwrite") ? IfExists::replace : IfExists::refuse) {
  inputs_.insert(inputs_.end(), arguments.operands.begin(), arguments.operands.end());
  if (arguments.has("coordinates")) inputs_.push_back(arguments.text("coordinates"));
}

OutputFile* Outputs::open(const std::string& path) {
  if (path.empty()) return nullptr;
  for (const std::string& input : inputs_) {
    if (same_file(input, path))
      throw Error(path + " is an input, and inputs are never replaced; choose another name");
  }
  for (const OutputFile& file : files_) {
    if (same_file(file.path(), path))
      throw SettingError(path + " is named for two outputs; give each its own name");
  }
  return &files_.emplace_back(path, if_exists_);
}

void Outputs::commit() {
  for (OutputFile& file : files_) file.close();
  for (OutputFile& file : files_) file.commit();
}

void write_graph(const GraphData& graph, const std::string& title, OutputFile& file,
                 Outputs& outputs) {
  const OutputFormat& format = output_format_of(file.path());
  const bool placed = !graph.coordinates.empty() && !graph.coordinates_are_drawn &&
                      std::all_of(graph.coordinates.begin(), graph.coordinates.end(),
                                  [](Point p) { return p.in_degrees(); });
  if (format.name == ".gr" && placed) {
    write_coordinates(graph,
                      *outputs.open(std::filesystem::path(file.path()).replace_extension(".co")));
  }
  if (const std::size_t isolated = format.keeps_isolated_vertices ? 0 : count_isolated(graph);
      isolated != 0) {
    print_note(fmt::format("{} files list only edges, so {} left out", format.name,
                           counted(isolated, "isolated vertex is", "isolated vertices are")));
  }
  console().progress("writing", 0);
  format.write({graph, std::nullopt, {}, title}, file);
  outputs.commit();
}

}  // namespace spanwise::cli
