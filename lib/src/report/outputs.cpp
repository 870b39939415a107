#include "report/outputs.hpp"

#include <algorithm>
#include <filesystem>

#include "io/fit.hpp"
#include "report/side_files.hpp"

namespace spanwise {
namespace {

bool names_geopackage(const OutputFile& file) { return suffix_of(file.name()) == ".gpkg"; }

bool is_on_disk(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

// It is not deleted, since one .co file often serves several graphs.
void warn_of_older_coordinates(const OutputFile& file, const Observer& observer) {
  if (const std::string older = coordinates_beside(file.name()); !older.empty()) {
    observer.note(fmt::format(
        "warning: {} was there before, and will be read as the coordinates of {}; delete it if it "
        "belongs to another graph",
        older, file.name()));
  }
}

}  // namespace

Outputs::Outputs(const std::vector<std::string>& inputs, IfExists if_exists)
    : if_exists_(if_exists) {
  for (const std::string& input : inputs) {
    inputs_.push_back({input, ""});
    for (std::string& file : side_files_of(input)) inputs_.push_back({std::move(file), input});
  }
}

void Outputs::require_free(const std::string& path) const {
  for (const Input& input : inputs_) {
    if (!same_file(input.file, path)) continue;
    throw Error(fmt::format("{} is an input{}, and inputs are never replaced; choose another name",
                            path, input.part_of.empty() ? "" : ", as a part of " + input.part_of));
  }
  const auto is_path = [&](const std::string& taken) { return same_file(taken, path); };
  if (std::any_of(reserved_.begin(), reserved_.end(), is_path))
    throw SettingError(path + " is named for two outputs; give each its own name");
}

void Outputs::reserve(const std::string& path) {
  if (path.empty()) return;
  const auto is_path = [&](const Input& input) { return same_file(input.file, path); };
  if (std::any_of(inputs_.begin(), inputs_.end(), is_path))
    throw Error(path + " is an input or a part of one, and not a journal; choose another name");
  require_free(path);
  inputs_.push_back({path, ""});
}

OutputFile* Outputs::open(const std::string& path) {
  if (path.empty()) return nullptr;
  require_free(path);
  OutputFile& file = files_.emplace_back(path, if_exists_);
  reserved_.push_back(path);
  if (lower(path).ends_with(".shp")) open_companions(file);
  if (names_geopackage(file)) {
    require_idle_geopackage(path);
    for (const std::string& side_file : side_files_of(path)) {
      require_free(side_file);
      reserved_.push_back(side_file);
    }
  }
  return &file;
}

// Whatever an older Shapefile of this name has would be taken for a part of the new one.
void Outputs::open_companions(OutputFile& shapefile) {
  for (const std::string_view suffix : words_of(kShapefileCompanions)) {
    const std::vector<std::string> spellings = spellings_beside(shapefile.name(), suffix);
    const bool has_only_capitals = !is_on_disk(spellings[0]) && is_on_disk(spellings[1]);
    shapefile.companions.push_back(open(spellings[has_only_capitals ? 1 : 0]));
  }
  const auto is_left_behind = [&](const std::string& path) {
    return is_on_disk(path) &&
           std::none_of(files_.begin(), files_.end(),
                        [&](const OutputFile& file) { return same_file(file.name(), path); });
  };
  for (const std::string& side_file : side_files_of(shapefile.name())) {
    if (is_left_behind(side_file)) open(side_file)->withdraw();
  }
  if (shapefile.path() == shapefile.name() || suffix_of(shapefile.path()) != ".shp") return;
  for (const std::string& side_file : side_files_of(shapefile.path())) {
    if (!is_left_behind(side_file)) continue;
    throw Error(fmt::format("cannot write {}: it is a link, and {} would no longer fit; name {}",
                            shapefile.name(), side_file, shapefile.path()));
  }
}

void Outputs::commit() {
  for (OutputFile& file : files_) file.close();
  // Much may have happened since they were opened.
  for (const OutputFile& file : files_) {
    file.check_name();
    if (names_geopackage(file)) require_idle_geopackage(file.name());
  }
  for (OutputFile& file : files_) {
    if (names_geopackage(file)) remove_idle_side_files(file.name());
    file.commit();
  }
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
  warn_of_older_coordinates(file, observer);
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
  } else {
    warn_of_older_coordinates(file, observer);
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
