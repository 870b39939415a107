// The layers that GDAL reads. It may use only the drivers named here, none of which follows a name
// in a file to another file or to the network, as those of VRT and GML would.
#include <algorithm>
#include <array>
#include <filesystem>

#include "io/gdal/choose_layers.hpp"
#include "io/layer/crs.hpp"
#include "io/readers.hpp"
#include "io/source/limits.hpp"
#include "io/source/xml.hpp"
#include "support/parallel/stop.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct GdalFormat {
  std::string_view suffix;
  const char* driver;
  std::string_view description;
  GdalLayer::Origin origin = GdalLayer::Origin::other;
};

constexpr GdalFormat kGdalFormats[] = {
    {".shp", "ESRI Shapefile", "a Shapefile"},
    {".gpkg", "GPKG", "a GeoPackage"},
    {".fgb", "FlatGeobuf", "FlatGeobuf", GdalLayer::Origin::flatgeobuf},
    {".kml", "LIBKML", "KML", GdalLayer::Origin::kml},
    {".gpx", "GPX", "GPX", GdalLayer::Origin::gpx},
    {".xlsx", "XLSX", "a workbook", GdalLayer::Origin::sheet},
    {".ods", "ODS", "a workbook", GdalLayer::Origin::sheet},
    {".zip", nullptr, "a ZIP archive"},
    {"database", "PostgreSQL", "PostGIS"}};

const GdalFormat* gdal_format_with(std::string_view suffix) {
  const auto* found =
      std::find_if(std::begin(kGdalFormats), std::end(kGdalFormats),
                   [&](const GdalFormat& format) { return format.suffix == suffix; });
  return found == std::end(kGdalFormats) ? nullptr : found;
}

const GdalFormat* gdal_format_of(const InputFile& input) {
  using namespace std::string_view_literals;
  const std::string_view head = input.head();
  if (input.is_database()) return gdal_format_with("database");
  if (head.starts_with("\0\0\x27\x0a"sv)) return gdal_format_with(".shp");
  if (head.starts_with("SQLite format 3")) return gdal_format_with(".gpkg");
  if (head.starts_with("fgb\x03")) return gdal_format_with(".fgb");
  if (!head.starts_with("PK\x03\x04"))
    return is_any_of(xml_root(head), {"kml", "gpx"}) ? gdal_format_with("." + xml_root(head))
                                                     : nullptr;
  if (head.find("opendocument.spreadsheet") < 100) return gdal_format_with(".ods");
  return gdal_format_with(
      input.stored().find("xl/workbook.xml") != std::string_view::npos ? ".xlsx" : ".zip");
}

// libpq knows two names for the scheme of a URI, and GDAL only the longer.
std::string connection_for_gdal(std::string_view connection) {
  constexpr std::string_view kPrefix = "PG:";
  constexpr std::string_view kShortScheme = "postgres://";
  if (connection.starts_with(kPrefix)) connection.remove_prefix(kPrefix.size());
  return connection.starts_with(kShortScheme)
             ? fmt::format("PG:postgresql://{}", connection.substr(kShortScheme.size()))
             : fmt::format("PG:{}", connection);
}

// Points that nothing else names go by their table's key, and not by their rows' numbers.
void name_points_by_key(GraphData& graph, std::string_view key) {
  const Attribute* keys = key.empty() ? nullptr : find_attribute(graph.vertex_attributes, key);
  if (keys == nullptr || graph.names.texts ||
      find_attribute(graph.vertex_attributes, "label") != nullptr)
    return;
  NameIndex names;
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (names.insert(keys->values[vertex]) != vertex) return;  // A feature has several points.
  }
  graph.names.texts = names.release();
}

class GdalReader {
 public:
  GdalReader(const Gdal& gdal, const InputFile& input, const ReadSettings& settings)
      : gdal_(gdal), calls_(gdal), input_(input), settings_(settings) {}

  Draft read(const GdalFormat& format) {
    if (format.driver == nullptr) {
      open_members("/vsizip/" + in_memory(format));
    } else if (input_.is_database()) {
      open(connection_for_gdal(input_.connection()), format);
    } else if (format.suffix == ".shp") {
      check_companions();
      open(std::filesystem::absolute(input_.path()), format);
    } else {
      // A GeoPackage that QGIS has open keeps its last edits in a file beside it.
      const bool in_place =
          input_.is_ordinary_file() && format.suffix == ".gpkg" && !input_.is_compressed();
      open(in_place ? std::filesystem::absolute(input_.path()).string() : in_memory(format),
           format);
    }
    const std::vector<GdalLayer> chosen = choose_layers(gdal_, layers_, input_, settings_);
    const GdalLayer& found = chosen[0];
    if (gdal_.OGR_L_GetGeomType(found.handle) != kNoGeometry) {
      Draft draft = draft_of_layer(features_of(gdal_, chosen, input_, settings_), settings_);
      name_points_by_key(draft.graph, gdal_.OGR_L_GetFIDColumn(found.handle));
      return draft;
    }
    const std::string text =
        rows_as_csv(gdal_, found, input_, settings_, {gdal_, workbook_, settings_.decimal});
    const InputFile table = InputFile::of_bytes(fmt::format("{} ({})", input_.name(), found.name),
                                                text, input_.observer());
    ReadSettings as_table = settings_;
    as_table.separator = ",";
    if (settings_.role == FileRole::sites) return read_edge_list(table, as_table);
    auto matrix = try_matrix(table, as_table);
    return matrix ? std::move(*matrix) : read_edge_list(table, as_table);
  }

