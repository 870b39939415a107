#include "io/draft/coordinate_text.hpp"

#include <algorithm>
#include <string>

#include "io/draft/local_numbers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool take_any_of(std::string_view& text, std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    if (!text.starts_with(mark)) continue;
    text = trim(text.substr(mark.size()));
    return true;
  }
  return false;
}

struct Hemisphere {
  std::string_view word;
  char letter;
};

// A bare "O" keeps a letter of its own: it is east in German, and west in French and Spanish.
constexpr Hemisphere kHemispheres[] = {
    {"north", 'N'}, {"norte", 'N'}, {"noord", 'N'}, {"nord", 'N'}, {"south", 'S'}, {"süd", 'S'},
    {"sud", 'S'},   {"sur", 'S'},   {"zuid", 'S'},  {"west", 'W'}, {"ouest", 'W'}, {"oeste", 'W'},
    {"ovest", 'W'}, {"east", 'E'},  {"este", 'E'},  {"est", 'E'},  {"oost", 'E'},  {"ost", 'E'},
    {"N", 'N'},     {"S", 'S'},     {"E", 'E'},     {"W", 'W'},    {"O", 'O'}};

char take_hemisphere(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return 0;
  for (const Hemisphere& each : kHemispheres) {
    const std::size_t size = each.word.size();
    if (text.size() < size) continue;
    // A small "s" stands for seconds.
    const auto is_it = [&](std::string_view part) {
      return size == 1 ? part == each.word : same_ignoring_case(part, each.word);
    };
    const bool leads = is_it(text.substr(0, size));
    if (!leads && !is_it(text.substr(text.size() - size))) continue;
    text = trim(leads ? text.substr(size) : text.substr(0, text.size() - size));
    return each.letter;
  }
  return 0;
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  constexpr double kSixty = 60;
  text = trim(text);
  const char hemisphere = take_hemisphere(text);
  const bool has_minus = take_any_of(text, {"-", "\u2212"});
  if (text.empty() || (has_minus && hemisphere != 0)) return std::nullopt;
  Angle angle{.hemisphere = hemisphere};
  bool is_marked = hemisphere != 0;
  double parts_per_degree = 1;
  for (int part = 0; !text.empty(); ++part) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
    text = trim(text.substr(digits.size()));
    std::replace(digits.begin(), digits.end(), ',', '.');
    const auto value = parse<double>(digits);
    if (!value || part > 2 || (part > 0 && *value >= kSixty)) return std::nullopt;
    angle.degrees += *value / parts_per_degree;
    parts_per_degree *= kSixty;
    if (part == 0) is_marked = take_any_of(text, {"°", "º", "˚", "deg", "d"}) || is_marked;
    if (part == 1) take_any_of(text, {"'", "′", "’", "´", "m"});
    if (part == 2) take_any_of(text, {"\"", "''", "″", "”", "′′", "’’", "´´", "s"});
    take_any_of(text, {":"});
    // Only the last part may have a fraction.
    if (!text.empty() && digits.find('.') != std::string::npos) return std::nullopt;
  }
  if (!is_marked || angle.degrees > 180) return std::nullopt;
  if (has_minus || hemisphere == 'S' || hemisphere == 'W') angle.degrees = -angle.degrees;
  if (hemisphere != 0)
    angle.axis = hemisphere == 'N' || hemisphere == 'S' ? Angle::Axis::north : Angle::Axis::east;
  return angle;
}

bool is_coordinate(std::string_view text) {
  return parse_local_weight(text, DecimalMark::point) ||
         parse_local_weight(text, DecimalMark::comma) || parse_angle(text);
}

bool is_missing_coordinate(std::string_view text) {
  return is_any_of(text, {"", "na", "n/a", "#n/a", "nan", "null", "none"});
}

std::optional<std::pair<std::string_view, std::string_view>> split_coordinates(
    std::string_view text) {
  constexpr std::size_t kLongestPair = 100;
  if (text.size() < 3 || text.size() > kLongestPair) return std::nullopt;
  if ((text.starts_with('(') && text.ends_with(')')) ||
      (text.starts_with('[') && text.ends_with(']')))
    text = trim(text.substr(1, text.size() - 2));
  const auto axis_of = [](std::string_view half) {
    return parse_angle(half).value_or(Angle()).axis;
  };
  for (const std::string_view separator : {";", "/", ", ", " ", ","}) {
    std::optional<std::pair<std::string_view, std::string_view>> found;
    for (std::size_t at = text.find(separator); at != std::string_view::npos;
         at = text.find(separator, at + 1)) {
      const std::string_view first = trim(text.substr(0, at));
      const std::string_view second = trim(text.substr(at + separator.size()));
      if (!is_coordinate(first) || !is_coordinate(second) ||
          (axis_of(first) == Angle::Axis::untold) != (axis_of(second) == Angle::Axis::untold))
        continue;
      if (found && *found != std::pair(first, second)) return std::nullopt;
      found = {first, second};
    }
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace spanwise
