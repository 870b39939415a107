// From results to files, the same for the command line and for the library's callers.
#pragma once

#include <list>
#include <string>
#include <vector>

#include "experiment/run.hpp"
#include "report/output_formats.hpp"

namespace spanwise {

/// The output files of one piece of work. They are opened before it and named after it, all or
/// none.
class Outputs {
 public:
  /// `inputs` are never replaced.
  Outputs(std::vector<std::string> inputs, IfExists if_exists)
      : inputs_(std::move(inputs)), if_exists_(if_exists) {}

  /// Null for an empty path.
  OutputFile* open(const std::string& path);
  void commit();

 private:
  std::vector<std::string> inputs_;
  IfExists if_exists_;
  std::list<OutputFile> files_;
};

/// ".html", ".tex", ".csv" or ".json". Throws SettingError for any other.
std::string report_suffix_of(const std::string& path);

/// Writes to the file, or is empty if that is null.
TextSink sink_of(OutputFile* file);

/// In the format of the file's suffix.
void write_forest(const GraphData& graph, const RunResult& forest, OutputFile& file,
                  const Observer& observer);

/// Whether a whole graph that is written to `path` should have its coordinates.
bool keeps_coordinates(const std::string& path);
/// Writes a whole graph, with a .co file beside a DIMACS file where it can, and commits `outputs`.
void write_graph(const GraphData& graph, const std::string& title, OutputFile& file,
                 Outputs& outputs, const Observer& observer);

}  // namespace spanwise
