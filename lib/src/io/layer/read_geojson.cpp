// GeoJSON whose features are edges, with their ends among the properties: what we write.
#include <algorithm>

#include "io/named.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "support/system/output_file.hpp"
#include "support/text/json.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class GeojsonReader {
 public:
  GeojsonReader(const InputFile& input, const ReadSettings& settings)
      : input_(input),
        settings_(settings),
        builder_(input, settings, NamedBuilder::Vertices::implied) {}

  Draft read() {
    visit_json(whole_text(input_), input_.name(),
               {[this](JsonPath path, const JsonScalar& value) { take(path, value); },
                [this](JsonPath path) { close(path); }});
    if (!has_features_) input_.fail(1, "this JSON is not a GeoJSON FeatureCollection");
    Draft draft = builder_.finish();
    draft.graph.shapes = std::move(shapes_);
    draft.graph.provenance.credit = credit_;
    draft.attribute_word = "property";
    return draft;
  }

 private:
  void take(JsonPath path, const JsonScalar& value) {
    if (path.size() == 1 && path[0] == "attribution") credit_ = value.text;
    if (path.size() < 4 || path[0] != "features") return;
    if (path[2] == "properties" && path.size() == 4) fields_.emplace_back(path[3], value.text);
    if (path[2] == "geometry" && path[3] == "coordinates") numbers_.push_back(value.text);
  }

  void close(JsonPath path) {
    if (path.empty() || path[0] != "features") return;
    has_features_ = true;
    if (path.size() == 2) add_feature();
    if (numbers_.size() >= 2)
      positions_.push_back({{"longitude", numbers_[0]}, {"latitude", numbers_[1]}});
    numbers_.clear();
  }

  std::string take_end(const std::string& chosen, std::string_view usual,
                       std::string_view from_osmnx) {
    const auto found = std::find_if(fields_.begin(), fields_.end(), [&](const auto& field) {
      return chosen.empty() ? is_any_of(field.first, {usual, from_osmnx}) : field.first == chosen;
    });
    if (found == fields_.end()) {
      input_.fail(0,
                  fmt::format("feature {} has no property {}; --source and --target name the "
                              "properties that hold an edge's ends",
                              shapes_.starts.size(), in_quotes(chosen.empty() ? usual : chosen)));
    }
    std::string name = found->second;
    fields_.erase(found);
    return name;
  }

  void add_feature() {
    const std::string source = take_end(settings_.source, "source", "u");
    const std::string target = take_end(settings_.target, "target", "v");
    builder_.add_vertex(source, positions_.empty() ? Fields{} : positions_.front(), 0);
    builder_.add_vertex(target, positions_.empty() ? Fields{} : positions_.back(), 0);
    builder_.add_edge(source, target, EntryKind::edge, 0);
    builder_.set_edge_fields(fields_);
    for (std::size_t at = 1; at + 1 < positions_.size(); ++at) {
      const auto x = parse<double>(positions_[at][0].second);
      const auto y = parse<double>(positions_[at][1].second);
      // A point on the antimeridian is where the line was cut, and no bend.
      if (x && y && Point{*x, *y}.known() && std::abs(*x) != 180)
        shapes_.points.push_back({*x, *y});
    }
    shapes_.starts.push_back(shapes_.points.size());
    fields_.clear();
    positions_.clear();
  }

  const InputFile& input_;
  const ReadSettings& settings_;
  NamedBuilder builder_;
  Fields fields_;
  std::vector<std::string> numbers_;
  std::vector<Fields> positions_;
  Shapes shapes_{{0}, {}};
  std::string credit_;
  bool has_features_ = false;
};

}  // namespace

bool is_geojson(const InputFile& input) {
  return trim(input.head()).starts_with('{') &&
         (input.head().find("\"features\"") != std::string::npos ||
          suffix_of(input.name()) == ".geojson");
}

Draft read_geojson(const InputFile& input, const ReadSettings& settings) {
  return GeojsonReader(input, settings).read();
}

}  // namespace spanwise
