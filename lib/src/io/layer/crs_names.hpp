#pragma once

#include <string_view>

namespace spanwise {

/// Whether a name such as "EPSG:4326" or "urn:ogc:def:crs:OGC:1.3:CRS84" is of a system in degrees.
bool names_degrees(std::string_view crs);

}  // namespace spanwise
