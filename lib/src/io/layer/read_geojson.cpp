// GeoJSON, as one collection or as a sequence of features, whose lines are edges.
#include "io/exchange/json_edges.hpp"
#include "io/layer/crs_names.hpp"
#include "io/layer/line_ends.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_feature_sequence(std::string_view head) {
  return trim(head).starts_with('\x1e') ||
         (trim(head).starts_with('{') && !has_json_key(head, "features") &&
          has_json_key(head, "type", "\"Feature\""));
}

class GeojsonReader {
 public:
  GeojsonReader(const InputFile& input, const ReadSettings& settings)
      : input_(input),
        builder_(input, settings,
                 has_json_key(input.head(), "spanwise_geojson")
                     ? NamedBuilder::Vertices::implied_as_is
                     : NamedBuilder::Vertices::implied),
        edges_(input, settings, builder_) {}

  Draft read() {
    JsonRecordVisitor visitor{
        {"", "features"},
        [this](const JsonRecord& feature) { add_feature(feature); },
        [this](JsonPath path, const JsonScalar& value) { take(path, value); }};
    if (is_feature_sequence(input_.head())) visitor.lists.clear();
    if (!visit_json_records(input_, visitor))
      input_.fail(1, "this JSON is not a GeoJSON FeatureCollection");
    if (points_ > 0 && builder_.draft().kinds.empty())
      input_.fail(0, "this is a layer of points, and has no edges");
    if (points_ > 0) input_.note("skipped " + counted(points_, "point") + " among the lines");
    Draft draft = builder_.finish();
    std::move(lines_).place_vertices(draft.graph);
    if (!crs_.empty() && !names_degrees(crs_)) draft.graph.projection = crs_;
    draft.graph.provenance.credit = credit_;
    draft.attribute_word = "property";
    return draft;
  }

 private:
  void take(JsonPath path, const JsonScalar& value) {
    if (path.size() == 1 && path[0] == "attribution") credit_ = value.text;
    if (path.empty() || path[0] != "crs") return;
    if (path.size() == 1 || path.back() == "name") crs_ = value.text;
    if (path.back() == "code") crs_ = "EPSG:" + value.text;
  }

  void add_feature(const JsonRecord& feature) {
    constexpr std::string_view kPrefix = "properties.";
    properties_.clear();
    for (const JsonField& field : feature.fields) {
      if (field.name.starts_with(kPrefix))
        properties_.push_back({field.name.substr(kPrefix.size()), field.text, field.kind});
    }
    if (kind_of_type(feature["geometry.type"]) == Shape::Kind::points &&
        !edges_.has_ends({{}, feature.line, properties_})) {
      ++points_;
      return;
    }
    edges_.add({{}, feature.line, properties_}, EntryKind::edge);
    if (!parse_json_coordinates(feature["geometry.coordinates"], shape_))
      input_.fail(feature.line, "this feature's coordinates are not lists of two or more numbers");
    lines_.add(shape_.points);
  }

  const InputFile& input_;
  NamedBuilder builder_;
  JsonEdges edges_;
  std::vector<JsonField> properties_;
  Shape shape_;
  DrawnLines lines_;
  std::uint64_t points_ = 0;
  std::string credit_;
  std::string crs_;
};

}  // namespace

bool is_geojson(const InputFile& input) {
  const std::string_view head = trim(input.head());
  if (head.starts_with('[')) return has_json_key(head, "type", "\"Feature\"");
  return is_feature_sequence(head) ||
         (head.starts_with('{') &&
          (has_json_key(head, "features", "[") || suffix_of(input.name()) == ".geojson") &&
          !has_json_key(head, "multigraph"));
}

Draft read_geojson(const InputFile& input, const ReadSettings& settings) {
  return GeojsonReader(input, settings).read();
}

}  // namespace spanwise
