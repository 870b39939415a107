// GeoPackage, FlatGeobuf and Shapefile, in the graph's own coordinate system. GDAL writes into
// memory, so that the files appear whole or not at all, like our others.
#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <filesystem>
#include <functional>
#include <set>

#include "io/layer/crs.hpp"
#include "io/write.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A GeoPackage's table may not start with punctuation, or as its own tables and SQLite's do.
std::string layer_name_for(const std::string& path) {
  std::string stem = std::filesystem::path(path).stem();
  if (stem.empty() || !is_utf8(stem)) return "edges";
  const bool is_reserved = std::ispunct(static_cast<unsigned char>(stem[0])) != 0 ||
                           lower(stem).starts_with("gpkg") || lower(stem).starts_with("sqlite_");
  return is_reserved ? "edges_" + stem : stem;
}

class GdalWriter {
 public:
  GdalWriter(const Subgraph& edges, OutputFile& file)
      : gdal_(Gdal::require("writing " + file.name())),
        calls_(gdal_),
        edges_(edges),
        graph_(edges.graph),
        file_(file) {
    require_coordinates(graph_, "a map layer");
    if (const CoordinateSystem own = original_of(graph_.crs);
        own.definition != graph_.crs.definition)
      converted_ = geometry_in(graph_, own);
  }

