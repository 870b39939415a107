#include "io/layer/crs.hpp"

#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using CrsKind = CoordinateSystem::Kind;

// "EPSG:4326" for any spelling of a code. Empty if it is none.
std::string code_in(std::string_view text) {
  const std::string name = lower(trim(text));
  if (name.find_first_of("[ ") != std::string::npos && !name.starts_with("{'init'")) return {};
  std::string_view code = std::string_view(name).substr(name.find_last_of(":/=") + 1);
  code = code.substr(0, code.find_first_of("'\"} "));
  if (is_any_of(code, {"crs84", "crs84h", "wgs84"})) return "EPSG:4326";
  if (code == "crs83") return "EPSG:4269";
  if (code == "900913" || code == "102100") return "EPSG:3857";
  if (!parse<unsigned>(code)) return {};
  if (name.find("esri") != std::string::npos) return "ESRI:" + std::string(code);
  return name == code || name.find("epsg") != std::string::npos ? "EPSG:" + std::string(code) : "";
}

// WGS 84, and the national systems that lie within a few hundred metres of it.
bool is_code_of_degrees(unsigned code) {
  constexpr unsigned kCodes[] = {4326, 4979, 4258, 4269, 4267, 4283, 4167, 4171, 4230,
                                 4277, 4490, 4612, 4617, 4619, 4674, 6318, 6668, 7844};
  return std::find(std::begin(kCodes), std::end(kCodes), code) != std::end(kCodes);
}

bool is_code_of_metres(unsigned code) {
  const bool is_utm =
      (code / 100 == 326 || code / 100 == 327) && code % 100 >= 1 && code % 100 <= 60;
  return is_utm || code == 3857 || code == 27700 || (code >= 25828 && code <= 25837);
}

}  // namespace

CoordinateSystem crs_of_degrees() { return {CrsKind::degrees, "EPSG:4326", "EPSG:4326"}; }

bool is_crs_definition(std::string_view text) {
  if (!code_in(text).empty()) return true;
  const std::string name = lower(trim(text));
  for (const char* names_a_file : {"init", "grids", "file", "proj4", "method[\"proj"}) {
    if (name.find(names_a_file) != std::string::npos) return false;
  }
  return (name.starts_with("+proj=") && name.find("pipeline") == std::string::npos) ||
         (name.ends_with(']') && is_any_of(name.substr(0, name.find('[')),
                                           {"projcs", "geogcs", "projcrs", "geogcrs", "geodcrs",
                                            "compd_cs", "compoundcrs", "boundcrs"}));
}

CoordinateSystem crs_named(std::string_view text) {
  const std::string code = code_in(text);
  const unsigned number =
      code.starts_with("EPSG:") ? parse<unsigned>(code.substr(5)).value_or(0) : 0;
  if (is_code_of_degrees(number)) return {CrsKind::degrees, code, code};
  if (is_code_of_metres(number)) return {CrsKind::plane, code, code, 1};
  const std::string definition = code.empty() ? std::string(text) : code;
  if (lower(text).find("longlat") != std::string::npos) return crs_of_degrees();
  if (!is_crs_definition(text)) return {CrsKind::plane, "", definition};
  const Gdal* gdal = Gdal::find();
  if (gdal == nullptr)
    return {lower(text).starts_with("geog") ? CrsKind::degrees : CrsKind::plane, definition,
            definition};
  const GdalCalls quiet(*gdal);
  const GdalHandle reference = spatial_reference(*gdal, definition);
  return reference ? crs_of(*gdal, reference.get())
                   : CoordinateSystem{CrsKind::plane, "", definition};
}

CoordinateSystem crs_given(std::string_view flag, std::string_view text) {
  CoordinateSystem crs = crs_named(text);
  if (!crs.definition.empty()) return crs;
  throw SettingError(
      fmt::format("--{}: {} is no coordinate system that GDAL knows", flag, in_quotes(text)));
}

