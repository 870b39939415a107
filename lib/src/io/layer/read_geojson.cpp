// GeoJSON, as one collection or as a sequence of features.
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "io/source/json_records.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_feature_sequence(std::string_view head) {
  return trim(head).starts_with('\x1e') ||
         (trim(head).starts_with('{') && !has_json_key(head, "features") &&
          has_json_key(head, "type", "\"Feature\""));
}

ValueType type_of(const JsonField& field) {
  if (field.kind == JsonField::Kind::boolean) return ValueType::boolean;
  if (field.kind != JsonField::Kind::number) return ValueType::text;
  return parse<std::int64_t>(field.text) ? ValueType::integer : ValueType::real;
}

// Its members must all be of one kind, which the depth of their brackets tells.
bool parse_collection(std::string_view members, const InputFile& input, Shape& shape) {
  shape.clear();
  bool alike = true;
  std::vector<double> position;
  visit_json(members, input.name(),
             {[&](JsonPath path, const JsonScalar& value) {
                if (path.size() == 2 && path[1] == "type") {
                  alike = alike && (shape.kind == Shape::Kind::none ||
                                    shape.kind == kind_of_type(value.text));
                  shape.kind = kind_of_type(value.text);
                }
                if (path.size() > 2 && path[1] == "coordinates")
                  position.push_back(parse<double>(value.text).value_or(NAN));
              },
              [&](JsonPath) {
                position.size() >= 2 ? shape.points.push_back({position[0], position[1]})
                                     : shape.end_part();
                position.clear();
              }});
  return alike && (shape.kind != Shape::Kind::none || shape.points.empty());
}

void add_geojson_feature(const JsonRecord& feature, Shape& shape, Layer& layer) {
  constexpr std::string_view kPrefix = "properties.";
  const std::string_view type = feature["geometry.type"];
  bool sound = true;
  if (type == "GeometryCollection" && !feature["geometry.geometries"].empty()) {
    sound = parse_collection(feature["geometry.geometries"], layer.input, shape);
  } else {
    sound = parse_json_coordinates(feature["geometry.coordinates"], shape);
    shape.kind = kind_of_type(type);
    sound = sound && (shape.kind != Shape::Kind::none || shape.points.empty());
  }
  layer.add_feature(shape, feature.line);
  if (!sound) {
    layer.fail(layer.size() - 1,
               "its geometry is invalid: it needs one known type, and coordinates that are lists "
               "of two or more numbers");
  }
  for (const JsonField& field : feature.fields) {
    if (field.name.starts_with(kPrefix))
      layer.set(field.name.substr(kPrefix.size()), field.text, type_of(field));
  }
}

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
  Layer layer(input);
  layer.is_ours = has_json_key(input.head(), "spanwise_geojson");
  Shape shape;
  std::string credit;
  std::string crs;
  JsonRecordVisitor visitor{
      {"", "features"},
      [&](const JsonRecord& feature) { add_geojson_feature(feature, shape, layer); },
      [&](JsonPath path, const JsonScalar& value) {
        if (path.size() == 1 && path[0] == "attribution") credit = value.text;
        if (path.empty() || path[0] != "crs") return;
        if (path.size() == 1 || is_any_of(path.back(), {"name", "code", "href"})) crs = value.text;
      }};
  if (is_feature_sequence(input.head())) visitor.lists.clear();
  if (!visit_json_records(input, visitor))
    input.fail(1, "this JSON is not a GeoJSON FeatureCollection");
  layer.crs = crs.empty() ? crs_of_degrees() : crs_named(crs);
  if (layer.crs.definition.empty() && settings.crs.empty())
    input.warn(0, fmt::format("the crs {} is not known, so the coordinates were read as a plane; "
                              "--crs names their system",
                              in_quotes(crs)));
  Draft draft = draft_of_layer(std::move(layer), settings);
  draft.graph.provenance.credit = credit;
  draft.attribute_word = "property";
  return draft;
}

}  // namespace spanwise
