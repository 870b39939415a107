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
  /// `inputs` are never replaced, nor are the files that belong to them, such as a .dbf file.
  Outputs(const std::vector<std::string>& inputs, IfExists if_exists);

  /// For a file that is written in place, such as a journal. It may be no input, and no output may
  /// take its name. An empty path is ignored.
  void reserve(const std::string& path);

  /// Null for an empty path.
  OutputFile* open(const std::string& path);
  void commit();

 private:
  void require_free(const std::string& path) const;
  void open_companions(OutputFile& shapefile);

  struct Input {
    std::string file;
    std::string part_of;  ///< Empty for one that was named itself.
  };
  std::vector<Input> inputs_;
  std::vector<std::string> reserved_;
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
