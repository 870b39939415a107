#include "io/layer/shape_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "geometry/shape_builder.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// What stands in a type's brackets.
enum class GeometryBody : std::uint8_t {
  position,
  positions,
  arcs,
  pieces,   // Lines and arcs that continue each other.
  rings,    // An outline, and then its holes.
  members,  // Geometries of their own.
};

struct GeometryType {
  std::string_view name;
  std::uint32_t code;  // In WKB.
  Shape::Kind kind;
  GeometryBody body;
  std::uint32_t member_code = 0;  // The type of a member that WKT writes without one.
};

// As in OGC Simple Features and SQL/MM, the most common first.
constexpr std::array<GeometryType, 16> kGeometryTypes{{
    {"LINESTRING", 2, Shape::Kind::lines, GeometryBody::positions},
    {"POINT", 1, Shape::Kind::points, GeometryBody::position},
    {"MULTILINESTRING", 5, Shape::Kind::lines, GeometryBody::members, 2},
    {"POLYGON", 3, Shape::Kind::polygons, GeometryBody::rings, 2},
    {"MULTIPOINT", 4, Shape::Kind::points, GeometryBody::members, 1},
    {"MULTIPOLYGON", 6, Shape::Kind::polygons, GeometryBody::members, 3},
    {"GEOMETRYCOLLECTION", 7, Shape::Kind::none, GeometryBody::members},
    {"CIRCULARSTRING", 8, Shape::Kind::lines, GeometryBody::arcs},
    {"COMPOUNDCURVE", 9, Shape::Kind::lines, GeometryBody::pieces, 2},
    {"CURVEPOLYGON", 10, Shape::Kind::polygons, GeometryBody::rings, 2},
    {"MULTICURVE", 11, Shape::Kind::lines, GeometryBody::members, 2},
    {"MULTISURFACE", 12, Shape::Kind::polygons, GeometryBody::members, 3},
    {"POLYHEDRALSURFACE", 15, Shape::Kind::polygons, GeometryBody::members, 3},
    {"TIN", 16, Shape::Kind::polygons, GeometryBody::members, 17},
    {"TRIANGLE", 17, Shape::Kind::polygons, GeometryBody::rings, 2},
    {"LINEARRING", 2, Shape::Kind::lines, GeometryBody::positions},
}};
constexpr std::uint32_t kCurvePolygonCode = 10;

const GeometryType* geometry_type_named(std::string_view name) {
  for (const GeometryType& type : kGeometryTypes) {
    if (type.name == name || same_ignoring_case(type.name, name)) return &type;
  }
  return nullptr;
}

const GeometryType* geometry_type_coded(std::uint32_t code) {
  for (const GeometryType& type : kGeometryTypes) {
    if (type.code == code) return &type;
  }
  return nullptr;
}

// The two encodings below offer the same steps, which take_geometry follows.
class WktSource {
 public:
  explicit WktSource(std::string_view text) : text_(trim(text)) {
    if (text_.size() < 5 || text_[4] != '=') return;
    const std::size_t end = text_.substr(0, 24).find(';');
    if (end == std::string_view::npos || !same_ignoring_case(text_.substr(0, 4), "SRID")) return;
    srid_ = trim(text_.substr(5, end - 5));
    text_.remove_prefix(end + 1);
  }

  std::string srid() const { return std::string(srid_); }
  bool at_end() const { return trim(text_).empty(); }

  /// Null if it is unknown, or if neither a bracket nor EMPTY follows.
  const GeometryType* take_type(const GeometryType* parent) {
    if (parent != nullptr && (next_word().empty() || is_empty_next()))
      return geometry_type_coded(parent->member_code);
    std::string_view name = take_word_of_letters();
    const std::size_t length = name.find_last_not_of("ZMzm") + 1;
    std::string_view dimensions = name.substr(length);
    const GeometryType* type = geometry_type_named(name.substr(0, length));
    if (type == nullptr) return nullptr;
    if (!is_bracket_next() && is_any_of(next_word(), {"z", "m", "zm"}))
      dimensions = take_word_of_letters();
    if (!dimensions.empty()) third_is_measure_ = same_ignoring_case(dimensions, "m");
    return is_empty_next() || is_next('(') ? type : nullptr;
  }

  template <class TakeItem>
  bool take_list(const TakeItem& take_item) {  // NOLINT(misc-no-recursion): the depth is bounded.
    if (is_empty_next()) return !take_word_of_letters().empty();
    if (!take('(')) return false;
    if (take(')')) return true;
    do {
      if (!take_item()) return false;
    } while (take(','));
    return take(')');
  }

  /// In a MULTIPOINT, it may lack its brackets.
  bool take_point(Shape& shape) {
    if (!is_empty_next() && !is_next('(')) return take_position(shape);
    return take_list([&] { return take_position(shape); });
  }

