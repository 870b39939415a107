// GeoJSON (RFC 7946): a collection of features, or a sequence of features or bare geometries. The
// `crs` of the older standard is obeyed wherever it stands.
#include <optional>

#include "geometry/shape_builder.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "io/source/json_records.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Holds the features' ids until it is known which names the properties have taken.
constexpr std::string_view kFeatureIdAttribute = "spanwise:id";

std::string_view without_json_quotes(std::string_view value) {
  return value.size() >= 2 && value.starts_with('"') ? value.substr(1, value.size() - 2) : value;
}

bool names_a_geometry(std::string_view type) {
  return type == "GeometryCollection" || kind_of_type(type) != Shape::Kind::none;
}

// Its type may lie beyond the head, after a long list of coordinates.
bool starts_with_geometry(std::string_view head) {
  const std::string_view type = without_json_quotes(raw_json_member(head, "type"));
  return (type.empty() || names_a_geometry(type)) &&
         (raw_json_member(head, "geometries").starts_with('[') ||
          raw_json_member(head, "coordinates").starts_with('[')) &&
         raw_json_member(head, "nodes").empty();
}

bool is_feature_sequence(std::string_view head) {
  head = trim(head);
  if (head.starts_with('\x1e')) return true;
  if (!head.starts_with('{') || !raw_json_member(head, "features").empty()) return false;
  return starts_with_geometry(head) || has_json_key(head, "type", "\"Feature\"") ||
         starts_with_geometry(raw_json_member(head, "geometry"));
}

ValueType type_of(const JsonField& field) {
  if (field.kind == JsonField::Kind::boolean) return ValueType::boolean;
  if (field.kind != JsonField::Kind::number) return ValueType::text;
  return parse<std::int64_t>(field.text) ? ValueType::integer : ValueType::real;
}

bool is_key_of_crs_name(std::string_view key) {
  return is_any_of(key, {"crs", "name", "code", "href"});
}

class GeojsonFeatures {
 public:
  GeojsonFeatures(Layer& layer, FileRole role) : layer_(layer), preferred_(kind_for(role)) {}

  void add(const JsonRecord& record) {
    own_crs_ = {};
    for (const JsonField& field : record.fields) {
      const std::string_view name = field.name;
      if ((name.starts_with("crs") || name.starts_with("geometry.crs")) && !field.text.empty() &&
          is_key_of_crs_name(name.substr(name.rfind('.') + 1)) &&
          (own_crs_.empty() || name.starts_with("geometry")))
        own_crs_ = field.text;
    }
    ShapeBuilder builder(shape_);
    const bool is_bare =
        record.find("geometry.type") == nullptr && names_a_geometry(record["type"]);
    const bool sound =
        is_bare ? add_geometry(record["type"], record["coordinates"], record["geometries"], builder)
                : add_geometry(record["geometry.type"], record["geometry.coordinates"],
                               record["geometry.geometries"], builder);
    builder.finish(preferred_);
    layer_.add_feature(shape_, record.line);
    if (!sound) {
      layer_.fail(layer_.size() - 1,
                  "its geometry is invalid: it needs one known type, and coordinates that are "
                  "lists of two or more numbers");
    }
    if (!shape_.points.empty()) remember_crs();
    constexpr std::string_view kPrefix = "properties.";
    for (const JsonField& field : record.fields) {
      if (field.name.starts_with(kPrefix))
        layer_.set(field.name.substr(kPrefix.size()), field.text, type_of(field));
      if (field.name == "id" && !field.text.empty())
        layer_.set(kFeatureIdAttribute, field.text, type_of(field));
    }
  }

  /// The one system that all features are in. Those that name none are in the collection's.
  std::string common_crs(const std::string& of_collection) const {
    if (stated_crs_.empty()) return of_collection;
    if (first_without_crs_) {
      require_stated_crs(of_collection.empty() ? "EPSG:4326" : of_collection, *first_without_crs_);
    }
    return stated_crs_;
  }

