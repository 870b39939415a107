#include "io/read.hpp"

#include <filesystem>

#include "io/draft/costs.hpp"
#include "io/existing/existing.hpp"
#include "io/layer/crs.hpp"
#include "io/osm/osm_roads.hpp"
#include "io/readers.hpp"
#include "io/source/xml.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/output_file.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr InputFormat kInputFormats[] = {
    {"osm-pbf", "OpenStreetMap PBF", is_osm_pbf, read_osm_pbf},
    {"osm-xml", "OpenStreetMap XML", is_osm_xml, read_osm_xml},
    {"osm-o5m", "OpenStreetMap o5m", is_o5m, read_o5m},
    {"osm-opl", "OpenStreetMap OPL", is_opl, read_opl},
    {"osm-json", "OpenStreetMap JSON, as from Overpass", is_overpass_json, read_overpass_json},
    {"gdal", "Shapefile, GeoPackage, FlatGeobuf, KML, zip, xlsx and PostGIS", needs_gdal,
     read_with_gdal},
    {"graphml", "GraphML", is_graphml, read_graphml},
    {"geojson", "GeoJSON lines or points", is_geojson, read_geojson},
    {"node-link", "node-link JSON, and lists of edges as objects", is_node_link, read_node_link},
    {"tntp", "TNTP networks", is_tntp, read_tntp},
    {"sndlib-xml", "SNDlib XML", is_sndlib_xml, read_sndlib_xml},
    {"mtx", "Matrix Market", is_matrix_market, read_matrix_market},
    {"sndlib", "SNDlib native", is_sndlib, read_sndlib},
    {"tsplib", "TSPLIB points and matrices", is_tsplib, read_tsplib},
    {"stp", "SteinLib and PACE 2018", is_stp, read_stp},
    {"dimacs", "DIMACS p sp and p edge, PACE p tw", is_dimacs, read_dimacs},
    {"gml", "GML", is_gml, read_gml},
    {"metis", "METIS", is_metis, read_metis, try_metis},
    {"matrix", "a square table of distances", [](const InputFile&) { return false; }, read_matrix,
     try_matrix},
    {"edges", "tables of edges, lines or points", [](const InputFile&) { return true; },
     read_edge_list},
};

constexpr ReadOption kReadOptions[] = {
    {"format", "F", "the file's format (default: recognised by content)", &ReadOptions::format},
    {"weight", "ATTR", "an attribute or column, 'geometry' (the length), 'distance' or 'unit'",
     &ReadOptions::weight},
    {"missing-weight", "VALUE", "the weight of edges that have none: a number, or 'last'",
     &ReadOptions::missing_weight},
    {"network", "N", "OpenStreetMap ways: drive (default), all, walk, bike or KEY=VALUE[,VALUE]",
     &ReadOptions::network},
    {"coordinates", "FILE", "a DIMACS .co file, or a table of points by id",
     &ReadOptions::coordinates},
    {"source", "COLUMN", "the column of first endpoints, by name or number", &ReadOptions::source},
    {"target", "COLUMN", "the column of second endpoints", &ReadOptions::target},
    {"header", "yes|no", "whether an edge list's first row is a header", &ReadOptions::header},
    {"separator", "C", "an edge list's separator: one character, 'tab' or 'space'",
     &ReadOptions::separator},
    {"decimal", "point|comma", "the decimal mark in weights", &ReadOptions::decimal},
    {"encoding", "NAME", "the text's encoding (default: UTF-8, UTF-16 or Windows-1252)",
     &ReadOptions::encoding},
    {"layer", "NAME", "the layer or sheet (default: the only one with lines)", &ReadOptions::layer},
    {"join", "RULE", "where lines meet: points (default), ends or crossings", &ReadOptions::join},
    {"snap", "DISTANCE", "join an end to a line this near, in metres or the plane's unit",
     &ReadOptions::snap},
    {"crs", "CRS", "the system of the coordinates, as in EPSG:25832", &ReadOptions::crs},
    {"reproject", "CRS", "convert the coordinates to this system first", &ReadOptions::reproject},
    {"factor", "ATTR=VALUE:F", "multiply those edges' weights by F, or leave them out with 'never'",
     nullptr, &ReadOptions::factor},
    {"existing", "FILE", "what these lines, or this result, cover costs nothing",
     &ReadOptions::existing, &ReadOptions::more_existing},
};

