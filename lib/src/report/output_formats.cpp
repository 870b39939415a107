#include "report/output_formats.hpp"

#include <filesystem>

#include "report/maps/write_html_map.hpp"
#include "report/maps/write_svg.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr OutputFormat kOutputFormats[] = {
    {".csv", "one edge a row", false, false, write_csv},
    {".gr", "DIMACS", false, true, write_dimacs},
    {".graphml", "GraphML", false, true, write_graphml},
    {".geojson", "GeoJSON, with the roads' shapes", true, false, write_geojson},
    {".gpkg", "GeoPackage, in the input's coordinate system", true, false, write_geopackage},
    {".fgb", "FlatGeobuf, likewise", true, false, write_flatgeobuf},
    {".shp", "a Shapefile, likewise", true, false, write_shapefile},
    {".html", "a map that pans and zooms, and needs no network", true, true, write_html_map},
    {".svg", "a map", true, true, write_svg},
};

constexpr SitesFormat kSitesFormats[] = {
    {".csv", false, write_sites_csv},       {".geojson", true, write_sites_geojson},
    {".gpkg", true, write_sites_with_gdal}, {".fgb", true, write_sites_with_gdal},
    {".shp", true, write_sites_with_gdal},
};

}  // namespace

std::span<const OutputFormat> output_formats() { return kOutputFormats; }

const OutputFormat& output_format_of(const std::string& path) {
  return row_named(kOutputFormats, lower(std::filesystem::path(path).extension().string()),
                   "output suffix");
}

const SitesFormat& sites_format_of(const std::string& path) {
  return row_named(kSitesFormats, lower(std::filesystem::path(path).extension().string()),
                   "suffix for a table of sites");
}

}  // namespace spanwise