 private:
  static constexpr std::size_t kPieceBytes = 1 << 20;

  std::string in_memory(const GdalFormat& format) {
    std::string_view bytes = input_.stored();
    if (input_.is_compressed()) {
      // Measuring first refuses a file past the limit before it fills the memory.
      std::size_t size = 0;
      std::string piece;
      for (const auto source = input_.open_bytes(); source->append_to(piece, kPieceBytes);
           piece.clear())
        size += piece.size();
      unpacked_.reserve(size + 2 * kPieceBytes);
      for (const auto source = input_.open_bytes(); source->append_to(unpacked_, kPieceBytes);) {
      }
      bytes = unpacked_;
    }
    std::string path = fmt::format("{}/layer{}", calls_.folder(), format.suffix);
    gdal_.VSIFCloseL(gdal_.VSIFileFromMemBuffer(
        path.c_str(), reinterpret_cast<unsigned char*>(const_cast<char*>(bytes.data())),
        bytes.size(), 0));
    return path;
  }

  void check_companions() const {
    if (!input_.is_ordinary_file() || !lower(input_.path()).ends_with(".shp"))
      input_.fail(0,
                  "a Shapefile is several files; name the one that ends in .shp, or a ZIP archive "
                  "of them all");
    const std::vector<std::string> companions = companions_of(input_.path());
    const auto has = [&](std::string_view suffix) {
      return std::any_of(companions.begin(), companions.end(),
                         [&](const std::string& file) { return suffix_of(file) == suffix; });
    };
    if (!has(".shx"))
      input_.fail(0,
                  "its .shx file is missing; a Shapefile needs its .shx, .dbf and .prj beside it");
    if (!has(".dbf"))
      input_.warn(0, "its .dbf file is missing, so its features have no attributes");
  }

  void open(const std::string& path, const GdalFormat& format) {
    const bool is_sheet = format.origin == GdalLayer::Origin::sheet;
    if (is_sheet) measure_members(fmt::format("/vsizip/{{{}}}", path));
    if (is_sheet) workbook_ = path;
    const std::string encoding = "ENCODING=" + settings_.encoding;
    const std::array<const char*, 2> options{
        format.suffix == ".shp" && !settings_.encoding.empty() ? encoding.c_str() : nullptr,
        nullptr};
    const std::array<const char*, 3> drivers{format.driver,
                                             format.suffix == ".kml" ? "KML" : nullptr, nullptr};
    // Our own rules find a sheet's header and its numbers.
    const auto configure = [&](bool on) {
      for (const std::string kind : {"XLSX", "ODS"}) {
        gdal_.CPLSetThreadLocalConfigOption(("OGR_" + kind + "_HEADERS").c_str(),
                                            on ? "DISABLE" : nullptr);
        gdal_.CPLSetThreadLocalConfigOption(("OGR_" + kind + "_FIELD_TYPES").c_str(),
                                            on ? "STRING" : nullptr);
      }
    };
    configure(true);
    void* dataset =
        datasets_
            .emplace_back(gdal_.GDALOpenEx(path.c_str(), kOpenVectors | kOpenAndSayWhyNot,
                                           drivers.data(), options.data(), nullptr),
                          gdal_.GDALClose)
            .get();
    std::string failure = GdalCalls::take_failure();
    for (int index = 0; dataset != nullptr && index < gdal_.GDALDatasetGetLayerCount(dataset);
         ++index) {
      void* layer = gdal_.GDALDatasetGetLayer(dataset, index);
      if (is_sheet && gdal_.OGR_FD_GetFieldCount(gdal_.OGR_L_GetLayerDefn(layer)) == 0) continue;
      if (format.suffix == ".shp") check_rows_of_shapefile(path, layer);
      add_layer(layer, gdal_.OGR_L_GetName(layer), format);
    }
    configure(false);
    GdalCalls::take_failure();
    if (dataset == nullptr) {
      // GDAL's message may repeat the connection, with its password.
      if (const std::size_t at = failure.find(path); at != std::string::npos)
        failure.replace(at, path.size(), input_.name());
      input_.fail(0, fmt::format("cannot open this as {}: {}", format.description, failure));
    }
    // A database lists only its tables that have a geometry.
    if (!input_.is_database() || settings_.layer.empty()) return;
    if (void* layer = gdal_.GDALDatasetGetLayerByName(dataset, settings_.layer.c_str())) {
      layers_.clear();
      add_layer(layer, settings_.layer, format);
    }
    GdalCalls::take_failure();
  }

