// Geometries as text: WKT, WKB in hexadecimal, PostGIS's extensions of both, and the coordinates of
// GeoJSON. Measures are left out.
#pragma once

#include <string>
#include <string_view>

#include "geometry/shape.hpp"

namespace spanwise {

/// Of a type such as "MultiLineString", in any case. Kind::none for a collection.
Shape::Kind kind_of_type(std::string_view type);

/// Whether `text` starts with a type of WKT and its bracket. This takes no longer for a long text.
bool starts_with_wkt(std::string_view text);
/// What the WKT or WKB at the front of `text` holds. Kind::none if none is there.
Shape::Kind kind_of_wkt(std::string_view text);
/// The code of the coordinate system that PostGIS writes into either. Empty if there is none.
std::string srid_of_wkt(std::string_view text);

/// Reads WKT or WKB. Of a mixed collection, it keeps the members of the `preferred` kind if there
/// are any. This and those below return false for text that is not whole and sound.
bool parse_wkt(std::string_view text, Shape& shape, Shape::Kind preferred = Shape::Kind::lines);
bool parse_json_coordinates(std::string_view text, Shape& shape);
/// The same, adding to a shape whose kind is set.
bool add_json_coordinates(std::string_view text, Shape& shape);

}  // namespace spanwise
