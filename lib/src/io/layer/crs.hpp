// Coordinate systems. The usual ones are known by their codes, and GDAL knows the rest.
#pragma once

#include <optional>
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
/// Whether its coordinates are those of WGS 84, or are taken for them since no system is named.
bool is_wgs_84(const CoordinateSystem& crs);

/// Lengths on the earth are worked out from degrees, so coordinates in grads or radians are held in
/// WGS 84. For such a system, this is WGS 84 with a remark that names it. Otherwise it is nothing.
std::optional<CoordinateSystem> stand_in_for(const CoordinateSystem& crs);
/// The system that `crs` stands in for, or else itself. Layers are written in it.
CoordinateSystem original_of(const CoordinateSystem& crs);
/// A graph with only the edges and the geometry of this one, in another system.
GraphData geometry_in(const GraphData& graph, const CoordinateSystem& to);

/// Warns if --crs puts `sample` elsewhere on the earth than the system that its file declares.
void warn_of_relabelling(const CoordinateSystem& declared, const CoordinateSystem& given,
                         Point sample, const InputFile& input);

/// --crs and --reproject, and then any stand-in.
void apply_crs_options(GraphData& graph, const InputFile& input, const ReadOptions& options);

/// What its lengths are in, for the record.
std::string unit_of(const GraphData& graph);
bool is_web_mercator(const CoordinateSystem& crs);
void warn_of_mercator(const GraphData& graph, const InputFile& input);
/// Warns if lengths in the graph's plane are not those on the ground, whatever its weights are.
void warn_of_map_lengths(const GraphData& graph, const Observer& observer);

}  // namespace spanwise
