#include "io/layer/shape_text.hpp"

#include <utility>
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string_view take_letters(std::string_view& text) {
  text = trim(text);
  std::size_t count = 0;
  while (count < text.size() && (text[count] | 0x20) >= 'a' && (text[count] | 0x20) <= 'z') ++count;
  return std::exchange(text, text.substr(count)).substr(0, count);
}

// Leaves `text` at the first bracket, or empty for an empty geometry.
Shape::Kind take_wkt_type(std::string_view& text) {
  if (text.starts_with("SRID=")) text.remove_prefix(text.find(';') + 1);
  std::string_view type = take_letters(text);
  while (type.ends_with('Z') || type.ends_with('M')) type.remove_suffix(1);
  const Shape::Kind kind = kind_of_type(type);
  if (kind == Shape::Kind::none) return kind;
  std::string_view word = take_letters(text);
  if (is_any_of(word, {"z", "m", "zm"})) word = take_letters(text);
  text = trim(text);
  return (word.empty() && text.starts_with('(')) || word == "EMPTY" ? kind : Shape::Kind::none;
}

// WKT ends a position at a comma or a bracket, and GeoJSON only at a bracket.
bool parse_nested(std::string_view text, char open, char close, Shape& shape) {
  std::size_t depth = 0;
  std::size_t numbers = 0;
  double x = 0;
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
    if (*at == close || (*at == ',' && open == '(')) {
      if (numbers == 1 || depth == 0) return false;
      if (*at == close && (open == '(' || numbers == 0)) shape.end_part();
      depth -= *at == close ? 1U : 0U;
      numbers = 0;
    } else if (*at == open) {
      ++depth;
    } else if (*at != ',' && !is_blank(*at)) {
      double value = 0;
      const auto [after, error] = std::from_chars(at, end, value);
      if (error != std::errc() || depth == 0 || (numbers < 2 && !std::isfinite(value)))
        return false;
      if (numbers == 0) x = value;
      if (++numbers == 2) shape.points.push_back({x, value});
      shape.has_heights = shape.has_heights || numbers > 2;
      at = after - 1;
    }
  }
  shape.end_part();
  return depth == 0;
}

}  // namespace

Shape::Kind kind_of_type(std::string_view type) {
  if (same_ignoring_case(type.substr(0, 5), "multi")) type.remove_prefix(5);
  if (same_ignoring_case(type, "linestring")) return Shape::Kind::lines;
  if (same_ignoring_case(type, "point")) return Shape::Kind::points;
  return same_ignoring_case(type, "polygon") ? Shape::Kind::polygons : Shape::Kind::none;
}

Shape::Kind kind_of_wkt(std::string_view text) { return take_wkt_type(text); }

bool parse_wkt(std::string_view text, Shape& shape) {
  shape.clear();
  shape.kind = take_wkt_type(text);
  return shape.kind != Shape::Kind::none && parse_nested(text, '(', ')', shape);
}

bool parse_json_coordinates(std::string_view text, Shape& shape) {
  shape.clear();
  return parse_nested(text, '[', ']', shape);
}

}  // namespace spanwise
