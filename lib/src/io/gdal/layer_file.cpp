#include "io/gdal/layer_file.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <filesystem>

#include "io/layer/crs.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string definition_for_layers(const GraphData& graph) {
  return graph.crs.definition.empty() && is_in_degrees(graph) ? crs_of_degrees().definition
                                                              : original_of(graph.crs).definition;
}

}  // namespace

LayerFile::LayerFile(OutputFile& file, const GraphData& graph, const Observer& observer)
    : gdal_(Gdal::require("writing " + file.name())),
      calls_(gdal_),
      file_(file),
      observer_(observer),
      suffix_(suffix_of(file.name())),
      is_shapefile_(suffix_ == ".shp"),
      reference_(spatial_reference(gdal_, definition_for_layers(graph))),
      dataset_(nullptr, gdal_.GDALClose) {
  require_coordinates(graph, "a map layer");
  const char* driver = is_shapefile_ ? "ESRI Shapefile" : suffix_ == ".fgb" ? "FlatGeobuf" : "GPKG";
  dataset_.reset(gdal_.GDALCreate(gdal_.GDALGetDriverByName(driver), path_of(suffix_).c_str(), 0, 0,
                                  0, kNoPixelType, nullptr));
  check(dataset_ != nullptr);
  if (!reference_)
    observer_.note(file_.name() +
                   " has no coordinate system, since the graph's is not known; --crs names it");
}

// A GeoPackage's table may not start with punctuation, or as its own tables and SQLite's do.
std::string LayerFile::usual_layer_name(std::string_view content) const {
  std::string stem = std::filesystem::path(file_.name()).stem();
  if (stem.empty() || !is_utf8(stem)) return std::string(content);
  const bool is_reserved = std::ispunct(static_cast<unsigned char>(stem[0])) != 0 ||
                           lower(stem).starts_with("gpkg") || lower(stem).starts_with("sqlite_");
  return is_reserved ? fmt::format("{}_{}", content, stem) : stem;
}

void LayerFile::start_layer(const std::string& name, int geometry, std::size_t rows,
                            std::string_view version_mark) {
  // FlatGeobuf's index would put the rows in another order. But without an index, GDAL writes
  // nothing at all of an empty layer.
  const char* index = rows == 0 ? "SPATIAL_INDEX=YES" : "SPATIAL_INDEX=NO";
  const std::string option = is_shapefile_       ? "ENCODING=UTF-8"
                             : suffix_ == ".fgb" ? index
                                                 : fmt::format("DESCRIPTION={}", version_mark);
  const std::array<const char*, 2> options{option.c_str(), nullptr};
  layer_ = gdal_.GDALDatasetCreateLayer(dataset_.get(), name.c_str(), reference_.get(), geometry,
                                        options.data());
  check(layer_ != nullptr);
  geometry_ = geometry;
  rows_ = rows;
  fields_.clear();
  names_.clear();
  if (suffix_ == ".gpkg") names_ = {"fid", "geom"};
}

void LayerFile::add_features(const std::function<std::vector<Point>(std::size_t)>& points_of,
                             const TextOfRow& describe) {
  gdal_.OGR_L_StartTransaction(layer_);
  for (std::size_t row = 0; row < rows_; ++row) {
    throw_if_stopped(row);
    const GdalHandle feature(gdal_.OGR_F_Create(gdal_.OGR_L_GetLayerDefn(layer_)),
                             gdal_.OGR_F_Destroy);
    for (int index = 0; const auto& [type, text_of] : fields_) {
      set_field(feature.get(), index++, type, text_of(row));
    }
    if (const std::vector<Point> points = points_of(row); !points.empty()) {
      void* shape = gdal_.OGR_G_CreateGeometry(geometry_);
      gdal_.OGR_G_SetPoints(shape, static_cast<int>(points.size()), &points[0].longitude,
                            sizeof(Point), &points[0].latitude, sizeof(Point), nullptr, 0);
      gdal_.OGR_F_SetGeometryDirectly(feature.get(), shape);
    } else if (suffix_ == ".fgb") {
      throw Error(fmt::format(
          "cannot write {}: FlatGeobuf would drop {}, which has no coordinates; a .gpkg keeps it",
          file_.name(), describe(row)));
    }
    check(gdal_.OGR_L_CreateFeature(layer_, feature.get()) == kGdalSuccess);
  }
  gdal_.OGR_L_CommitTransaction(layer_);
}

void LayerFile::finish() {
  dataset_.reset();
  check(copy_out(suffix_, file_));
  if (long_texts_ > 0) {
    observer_.note(fmt::format("warning: {}: {} cut to a Shapefile's 254 bytes; a .gpkg keeps all",
                               file_.name(), counted(long_texts_, "text was", "texts were")));
  }
  if (!is_shapefile_) return;
  // An index or a .prj file of an older Shapefile of this name would be taken for this one's.
  for (std::size_t at = 0; const std::string_view suffix : words_of(kShapefileCompanions)) {
    OutputFile& companion = *file_.companions.at(at++);
    if (!copy_out(suffix, companion)) companion.withdraw();
  }
}

std::string LayerFile::path_of(std::string_view suffix) const {
  return fmt::format("{}/result{}", calls_.folder(), suffix);
}

void LayerFile::check(bool succeeded) const {
  const std::string failure = GdalCalls::take_failure();
  if (!succeeded || !failure.empty())
    throw Error(fmt::format("cannot write {}: {}", file_.name(), failure));
}

bool LayerFile::copy_out(std::string_view suffix, OutputFile& file) const {
  std::uint64_t size = 0;
  const unsigned char* bytes = gdal_.VSIGetMemFileBuffer(path_of(suffix).c_str(), &size, 0);
  if (bytes != nullptr) file.write({reinterpret_cast<const char*>(bytes), size});
  return bytes != nullptr;
}

// These formats ignore case, keep some names for themselves, and a Shapefile has 10 bytes.
std::string LayerFile::free_name(const std::string& wanted) {
  for (int turn = 0;; ++turn) {
    const std::string mark = turn == 0 ? "" : fmt::format("_{}", turn);
    std::string name = wanted.substr(0, is_shapefile_ ? 10 - mark.size() : wanted.size());
    while (!is_utf8(name)) name.pop_back();
    if (!names_.insert(lower(name += mark)).second) continue;
    if (name != wanted)
      observer_.note(fmt::format("{}: the attribute {} is named {} there", file_.name(),
                                 in_quotes(wanted), in_quotes(name)));
    return name;
  }
}

// A Shapefile holds a number as text of a fixed width with no exponent, and GDAL cuts off what
// does not fit. So the field is made to fit its largest number, and 15 digits of its smallest.
void LayerFile::fit_real_field(void* field, const std::string& name,
                               const TextOfRow& text_of) const {
  constexpr int kDigits = 15;
  constexpr int kUsualWidth = 24;
  constexpr int kWidestField = 254;
  constexpr int kSignAndPoint = 2;
  int whole_digits = 1;
  int decimals = kDigits;
  for (std::size_t at = 0; at < rows_; ++at) {
    const auto number = parse_weight(text_of(at));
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

void LayerFile::add_field(const std::string& name, ValueType type, TextOfRow text_of) {
  if (is_shapefile_ && type == ValueType::date_time) type = ValueType::text;
  // FlatGeobuf has no plain date.
  const int date = is_shapefile_ || suffix_ == ".gpkg" ? kDateField : kDateTimeField;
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

void LayerFile::set_field(void* feature, int index, ValueType type, const std::string& text) {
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

}  // namespace spanwise
