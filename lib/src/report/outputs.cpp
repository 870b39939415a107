#include "report/outputs.hpp"

#include <algorithm>
#include <filesystem>

namespace spanwise {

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
  OutputFile& file = files_.emplace_back(path, if_exists_);
  if (!lower(path).ends_with(".shp")) return &file;
  for (const std::string_view suffix : words_of(kShapefileCompanions))
    file.companions.push_back(open(std::filesystem::path(path).replace_extension(suffix)));
  return &file;
}

void Outputs::commit() {
  for (OutputFile& file : files_) file.close();
  for (OutputFile& file : files_) file.commit();
}

std::string report_suffix_of(const std::string& path) {
  struct Kind {
    std::string_view name;
  };
  constexpr Kind kKinds[] = {{".html"}, {".tex"}, {".csv"}, {".json"}};
  const std::string suffix = lower(std::filesystem::path(path).extension().string());
  return std::string(row_named(kKinds, suffix, "output suffix").name);
}

TextSink sink_of(OutputFile* file) {
  if (file == nullptr) return {};
  return [file](std::string_view text) { file->write(text); };
}

void write_forest(const GraphData& graph, const RunResult& forest, OutputFile& file,
                  const Observer& observer) {
  Subgraph edges{graph, forest.edges, forest.predicted,
                 graph.provenance.short_name() + ": " + forest.record.text("result")};
  edges.observer = observer;
  Attribute trees{"tree", {}, ValueType::integer};
  if (forest.is_cut) {
    const std::vector<VertexId> labels = label_components(graph, forest.edges);
    for (const EdgeId edge : forest.edges)
      trees.values.append_at(edge, std::to_string(labels[graph.edges[edge].source]));
    edges.trees = &trees;
  }
  output_format_of(file.name()).write(edges, file);
}

bool keeps_coordinates(const std::string& path) {
  return !is_any_of(output_format_of(path).name, {".csv", ".gr"});
}

void write_graph(const GraphData& graph, const std::string& title, OutputFile& file,
                 Outputs& outputs, const Observer& observer) {
  const OutputFormat& format = output_format_of(file.name());
  const bool placed = !graph.coordinates.empty() && is_in_degrees(graph) &&
                      std::all_of(graph.coordinates.begin(), graph.coordinates.end(),
                                  [](Point p) { return p.in_degrees(); });
  if (format.name == ".gr" && placed) {
    write_coordinates(graph,
                      *outputs.open(std::filesystem::path(file.name()).replace_extension(".co")));
  }
  if (const std::size_t isolated = format.keeps_isolated_vertices ? 0 : count_isolated(graph);
      isolated != 0) {
    observer.note(fmt::format("{} files list only edges, so {} left out", format.name,
                              counted(isolated, "isolated vertex is", "isolated vertices are")));
  }
  observer.progress("writing", 0);
  format.write({.graph = graph, .title = title, .observer = observer}, file);
  outputs.commit();
}

}  // namespace spanwise
