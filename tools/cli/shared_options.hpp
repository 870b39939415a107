// The options, and the steps, that several commands have in common.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "io/read.hpp"
#include "report/output_formats.hpp"

namespace spanwise::cli {

/// `options`, followed by --threads and the options of reading a graph.
std::vector<Option> with_reading(std::vector<Option> options);
Option output_option(std::string_view help);
Option overwrite_option();
Option json_option();

HelpSection input_format_help();
HelpSection output_format_help();
HelpSection algorithm_help();
HelpSection dirty_help();

/// 0 if --threads is absent.
unsigned threads_of(const Arguments& arguments);
ReadSettings read_settings(const Arguments& arguments);

/// The suffix of --output, which must be that of a report, or empty without it.
std::string report_suffix(const Arguments& arguments);

struct LoadedGraph {
  InputFile file;
  GraphData data;
  std::string name;  ///< As given.
  double seconds;

  std::string file_name() const;
};

LoadedGraph load(const std::string& path, const ReadSettings& settings, const Arguments& arguments);

/// A command's output files. They are opened before the work and named after it, all or none.
class Outputs {
 public:
  /// `inputs` are the files, besides the operands and --coordinates, that must never be replaced.
  Outputs(const Arguments& arguments, std::vector<std::string> inputs = {});

  /// Null for an empty path.
  OutputFile* open(const std::string& path);
  void commit();

 private:
  std::vector<std::string> inputs_;
  IfExists if_exists_;
  std::list<OutputFile> files_;
};

/// Writes a whole graph in the format of `path`, with a .co file beside a DIMACS file where it can.
void write_graph(const GraphData& graph, const std::string& title, OutputFile& file,
                 Outputs& outputs);

}  // namespace spanwise::cli