  bool take_position(Shape& shape) {
    std::array<double, 4> numbers{NAN, NAN, NAN, NAN};
    std::size_t count = 0;
    for (skip_blanks(); count < 4 && !is_next(',') && !is_next(')'); ++count) {
      if (is_next('+')) text_.remove_prefix(1);
      const auto [after, error] =
          std::from_chars(text_.data(), text_.data() + text_.size(), numbers[count]);
      if (error != std::errc()) return false;
      text_.remove_prefix(static_cast<std::size_t>(after - text_.data()));
      skip_blanks();
    }
    shape.has_heights = shape.has_heights || count > 2;
    shape.add({numbers[0], numbers[1]}, third_is_measure_ ? NAN : numbers[2]);
    return shape.points.back().known();
  }

 private:
  bool is_next(char sign) const { return !text_.empty() && text_[0] == sign; }
  void skip_blanks() {
    while (!text_.empty() && is_blank(text_[0])) text_.remove_prefix(1);
  }
  bool take(char sign) {
    skip_blanks();
    if (!is_next(sign)) return false;
    text_.remove_prefix(1);
    return true;
  }
  std::string_view next_word() {
    skip_blanks();
    std::size_t count = 0;
    while (count < text_.size() && (text_[count] | 0x20) >= 'a' && (text_[count] | 0x20) <= 'z')
      ++count;
    return text_.substr(0, count);
  }
  std::string_view take_word_of_letters() {
    const std::string_view word = next_word();
    text_.remove_prefix(word.size());
    return word;
  }
  bool is_bracket_next() {
    skip_blanks();
    return is_next('(');
  }
  bool is_empty_next() { return !is_bracket_next() && same_ignoring_case(next_word(), "EMPTY"); }

  std::string_view text_;
  std::string_view srid_;
  bool third_is_measure_ = false;
};

class WkbSource {
 public:
  /// PostgreSQL writes bytes after \x, and other databases after 0x.
  explicit WkbSource(std::string_view text) : text_(trim(text)) {
    if (text_.starts_with("\\x") || text_.starts_with("0x")) text_.remove_prefix(2);
  }

  bool has_byte_order() const { return text_.starts_with("00") || text_.starts_with("01"); }
  /// Known once the type is taken.
  std::string srid() const { return srid_ == 0 ? "" : std::to_string(srid_); }
  bool at_end() const { return sound_ && text_.empty(); }

  const GeometryType* take_type(const GeometryType* parent) {
    if (parent != nullptr && parent->body == GeometryBody::rings &&
        parent->code != kCurvePolygonCode)
      return geometry_type_coded(parent->member_code);
    // PostGIS marks dimensions with high bits, and ISO with thousands.
    constexpr std::uint32_t kHasZ = 0x8000'0000;
    constexpr std::uint32_t kHasM = 0x4000'0000;
    constexpr std::uint32_t kHasSrid = 0x2000'0000;
    if (!has_byte_order()) return nullptr;
    is_little_endian_ = take_bytes(1) == 1;
    const auto word = static_cast<std::uint32_t>(take_bytes(4));
    const std::uint32_t code = word & ~(kHasZ | kHasM | kHasSrid);
    has_z_ = (word & kHasZ) != 0 || code / 1000 == 1 || code / 1000 == 3;
    has_m_ = (word & kHasM) != 0 || code / 1000 >= 2;
    if ((word & kHasSrid) != 0) srid_ = take_bytes(4);
    return sound_ && code < 4000 ? geometry_type_coded(code % 1000) : nullptr;
  }

  template <class TakeItem>
  bool take_list(const TakeItem& take_item) {  // NOLINT(misc-no-recursion): the depth is bounded.
    for (std::uint64_t count = take_bytes(4); count > 0 && sound_; --count) {
      if (!take_item()) return false;
    }
    return sound_;
  }

  /// An empty point is written as NaN.
  bool take_point(Shape& shape) {
    const auto [point, height] = take_numbers(shape);
    if (point.known()) shape.add(point, height);
    return sound_ && (point.known() || (std::isnan(point.longitude) && std::isnan(point.latitude)));
  }

  bool take_position(Shape& shape) {
    const auto [point, height] = take_numbers(shape);
    shape.add(point, height);
    return sound_ && point.known();
  }

 private:
  std::uint64_t take_bytes(std::size_t count) {
    sound_ = sound_ && text_.size() >= 2 * count;
    std::uint64_t value = 0;
    for (std::size_t at = 0; sound_ && at < count; ++at) {
      std::uint8_t byte = 0;
      sound_ = std::from_chars(text_.data(), text_.data() + 2, byte, 16).ptr == text_.data() + 2;
      value |= std::uint64_t{byte} << 8 * (is_little_endian_ ? at : count - 1 - at);
      text_.remove_prefix(2);
    }
    return value;
  }
  double take_double() { return std::bit_cast<double>(take_bytes(8)); }
  std::pair<Point, double> take_numbers(Shape& shape) {
    const Point point{take_double(), take_double()};
    const double height = has_z_ ? take_double() : NAN;
    if (has_m_) take_double();
    shape.has_heights = shape.has_heights || has_z_ || has_m_;
    return {point, height};
  }

  std::string_view text_;
  std::uint64_t srid_ = 0;
  bool sound_ = true;
  bool is_little_endian_ = true;
  bool has_z_ = false;
  bool has_m_ = false;
};

