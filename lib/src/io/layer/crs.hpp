// Coordinate systems. The usual ones are known by their codes, and GDAL knows the rest.
#pragma once

#include <span>
#include <string_view>

#include "io/gdal/gdal.hpp"
#include "io/read.hpp"

namespace spanwise {

CoordinateSystem crs_of_degrees();

/// Whether it is a code, WKT or a PROJ string, and so nothing that GDAL would open or fetch.
bool is_crs_definition(std::string_view text);
/// Of a name such as "EPSG:4326" or "urn:ogc:def:crs:OGC:1.3:CRS84". One that cannot be made out is
/// a plane with no definition.
CoordinateSystem crs_named(std::string_view text);
/// The same for what `flag` gave. Throws SettingError for one that GDAL does not know.
CoordinateSystem crs_given(std::string_view flag, std::string_view text);

CoordinateSystem crs_of(const Gdal& gdal, void* reference);
/// Null for a definition that GDAL does not know.
GdalHandle spatial_reference(const Gdal& gdal, const std::string& definition);

/// Unknown points stay so. Throws Error if a point has no place in the other system.
void reproject(std::span<Point> points, const CoordinateSystem& from, const CoordinateSystem& to);
void reproject(GraphData& graph, const CoordinateSystem& to);
/// --crs and --reproject.
void apply_crs_options(GraphData& graph, const InputFile& input, const ReadOptions& options);

/// What its lengths are in, for the record.
std::string unit_of(const GraphData& graph);
void warn_of_mercator(const GraphData& graph, const InputFile& input);

}  // namespace spanwise