CoordinateSystem crs_of(const Gdal& gdal, void* reference) {
  if (reference == nullptr) return {};
  const char* name = gdal.OSRGetName(reference);
  const bool in_degrees = gdal.OSRIsGeographic(reference) != 0;
  // GeoPackage has stand-ins for a system that is not known.
  if (name == nullptr || lower(name).starts_with("undefined") ||
      (!in_degrees && gdal.OSRIsProjected(reference) == 0))
    return {};
  CoordinateSystem crs{in_degrees ? CrsKind::degrees : CrsKind::plane, "", name,
                       in_degrees ? 0 : gdal.OSRGetLinearUnits(reference, nullptr)};
  const char* authority = gdal.OSRGetAuthorityName(reference, nullptr);
  const char* code = gdal.OSRGetAuthorityCode(reference, nullptr);
  if (authority != nullptr && code != nullptr)
    crs.definition = code_in(fmt::format("{}:{}", authority, code));
  if (!crs.definition.empty()) return crs;
  char* wkt = nullptr;
  const char* options[] = {"FORMAT=WKT2", nullptr};
  if (gdal.OSRExportToWktEx(reference, &wkt, options) == kGdalSuccess && is_crs_definition(wkt))
    crs.definition = wkt;
  gdal.VSIFree(wkt);
  return crs;
}

GdalHandle spatial_reference(const Gdal& gdal, const std::string& definition) {
  GdalHandle reference(gdal.OSRNewSpatialReference(nullptr), gdal.OSRRelease);
  gdal.OSRSetAxisMappingStrategy(reference.get(), kEastThenNorth);
  if (!is_crs_definition(definition) ||
      gdal.OSRSetFromUserInput(reference.get(), definition.c_str()) != kGdalSuccess)
    reference.reset();
  return reference;
}

void reproject(std::span<Point> points, const CoordinateSystem& from, const CoordinateSystem& to) {
  if (from.definition == to.definition || points.empty()) return;
  if (from.definition.empty())
    throw Error(
        fmt::format("the coordinates cannot be converted to {}, since their own system is not "
                    "known; name it with --crs",
                    in_quotes(to.name)));
  const std::string purpose =
      fmt::format("converting from {} to {}", in_quotes(from.name), in_quotes(to.name));
  const Gdal& gdal = Gdal::require(purpose);
  const GdalCalls quiet(gdal);
  const GdalHandle source = spatial_reference(gdal, from.definition);
  const GdalHandle target = spatial_reference(gdal, to.definition);
  const GdalHandle transformation(
      source && target ? gdal.OCTNewCoordinateTransformation(source.get(), target.get()) : nullptr,
      gdal.OCTDestroyCoordinateTransformation);
  if (!transformation)
    throw Error(fmt::format("{} failed: {}", purpose, GdalCalls::take_failure()));
  for_each_item({0, 0, points.size()}, [&](std::size_t at) {
    Point moved = points[at];
    if (!moved.known()) return;
    int succeeded = 0;
    gdal.OCTTransformEx(transformation.get(), 1, &moved.longitude, &moved.latitude, nullptr,
                        &succeeded);
    if (succeeded == 0 || !moved.known()) {
      throw Error(fmt::format("{} failed at ({}, {}); is that the right system?", purpose,
                              points[at].longitude, points[at].latitude));
    }
    points[at] = moved;
  });
}

void reproject(GraphData& graph, const CoordinateSystem& to) {
  if (graph.crs.kind == CrsKind::unstated && is_in_degrees(graph)) graph.crs = crs_of_degrees();
  for (std::vector<Point>* points : {&graph.coordinates, &graph.shapes.points, &graph.near_misses})
    reproject(*points, graph.crs, to);
  graph.crs = to;
}

void apply_crs_options(GraphData& graph, const InputFile& input, const ReadOptions& options) {
  if (!options.crs.empty()) {
    graph.crs = crs_given("crs", options.crs);
    graph.coordinates_are_drawn = false;
  }
  if (options.reproject.empty()) return;
  const CoordinateSystem to = crs_given("reproject", options.reproject);
  try {
    require_coordinates(graph, "--reproject");
    reproject(graph, to);
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& fault) {
    input.fail(0, fault.what());
  }
}

std::string unit_of(const GraphData& graph) {
  const double metres = graph.crs.is_plane() ? graph.crs.metres_per_unit : 1;
  if (std::abs(metres - 0.3048) < 1e-4) return "feet";
  return metres == 1 ? "metres" : "the plane's unit";
}

void warn_of_mercator(const GraphData& graph, const InputFile& input) {
  const std::string name = lower(graph.crs.name);
  if (!is_any_of(graph.crs.definition, {"EPSG:3857", "EPSG:3395", "EPSG:3785"}) &&
      name.find("pseudo-mercator") == std::string::npos &&
      name.find("web_mercator") == std::string::npos)
    return;
  input.warn(0,
             "lengths in Web Mercator are not those on the ground: at 50 degrees of latitude they "
             "are over half as long again; --reproject EPSG:4326 measures the ground");
}

}  // namespace spanwise
