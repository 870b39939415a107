// The options, and the steps, that several commands have in common.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "io/read.hpp"
#include "problems/site_options.hpp"
#include "report/outputs.hpp"

namespace spanwise::cli {

/// `options`, followed by --threads and the options of reading a graph.
std::vector<Option> with_reading(std::vector<Option> options);
Option output_option(std::string_view help);
Option overwrite_option();
Option json_option();
Option clean_jobs_option();

HelpSection input_format_help();
HelpSection output_format_help();
HelpSection algorithm_help();
HelpSection dirty_help();

/// 0 if --threads is absent.
unsigned threads_of(const Arguments& arguments);
unsigned clean_jobs_of(const Arguments& arguments);
ReadSettings read_settings(const Arguments& arguments);

Option trees_option();
Option max_weight_option();
std::optional<VertexId> trees_of(const Arguments& arguments);
std::optional<double> max_weight_of(const Arguments& arguments);

/// For a joined layer: how many ends nearly meet a line.
std::string near_misses_of(const GraphData& graph);

/// `options`, followed by the problem's own that have this role.
std::vector<Option> with_site_options(std::vector<Option> options, const ProblemKind& kind,
                                      SiteOption::Role role);
SiteOptions site_options_of(const Arguments& arguments);

struct LoadedGraph {
  InputFile file;
  GraphData data;

  std::string file_name() const { return data.provenance.short_name(); }
};

LoadedGraph load(const std::string& path, const ReadSettings& settings);

/// `inputs` are the files, besides the operands and --coordinates, that must never be replaced.
Outputs outputs_of(const Arguments& arguments, std::vector<std::string> inputs = {});

}  // namespace spanwise::cli