  void write(const char* driver, const std::string& suffix, std::vector<const char*> options) {
    is_shapefile_ = suffix == ".shp";
    GdalHandle dataset(gdal_.GDALCreate(gdal_.GDALGetDriverByName(driver), path_of(suffix).c_str(),
                                        0, 0, 0, kNoPixelType, nullptr),
                       gdal_.GDALClose);
    check(dataset != nullptr);
    const std::string crs = graph_.crs.definition.empty() && is_in_degrees(graph_)
                                ? crs_of_degrees().definition
                                : placed().crs.definition;
    const GdalHandle reference = spatial_reference(gdal_, crs);
    if (!reference)
      edges_.observer.note(
          file_.name() +
          " has no coordinate system, since the graph's is not known; --crs names it");
    options.push_back(nullptr);
    layer_ = gdal_.GDALDatasetCreateLayer(dataset.get(), layer_name_for(file_.name()).c_str(),
                                          reference.get(), kLineGeometry, options.data());
    check(layer_ != nullptr);
    add_fields();
    gdal_.OGR_L_StartTransaction(layer_);
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      throw_if_stopped(at);
      add_feature(edges_[at]);
    }
    gdal_.OGR_L_CommitTransaction(layer_);
    dataset.reset();
    check(copy_out(suffix, file_));
    if (long_texts_ > 0) {
      edges_.observer.note(
          fmt::format("warning: {}: {} cut to a Shapefile's 254 bytes; a .gpkg keeps all",
                      file_.name(), counted(long_texts_, "text was", "texts were")));
    }
  }

  bool copy_out(std::string_view suffix, OutputFile& file) const {
    std::uint64_t size = 0;
    const unsigned char* bytes = gdal_.VSIGetMemFileBuffer(path_of(suffix).c_str(), &size, 0);
    if (bytes != nullptr) file.write({reinterpret_cast<const char*>(bytes), size});
    return bytes != nullptr;
  }

 private:
  struct Field {
    ValueType type;
    std::function<std::string(EdgeId)> text_of;
  };

  const GraphData& placed() const { return converted_ ? *converted_ : graph_; }

  std::string path_of(std::string_view suffix) const {
    return fmt::format("{}/result{}", calls_.folder(), suffix);
  }

  void check(bool succeeded) const {
    const std::string failure = GdalCalls::take_failure();
    if (!succeeded || !failure.empty())
      throw Error(fmt::format("cannot write {}: {}", file_.name(), failure));
  }

  // These formats ignore case, keep some names for themselves, and a Shapefile has 10 bytes.
  std::string free_name(const std::string& wanted) {
    for (int turn = 0;; ++turn) {
      const std::string mark = turn == 0 ? "" : fmt::format("_{}", turn);
      std::string name = wanted.substr(0, is_shapefile_ ? 10 - mark.size() : wanted.size());
      while (!is_utf8(name)) name.pop_back();
      if (!names_.insert(lower(name += mark)).second) continue;
      if (name != wanted)
        edges_.observer.note(fmt::format("{}: the attribute {} is named {} there", file_.name(),
                                         in_quotes(wanted), in_quotes(name)));
      return name;
    }
  }

  // A Shapefile holds a number as text of a fixed width with no exponent, and GDAL cuts off what
  // does not fit. So the field is made to fit its largest number, and 15 digits of its smallest.
  void fit_real_field(void* field, const std::string& name,
                      const std::function<std::string(EdgeId)>& text_of) const {
    constexpr int kDigits = 15;
    constexpr int kUsualWidth = 24;
    constexpr int kWidestField = 254;
    constexpr int kSignAndPoint = 2;
    int whole_digits = 1;
    int decimals = kDigits;
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      const auto number = parse_weight(text_of(edges_[at]));
      if (!number || number->value() == 0) continue;
      const int digits = static_cast<int>(std::floor(std::log10(std::abs(number->value())))) + 1;
      whole_digits = std::max(whole_digits, digits);
      decimals = std::max(decimals, kDigits - digits);
    }
    const int width = whole_digits + decimals + kSignAndPoint;
    if (width > kWidestField) {
      throw Error(
          fmt::format("cannot write {}: {} has numbers too large or too small for a "
                      "Shapefile; a .gpkg keeps them",
                      file_.name(), in_quotes(name)));
    }
    gdal_.OGR_Fld_SetWidth(field, std::max(width, kUsualWidth));
    gdal_.OGR_Fld_SetPrecision(field, decimals);
  }

  void add_field(const std::string& name, ValueType type,
                 std::function<std::string(EdgeId)> text_of) {
    if (is_shapefile_ && type == ValueType::date_time) type = ValueType::text;
    // FlatGeobuf has no plain date.
    const int date =
        is_shapefile_ || suffix_of(file_.name()) == ".gpkg" ? kDateField : kDateTimeField;
    const std::array<int, 6> kinds{kTextField, kInt32Field, kInt64Field,
                                   kRealField, date,        kDateTimeField};
    const GdalHandle field(
        gdal_.OGR_Fld_Create(free_name(name).c_str(), kinds[static_cast<std::size_t>(type)]),
        gdal_.OGR_Fld_Destroy);
    if (type == ValueType::boolean) gdal_.OGR_Fld_SetSubType(field.get(), kBooleanSubtype);
    if (is_shapefile_ && type == ValueType::real) fit_real_field(field.get(), name, text_of);
    check(gdal_.OGR_L_CreateField(layer_, field.get(), 1) == kGdalSuccess);
    fields_.push_back({type, std::move(text_of)});
  }

  void add_fields() {
    if (suffix_of(file_.name()) == ".gpkg") names_ = {"fid", "geom"};
    const GraphData& graph = graph_;
    add_field("edge", ValueType::integer,
              [this](EdgeId edge) { return std::to_string(edges_.id_of(edge)); });
    add_field("source", ValueType::text,
              [&graph](EdgeId edge) { return graph.names[graph.edges[edge].source]; });
    add_field("target", ValueType::text,
              [&graph](EdgeId edge) { return graph.names[graph.edges[edge].target]; });
    add_field("weight", graph.weights.real ? ValueType::real : ValueType::integer,
              [&graph](EdgeId edge) { return graph.weights[edge].text(); });
    if (const Attribute* labels = find_attribute(graph.vertex_attributes, "label")) {
      add_field("source_label", ValueType::text, [&graph, labels](EdgeId edge) {
        return std::string(labels->values[graph.edges[edge].source]);
      });
      add_field("target_label", ValueType::text, [&graph, labels](EdgeId edge) {
        return std::string(labels->values[graph.edges[edge].target]);
      });
    }
    for (const Attribute* attribute : edges_.extra_attributes())
      add_field(attribute->name, sound_type_of(*attribute),
                [attribute](EdgeId edge) { return std::string(attribute->values[edge]); });
  }

  void add_feature(EdgeId edge) {
    const GdalHandle feature(gdal_.OGR_F_Create(gdal_.OGR_L_GetLayerDefn(layer_)),
                             gdal_.OGR_F_Destroy);
    for (int index = 0; const auto& [type, text_of] : fields_) {
      set_field(feature.get(), index++, type, text_of(edge));
    }
    if (const std::vector<Point> course = placed().course(edge); !course.empty()) {
      void* line = gdal_.OGR_G_CreateGeometry(kLineGeometry);
      gdal_.OGR_G_SetPoints(line, static_cast<int>(course.size()), &course[0].longitude,
                            sizeof(Point), &course[0].latitude, sizeof(Point), nullptr, 0);
      gdal_.OGR_F_SetGeometryDirectly(feature.get(), line);
    } else if (suffix_of(file_.name()) == ".fgb") {
      throw Error(fmt::format(
          "cannot write {}: FlatGeobuf would drop {}, which has no coordinates; a .gpkg keeps it",
          file_.name(), graph_.describe(edge)));
    }
    check(gdal_.OGR_L_CreateFeature(layer_, feature.get()) == kGdalSuccess);
  }

  void set_field(void* feature, int index, ValueType type, const std::string& text) {
    constexpr std::size_t kLongestText = 254;
    if (text.empty()) return;
    long_texts_ += is_shapefile_ && text.size() > kLongestText ? 1U : 0U;
    if (type == ValueType::boolean)
      return gdal_.OGR_F_SetFieldInteger64(feature, index, lower(text) == "true" ? 1 : 0);
    if (type == ValueType::integer)
      return gdal_.OGR_F_SetFieldInteger64(feature, index, parse_weight(text)->key);
    if (type == ValueType::real)
      return gdal_.OGR_F_SetFieldDouble(feature, index, parse_weight(text)->value());
    gdal_.OGR_F_SetFieldString(feature, index, text.c_str());
  }

  const Gdal& gdal_;
  GdalCalls calls_;
  const Subgraph& edges_;
  const GraphData& graph_;
  OutputFile& file_;
  std::optional<GraphData> converted_;
  void* layer_ = nullptr;
  bool is_shapefile_ = false;
  std::set<std::string> names_;
  std::vector<Field> fields_;
  std::uint64_t long_texts_ = 0;
};

}  // namespace

void write_geopackage(const Subgraph& edges, OutputFile& file) {
  GdalWriter(edges, file).write("GPKG", ".gpkg", {"DESCRIPTION=spanwise-layer 1"});
}

// Its index would put the edges in another order.
void write_flatgeobuf(const Subgraph& edges, OutputFile& file) {
  GdalWriter(edges, file).write("FlatGeobuf", ".fgb", {"SPATIAL_INDEX=NO"});
}

void write_shapefile(const Subgraph& edges, OutputFile& file) {
  GdalWriter writer(edges, file);
  writer.write("ESRI Shapefile", ".shp", {"ENCODING=UTF-8"});
  // An index or a .prj file of an older Shapefile of this name would be taken for this one's.
  for (std::size_t at = 0; const std::string_view suffix : words_of(kShapefileCompanions)) {
    OutputFile& companion = *file.companions.at(at++);
    if (!writer.copy_out(suffix, companion)) companion.withdraw();
  }
}

}  // namespace spanwise
