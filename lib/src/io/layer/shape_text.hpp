// Geometries as text: WKT, and the coordinates of GeoJSON. Heights and measures are left out.
#pragma once

#include <string_view>

#include "geometry/shape.hpp"

namespace spanwise {

/// Of a type such as "MultiLineString", in any case.
Shape::Kind kind_of_type(std::string_view type);

/// What the WKT at the front of `text` holds. Kind::none if none is there.
Shape::Kind kind_of_wkt(std::string_view text);

/// These return false for text that is not whole and sound.
bool parse_wkt(std::string_view text, Shape& shape);
bool parse_json_coordinates(std::string_view text, Shape& shape);

}  // namespace spanwise