const InputFormat& format_named(std::string_view name) {
  if (is_any_of(name, {"csv", "tsv", "edgelist"})) name = "edges";
  if (is_any_of(name, {"gr", "col", "pace"})) name = "dimacs";
  if (name == "pbf") name = "osm-pbf";
  if (is_any_of(name, {"shp", "gpkg", "fgb", "kml", "xlsx"})) name = "gdal";
  if (name == "opl") name = "osm-opl";
  if (name == "o5m") name = "osm-o5m";
  if (name == "osm") name = "osm-xml";
  return row_named(kInputFormats, name, "format");
}

std::pair<const InputFormat&, Draft> read_draft(const InputFile& input,
                                                const ReadSettings& settings) {
  if (!settings.format.empty()) {
    const InputFormat& format = format_named(settings.format);
    return {format, format.read(input, settings)};
  }
  refuse_foreign_formats(input);
  if (settings.role == FileRole::sites) {
    for (const std::string_view name : {"gdal", "geojson", "tsplib", "edges"}) {
      const InputFormat& format = format_named(name);
      if (format.recognises(input)) return {format, format.read(input, settings)};
    }
  }
  const InputFormat* format = kInputFormats;
  for (; !format->recognises(input); ++format) {
    if (format->try_to_read == nullptr) continue;
    refuse_non_tables(input);
    if (auto draft = format->try_to_read(input, settings)) return {*format, std::move(*draft)};
  }
  return {*format, format->read(input, settings)};
}

void add_coordinates(const InputFile& input, const ReadSettings& settings, GraphData& graph) {
  if (!settings.coordinates.empty())
    read_coordinates(InputFile(settings.coordinates, input.observer()), graph);
  fit_graph(graph,
            {.coordinates = settings.needs.coordinates ||
                            is_any_of(settings.weight, {"distance", "geometry"}) ||
                            !settings.reproject.empty() || !existing_files(settings).empty()},
            input.observer());
}

}  // namespace

std::string ReadOption::text_in(const ReadOptions& options) const {
  std::vector<std::string> values;
  if (list != nullptr) values = options.*list;
  if (field != nullptr && !(options.*field).empty()) values.insert(values.begin(), options.*field);
  return join(values, "\n");
}

void ReadOption::set_in(ReadOptions& options, const std::string& text) const {
  if (list == nullptr) return void(options.*field = text);
  auto values = text.empty() ? std::vector<std::string_view>() : split(text, '\n');
  if (field != nullptr) {
    options.*field = values.empty() ? "" : values[0];
    if (!values.empty()) values.erase(values.begin());
  }
  (options.*list).assign(values.begin(), values.end());
}

std::vector<std::string> files_in(const ReadOptions& options) {
  const std::vector<std::string> existing = existing_files(options);
  std::vector<std::string> files;
  for (const std::string& file : existing) {
    for (const std::string& companion : companions_of(file)) files.push_back(companion);
  }
  if (!options.coordinates.empty()) files.push_back(options.coordinates);
  files.insert(files.end(), existing.begin(), existing.end());
  return files;
}

std::vector<std::string> companions_of(const std::string& path) {
  std::vector<std::string> found;
  if (suffix_of(path) != ".shp") return found;
  for (const char* suffix : {".shx", ".dbf", ".prj", ".cpg", ".SHX", ".DBF", ".PRJ", ".CPG"}) {
    const std::string companion = std::filesystem::path(path).replace_extension(suffix);
    if (std::error_code ignored; std::filesystem::exists(companion, ignored))
      found.push_back(companion);
  }
  return found;
}

std::span<const InputFormat> input_formats() { return kInputFormats; }
std::span<const ReadOption> read_options() { return kReadOptions; }