  void name_ids() {
    const std::vector<std::string> taken = names_in(layer_.attributes);
    const auto is_taken = [&](std::string_view name) {
      return std::ranges::any_of(
          taken, [&](const std::string& each) { return same_ignoring_case(each, name); });
    };
    std::string name = is_taken("id") ? "feature_id" : "id";
    while (is_taken(name)) name += "_1";
    for (Attribute& attribute : layer_.attributes) {
      if (attribute.name == kFeatureIdAttribute) attribute.name = name;
    }
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
  bool add_geometry(std::string_view type, std::string_view coordinates, std::string_view members,
                    ShapeBuilder& builder, int depth = 0) {
    if (type != "GeometryCollection") {
      const Shape::Kind kind = kind_of_type(type);
      if (kind == Shape::Kind::none)
        return coordinates.find_first_of("0123456789") == std::string_view::npos;
      // Some programs write the curves of WKT here. Their points are no corners.
      if (is_any_of(type, {"CircularString", "CompoundCurve", "MultiCurve"})) {
        layer_.input.fail(0, fmt::format("feature {}: GeoJSON has no type {}; write it as a "
                                         "LineString, or as WKT in a table",
                                         layer_.size() + 1, in_quotes(type)));
      }
      return add_json_coordinates(coordinates, builder.shape_for(kind));
    }
    if (depth == kDeepestCollection) return false;
    for (const std::string_view member : raw_json_items(members)) {
      const std::string_view crs = raw_json_member(raw_json_member(member, "crs"), "properties");
      for (const std::string_view key : {"name", "code", "href"}) {
        const std::string_view name = without_json_quotes(raw_json_member(crs, key));
        if (!name.empty() && !own_crs_.empty() && name != own_crs_) return false;
        if (!name.empty()) own_crs_ = name;
      }
      if (!add_geometry(without_json_quotes(raw_json_member(member, "type")),
                        raw_json_member(member, "coordinates"),
                        raw_json_member(member, "geometries"), builder, depth + 1))
        return false;
    }
    return true;
  }

  void remember_crs() {
    if (own_crs_.empty()) {
      if (!first_without_crs_) first_without_crs_ = layer_.size() - 1;
    } else if (stated_crs_.empty()) {
      stated_crs_ = own_crs_;
    } else {
      require_stated_crs(own_crs_, layer_.size() - 1);
    }
  }

  void require_stated_crs(std::string_view name, std::size_t feature) const {
    if (name == stated_crs_) return;
    const std::string definition = crs_named(name).definition;
    if (!definition.empty() && definition == crs_named(stated_crs_).definition) return;
    layer_.fail(feature, fmt::format("its crs is {}, but another feature's is {}; all must be in "
                                     "one coordinate system",
                                     in_quotes(name), in_quotes(stated_crs_)));
  }

  Layer& layer_;
  Shape::Kind preferred_;
  Shape shape_;
  std::string_view own_crs_;  // Of the feature that is being added.
  std::string stated_crs_;    // Of the first feature that has one.
  std::optional<std::size_t> first_without_crs_;
};

}  // namespace

bool is_geojson(const InputFile& input) {
  const std::string_view head = trim(input.head());
  if (head.starts_with('['))
    return has_json_key(head, "type", "\"Feature\"") || starts_with_geometry(trim(head.substr(1)));
  return is_feature_sequence(head) ||
         (head.starts_with('{') &&
          (has_json_key(head, "features", "[") || suffix_of(input.name()) == ".geojson") &&
          !has_json_key(head, "multigraph"));
}

Draft read_geojson(const InputFile& input, const ReadSettings& settings) {
  Layer layer(input);
  layer.is_ours = has_json_key(input.head(), "spanwise_geojson");
  GeojsonFeatures features(layer, settings.role);
  std::string credit;
  std::string crs;
  JsonRecordVisitor visitor{
      {"", "features"},
      [&](const JsonRecord& record) { features.add(record); },
      [&](JsonPath path, const JsonScalar& value) {
        if (path.size() == 1 && path[0] == "attribution") credit = value.text;
        if (!path.empty() && path[0] == "crs" && is_key_of_crs_name(path.back())) crs = value.text;
      }};
  if (is_feature_sequence(input.head())) visitor.lists.clear();
  if (!visit_json_records(input, visitor))
    input.fail(1, "this JSON is not a GeoJSON FeatureCollection, Feature or geometry");
  features.name_ids();
  crs = features.common_crs(crs);
  layer.crs = crs.empty() ? crs_of_degrees() : crs_named(crs);
  if (layer.crs.definition.empty() && settings.crs.empty()) {
    input.warn(0,
               fmt::format("the crs {} is not known, so the coordinates were read as a plane{}",
                           in_quotes(crs),
                           settings.role == FileRole::sites ? "" : "; --crs names their system"));
  }
  Draft draft = draft_of_layer(std::move(layer), settings);
  draft.graph.provenance.credit = credit;
  draft.attribute_word = "property";
  return draft;
}

}  // namespace spanwise
