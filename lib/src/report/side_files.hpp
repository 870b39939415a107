// The files that programs take to belong to another, by their names alone.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spanwise {

/// What other programs add to a Shapefile, besides kShapefileCompanions: the coordinate system as
/// QGIS 2 kept it, and GDAL's index of attributes.
constexpr std::string_view kShapefileExtras = ".qpj .idm";

/// The file beside a Shapefile, with its suffix in lower case and in upper case. GDAL reads both.
std::vector<std::string> spellings_beside(const std::string& shapefile, std::string_view suffix);

/// All that would be read as a part of `path`, whether it exists or not.
std::vector<std::string> side_files_of(const std::string& path);

/// SQLite applies the log or journal that it finds beside a database, even if that was another's.
/// So this throws Error if a program has the GeoPackage open, or has left edits beside it.
void require_idle_geopackage(const std::string& path);
/// Deletes the side files of a GeoPackage that is idle. They hold no data.
void remove_idle_side_files(const std::string& path);

}  // namespace spanwise