// NOLINTBEGIN(misc-no-recursion): the depth is bounded.
// Adds to the shape's last part, and leaves it open.
template <class Source>
bool take_curve(Source& source, const GeometryType* type, Shape& shape) {
  if (type == nullptr) return false;
  if (type->body == GeometryBody::pieces) {
    return source.take_list([&] {
      const GeometryType* piece = source.take_type(type);
      return piece != type && take_curve(source, piece, shape);
    });
  }
  if (type->body != GeometryBody::positions && type->body != GeometryBody::arcs) return false;
  const std::size_t first = shape.points.size();
  if (!source.take_list([&] { return source.take_position(shape); })) return false;
  return type->body == GeometryBody::positions || replace_arcs_by_chords(shape, first);
}

template <class Source>
bool take_geometry(Source& source, const GeometryType* type, ShapeBuilder& builder, int depth) {
  if (type == nullptr || depth > kDeepestCollection) return false;
  if (type->body == GeometryBody::members) {
    return source.take_list(
        [&] { return take_geometry(source, source.take_type(type), builder, depth + 1); });
  }
  Shape& shape = builder.shape_for(type->kind);
  if (type->body == GeometryBody::rings) {
    const std::size_t outline = shape.part_ends.size();
    return source.take_list([&] {
      const bool sound = take_curve(source, source.take_type(type), shape);
      shape.end_ring(outline);
      return sound;
    });
  }
  const bool sound = type->body == GeometryBody::position ? source.take_point(shape)
                                                          : take_curve(source, type, shape);
  shape.end_part();
  return sound;
}
// NOLINTEND(misc-no-recursion)

template <class Source>
bool parse_geometry(Source source, Shape& shape, Shape::Kind preferred) {
  ShapeBuilder builder(shape);
  const GeometryType* type = source.take_type(nullptr);
  if (type != nullptr) shape.kind = type->kind;
  const bool sound = take_geometry(source, type, builder, 0) && source.at_end();
  builder.finish(preferred);
  return sound;
}

}  // namespace

Shape::Kind kind_of_type(std::string_view type) {
  const GeometryType* known = geometry_type_named(type);
  return known == nullptr ? Shape::Kind::none : known->kind;
}

bool starts_with_wkt(std::string_view text) {
  return WktSource(text).take_type(nullptr) != nullptr;
}

Shape::Kind kind_of_wkt(std::string_view text) {
  // A shorter run of digits is more likely an id.
  constexpr std::size_t kDigitsOfWkbPoint = 42;
  const GeometryType* type = WktSource(text).take_type(nullptr);
  if (type == nullptr && text.size() >= kDigitsOfWkbPoint)
    type = WkbSource(text).take_type(nullptr);
  if (type == nullptr) return Shape::Kind::none;
  if (type->kind != Shape::Kind::none) return type->kind;
  Shape collection;
  parse_wkt(text, collection);
  return collection.kind == Shape::Kind::none ? Shape::Kind::points : collection.kind;
}

std::string srid_of_wkt(std::string_view text) {
  if (text.starts_with('L') || text.starts_with('P')) return {};  // Plain lines and points.
  WkbSource bytes(text);
  const std::string srid =
      bytes.take_type(nullptr) != nullptr ? bytes.srid() : WktSource(text).srid();
  return srid == "0" || srid == "-1" ? "" : srid;  // PostGIS's codes for an unknown system.
}

bool parse_wkt(std::string_view text, Shape& shape, Shape::Kind preferred) {
  const WkbSource bytes(text);
  return bytes.has_byte_order() ? parse_geometry(bytes, shape, preferred)
                                : parse_geometry(WktSource(text), shape, preferred);
}

bool add_json_coordinates(std::string_view text, Shape& shape) {
  std::size_t depth = 0;
  std::size_t count = 0;
  std::array<double, 3> numbers{};
  std::size_t outline = shape.part_ends.size();
  std::size_t closed = 0;  // Brackets in a row: those of a position, a ring and a polygon.
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
    if (*at == ']') {
      if (count == 1 || depth == 0) return false;
      if (count > 0) shape.add({numbers[0], numbers[1]}, count > 2 ? numbers[2] : NAN);
      shape.has_heights = shape.has_heights || count > 2;
      if (count == 0) shape.end_ring(outline);
      if (++closed > 2) outline = shape.part_ends.size();
      --depth;
      count = 0;
    } else if (*at == '[') {
      if (count > 0) return false;
      ++depth;
      closed = 0;
    } else if (*at != ',' && !is_blank(*at)) {
      double value = 0;
      const auto [after, error] = std::from_chars(at, end, value);
      if (error != std::errc() || depth == 0 || (count < 2 && !std::isfinite(value))) return false;
      if (count < numbers.size()) numbers[count] = value;
      ++count;
      at = after - 1;
    }
  }
  shape.end_part();
  return depth == 0;
}

bool parse_json_coordinates(std::string_view text, Shape& shape) {
  shape.clear();
  return add_json_coordinates(text, shape);
}

}  // namespace spanwise