  // GDAL stops without a word at the end of a .dbf file that has too few rows.
  void check_rows_of_shapefile(std::filesystem::path path, void* layer) const {
    void* table = gdal_.VSIFOpenL(path.replace_extension(".dbf").c_str(), "rb");
    if (table == nullptr) table = gdal_.VSIFOpenL(path.replace_extension(".DBF").c_str(), "rb");
    if (table == nullptr) return;
    std::array<unsigned char, 8> header{};  // A version, a date, and the count, low byte first.
    const bool is_whole = gdal_.VSIFReadL(header.data(), header.size(), 1, table) == 1;
    gdal_.VSIFCloseL(table);
    std::uint64_t rows = 0;
    for (std::size_t at = header.size(); is_whole && at > 4; --at)
      rows = rows << 8 | header[at - 1];
    const auto shapes = static_cast<std::uint64_t>(gdal_.OGR_L_GetFeatureCount(layer, 1));
    if (rows == shapes) return;
    input_.fail(
        0, fmt::format("{} has {} for {}; it is cut short, or belongs to another Shapefile",
                       path.filename().string(), counted(rows, "row"), counted(shapes, "shape")));
  }

  void add_layer(void* handle, const std::string& name, const GdalFormat& format) {
    layers_.push_back({handle, name, format.origin});
    survey_layer(gdal_, layers_.back(), input_, settings_.role);
  }

  // GDAL unpacks without a limit, and the sizes that an archive declares may be false.
  void measure_members(const std::string& archive) {
    const std::unique_ptr<char*, void (*)(char**)> members(
        gdal_.VSIReadDirRecursive(archive.c_str()), gdal_.CSLDestroy);
    std::string piece(kPieceBytes, '\0');
    for (char** member = members.get(); member != nullptr && *member != nullptr; ++member) {
      const std::string_view name = *member;
      if (name.ends_with('/') || name.find("../") != std::string::npos) continue;
      const std::unique_ptr<void, int (*)(void*)> file(
          gdal_.VSIFOpenL(fmt::format("{}/{}", archive, name).c_str(), "rb"), gdal_.VSIFCloseL);
      for (std::size_t count = piece.size(); file && count == piece.size();) {
        throw_if_stopped();
        count = gdal_.VSIFReadL(piece.data(), 1, piece.size(), file.get());
        unzipped_bytes_ += count;
        check_expansion(input_.name(), input_.stored_size(), unzipped_bytes_);
      }
    }
    GdalCalls::take_failure();  // Damage is reported when the member is read.
  }

  void open_members(const std::string& archive) {
    measure_members(archive);
    const std::unique_ptr<char*, void (*)(char**)> members(
        gdal_.VSIReadDirRecursive(archive.c_str()), gdal_.CSLDestroy);
    for (char** member = members.get(); member != nullptr && *member != nullptr; ++member) {
      const std::string name = *member;
      const GdalFormat* format =
          gdal_format_with(lower(std::filesystem::path(name).extension().string()));
      if (format != nullptr && format->driver != nullptr && !name.starts_with("__MACOSX") &&
          name.find("../") == std::string::npos)
        open(archive + "/" + name, *format);
    }
    if (datasets_.empty())
      input_.fail(0,
                  "this ZIP archive is damaged, or holds no Shapefile, GeoPackage, FlatGeobuf or "
                  "KML; unpack it, and name the file inside");
  }

  const Gdal& gdal_;
  std::string unpacked_;
  std::uint64_t unzipped_bytes_ = 0;
  std::string workbook_;
  GdalCalls calls_;
  const InputFile& input_;
  const ReadSettings& settings_;
  std::vector<GdalHandle> datasets_;
  std::vector<GdalLayer> layers_;
};

}  // namespace

bool needs_gdal(const InputFile& input) { return gdal_format_of(input) != nullptr; }

Draft read_with_gdal(const InputFile& input, const ReadSettings& settings) {
  const GdalFormat* format = gdal_format_of(input);
  if (format == nullptr)
    input.fail(0, "this is no Shapefile, GeoPackage, FlatGeobuf, KML, ZIP archive or workbook");
  const Gdal& gdal =
      Gdal::require(fmt::format("{}: reading {}", input.name(), format->description));
  return GdalReader(gdal, input, settings).read(*format);
}

}  // namespace spanwise
