#include "io/layer/crs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using CrsKind = CoordinateSystem::Kind;

constexpr std::string_view kStandInStart =
    R"(GEOGCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,)"
    R"(298.257223563]],CS[ellipsoidal,2],AXIS["longitude",east],AXIS["latitude",north],)"
    R"(ANGLEUNIT["degree",0.0174532925199433],REMARK["converted from )";
constexpr std::string_view kStandInEnd = "\"]]";

// A compound system's name lists the horizontal system, and then that of the heights.
std::string horizontal_part_of(const std::string& name) {
  constexpr std::string_view kCompoundUrn = "urn:ogc:def:crs,";
  if (name.starts_with(kCompoundUrn)) return name.substr(0, name.find(',', kCompoundUrn.size()));
  if (name.find("/crs-compound?") != std::string::npos) return name.substr(0, name.find('&'));
  return name.starts_with("epsg:") ? name.substr(0, name.find('+')) : name;
}

// "EPSG:4326" for any spelling of a code. Empty if it is none.
std::string code_in(std::string_view text) {
  const std::string name = horizontal_part_of(lower(trim(text)));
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

// The national systems that lie within a few metres of WGS 84. Only without GDAL are they taken
// for it.
bool is_nearly_wgs_84(const CoordinateSystem& crs) {
  return is_wgs_84(crs) ||
         is_any_of(crs.definition, {"EPSG:4258", "EPSG:4269", "EPSG:4283", "EPSG:4167", "EPSG:4171",
                                    "EPSG:4490", "EPSG:4612", "EPSG:4617", "EPSG:4619", "EPSG:4674",
                                    "EPSG:6318", "EPSG:6668", "EPSG:7844"});
}

// Without asking GDAL, which takes long to load.
bool is_known_as_degrees(const CoordinateSystem& crs) {
  return is_nearly_wgs_84(crs) ||
         is_any_of(crs.definition, {"EPSG:4267", "EPSG:4230", "EPSG:4277"});
}

bool is_proj_string_of_wgs_84(std::string_view text) {
  const auto words = words_of(text);
  return std::ranges::count(words, "+proj=longlat") > 0 &&
         std::ranges::all_of(words, [](std::string_view word) {
           return is_any_of(word, {"+proj=longlat", "+datum=wgs84", "+ellps=wgs84",
                                   "+towgs84=0,0,0", "+no_defs", "+type=crs"});
         });
}

// The code with which WKT may end, as in ID["EPSG",4258]].
std::string closing_code_of(std::string_view wkt) {
  const std::size_t start = wkt.rfind(",ID[");
  if (start == std::string_view::npos || !wkt.ends_with("]]")) return {};
  std::string id(wkt.substr(start + 4, wkt.size() - start - 6));
  if (id.find(']') != std::string::npos) return {};
  std::erase(id, '"');
  std::ranges::replace(id, ',', ':');
  return code_in(id);
}

// All that can be said of a system without GDAL.
CoordinateSystem crs_by_looks(const std::string& definition, unsigned epsg_code) {
  const std::string code = closing_code_of(definition);
  if (CoordinateSystem crs{CrsKind::degrees, code, code}; !code.empty() && is_known_as_degrees(crs))
    return crs;
  const std::string text = lower(definition);
  const auto has = [&](std::string_view word) { return text.find(word) != std::string::npos; };
  const bool is_geographic = text.starts_with("geog") || has("+proj=longlat");
  // Most of EPSG's codes from 4000 to 4999 are geographic, and some of those are in grads.
  if (epsg_code / 1000 == 4 || (is_geographic && (has("\"grad") || has("\"radian"))))
    Gdal::require("the coordinate system " + in_quotes(definition));
  return {is_geographic ? CrsKind::degrees : CrsKind::plane, definition, definition};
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
  // PROJ's "init" names a file, but the names of ellipsoids have it in "definition".
  for (auto at = name.find("init"); at != std::string::npos; at = name.find("init", at + 1)) {
    if (!std::string_view(name).substr(0, at).ends_with("def")) return false;
  }
  for (const char* names_a_file : {"grids", "file", "proj4", "method[\"proj"}) {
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
  if (CoordinateSystem crs{CrsKind::degrees, code, code}; number != 0 && is_known_as_degrees(crs))
    return crs;
  if (text.starts_with(kStandInStart)) return {CrsKind::degrees, std::string(text), "WGS 84"};
  if (is_code_of_metres(number)) return {CrsKind::plane, code, code, 1};
  const std::string definition = code.empty() ? std::string(text) : code;
  if (is_proj_string_of_wgs_84(text)) return crs_of_degrees();
  if (!is_crs_definition(text)) return {CrsKind::plane, "", definition};
  const Gdal* gdal = Gdal::find();
  if (gdal == nullptr) return crs_by_looks(definition, number);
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

bool is_wgs_84(const CoordinateSystem& crs) {
  return !crs.is_plane() && (is_any_of(crs.definition, {"", "EPSG:4326", "EPSG:4979"}) ||
                             crs.definition.starts_with(kStandInStart));
}

std::optional<CoordinateSystem> stand_in_for(const CoordinateSystem& crs) {
  if (crs.is_plane() || is_known_as_degrees(crs) || Gdal::find() == nullptr) return std::nullopt;
  const Gdal& gdal = *Gdal::find();
  const GdalCalls quiet(gdal);
  const GdalHandle reference = spatial_reference(gdal, crs.definition);
  // Files round the size of a degree in many ways.
  constexpr double kRounding = 1e-8;
  if (!reference ||
      std::abs(gdal.OSRGetAngularUnits(reference.get(), nullptr) - kRadiansPerDegree) < kRounding)
    return std::nullopt;
  return crs_named(
      fmt::format("{}{}{}", kStandInStart, percent_encoded(crs.definition), kStandInEnd));
}

CoordinateSystem original_of(const CoordinateSystem& crs) {
  if (!crs.definition.starts_with(kStandInStart)) return crs;
  const std::string_view remark = std::string_view(crs.definition).substr(kStandInStart.size());
  return crs_named(percent_decoded(remark.substr(0, remark.find(kStandInEnd))));
}

void reproject(std::span<Point> points, const CoordinateSystem& from, const CoordinateSystem& to) {
  if (from.definition == to.definition || points.empty()) return;
  if (from.definition.empty())
    throw Error(
        fmt::format("the coordinates cannot be converted to {}, since their own system is not "
                    "known; name it with --crs",
                    in_quotes(to.name)));
  if (is_wgs_84(from) && is_wgs_84(to)) return;
  if (is_nearly_wgs_84(from) && is_nearly_wgs_84(to) && Gdal::find() == nullptr) return;
  const std::string purpose =
      fmt::format("converting from {} to {}", in_quotes(from.name), in_quotes(to.name));
  const Gdal& gdal = Gdal::require(purpose);
  const GdalCalls quiet(gdal);
  const auto reference_of = [&](const CoordinateSystem& crs) {
    return spatial_reference(gdal, is_wgs_84(crs) ? crs_of_degrees().definition : crs.definition);
  };
  const GdalHandle source = reference_of(from);
  const GdalHandle target = reference_of(to);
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

GraphData geometry_in(const GraphData& graph, const CoordinateSystem& to) {
  GraphData converted;
  converted.edges = graph.edges;
  converted.coordinates = graph.coordinates;
  converted.shapes = graph.shapes;
  converted.crs = graph.crs;
  reproject(converted, to);
  return converted;
}

void warn_of_relabelling(const CoordinateSystem& declared, const CoordinateSystem& given,
                         Point sample, const InputFile& input) {
  // Degrees are what some formats have by default, and numbers beyond them declare nothing.
  if (declared.definition.empty() || !sample.known() ||
      (!declared.is_plane() && !sample.in_degrees()))
    return;
  // One system has many spellings, so they are compared by what they do, to about a metre.
  const double tolerance = given.is_plane() ? 1 : 1e-5;
  try {
    Point moved = sample;
    reproject({&moved, 1}, declared, given);
    if (distance_between(moved, sample, false) <= tolerance) return;
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    if (declared.name == given.name) return;
  }
  input.warn(0, fmt::format("the file says that it is in {}, but its coordinates were read as "
                            "{}, as asked, and not converted; --reproject converts them",
                            in_quotes(declared.name), in_quotes(given.name)));
}

void apply_crs_options(GraphData& graph, const InputFile& input, const ReadOptions& options) {
  if (!options.crs.empty()) {
    const CoordinateSystem declared = std::exchange(graph.crs, crs_given("crs", options.crs));
    if (options.coordinates.empty() && !graph.coordinates.empty())
      warn_of_relabelling(declared, graph.crs, graph.coordinates[0], input);
    graph.coordinates_are_drawn = false;
  }
  const CoordinateSystem to =
      options.reproject.empty() ? graph.crs : crs_given("reproject", options.reproject);
  const std::optional<CoordinateSystem> stand_in = stand_in_for(to);
  if (options.reproject.empty() && !stand_in) return;
  try {
    if (!options.reproject.empty()) require_coordinates(graph, "--reproject");
    reproject(graph, stand_in.value_or(to));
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

bool is_web_mercator(const CoordinateSystem& crs) {
  const std::string name = lower(crs.name);
  return is_any_of(crs.definition, {"EPSG:3857", "EPSG:3395", "EPSG:3785"}) ||
         name.find("pseudo-mercator") != std::string::npos ||
         name.find("web_mercator") != std::string::npos;
}

void warn_of_mercator(const GraphData& graph, const InputFile& input) {
  if (!is_web_mercator(graph.crs)) return;
  input.warn(0,
             "lengths in Web Mercator are not those on the ground: at 50 degrees of latitude they "
             "are over half as long again; --reproject EPSG:4326 measures the ground");
}

}  // namespace spanwise