void refuse_non_graphs(const InputFile& input) {
  const std::string_view head = input.head();
  if (trim(head).empty() && input.head_is_all()) input.fail(0, "the file is empty");
  if (xml_root(head) == "html" || lower(trim(head).substr(0, 14)) == "<!doctype html") {
    input.fail(1, "this is an HTML page, not a graph; the download probably failed");
  }
  if (head.starts_with("version https://git-lfs")) {
    input.fail(1, "this is a Git LFS pointer, not the graph; run `git lfs pull`");
  }
  if (head.size() > 262 && head.substr(257, 5) == "ustar") {
    input.fail(0, "this is a tar archive; unpack it, and name the graph inside");
  }
}

void check_read_options(const ReadOptions& options) {
  const auto require = [](bool valid, std::string_view flag, std::string_view value,
                          std::string_view choices) {
    if (valid || value.empty()) return;
    throw SettingError(fmt::format("--{} takes {}, not {}", flag, choices, in_quotes(value)));
  };
  if (!options.format.empty()) format_named(options.format);
  check_network(options.network);
  for (const std::string& factor : options.factor) parse_factor(factor);
  require(is_any_of(options.join, {"points", "ends", "crossings"}), "join", options.join,
          "points, ends or crossings");
  const double snap = parse<double>(options.snap).value_or(-1);
  require(snap >= 0 && std::isfinite(snap), "snap", options.snap,
          "a distance without its unit, such as 0.5");
  require(is_crs_definition(options.crs), "crs", options.crs, "a code such as EPSG:25832, or WKT");
  require(is_crs_definition(options.reproject), "reproject", options.reproject,
          "a code such as EPSG:25832, or WKT");
  require(options.header == "yes" || options.header == "no", "header", options.header, "yes or no");
  require(options.decimal == "point" || options.decimal == "comma", "decimal", options.decimal,
          "point or comma");
  require(options.separator.size() == 1 || is_any_of(options.separator, {"tab", "space"}),
          "separator", options.separator, "one character, tab or space");
  require(options.missing_weight == "last" || parse_weight(options.missing_weight),
          "missing-weight", options.missing_weight, "a finite number or last");
  if (options.source.empty() != options.target.empty()) {
    throw SettingError("--source and --target go together; give both");
  }
}

GraphData load_graph(const InputFile& input, const ReadSettings& settings) {
  const Stopwatch watch;
  const StopScope stop(input.observer().stop);
  const ThreadCount threads(settings.threads);
  check_read_options(settings);
  if (!input.is_database()) refuse_non_graphs(input);
  auto [format, draft] = read_draft(input, settings);
  // A layer in grads was joined and measured before that was known, so it is read again.
  if (const auto stand_in = draft.has_its_crs ? stand_in_for(draft.graph.crs) : std::nullopt) {
    ReadSettings converting = settings;
    converting.reproject = stand_in->definition;
    draft = format.read(input.without_notes(), converting);
  }
  if (settings.role == FileRole::sites) return std::move(draft.graph);
  if (!settings.network.empty() && !format.name.starts_with("osm") && !settings.ends_only) {
    input.warn(0, "--network applies only to OpenStreetMap files, and was ignored");
  }
  Provenance& provenance = draft.graph.provenance;
  if (!settings.ends_only && !provenance.is_joined && !(settings.join + settings.snap).empty())
    input.warn(
        0, "--join and --snap apply only to lines without ids for their ends, and were ignored");
  provenance.format = format.name;
  provenance.options = settings;
  for (const ReadOption& option : read_options())
    option.set_in(provenance.options, option.text_in(settings));
  provenance.name = input.path();
  if (input.is_ordinary_file()) provenance.file = std::filesystem::absolute(input.path());
  add_coordinates(input, settings, draft.graph);
  if (!settings.ends_only && (!draft.has_its_crs || !settings.coordinates.empty()))
    apply_crs_options(draft.graph, input, settings);
  GraphData graph = finish_draft(std::move(draft), input, settings);
  graph.provenance.read_seconds = input.seconds_to_open() + watch.seconds();
  return graph;
}

GraphData load_graph(const std::string& path, const ReadSettings& settings,
                     const Observer& observer) {
  check_read_options(settings);
  return load_graph(InputFile(path, observer, settings.encoding), settings);
}

}  // namespace spanwise
