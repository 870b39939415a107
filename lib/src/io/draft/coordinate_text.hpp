// Coordinates as people write them: 9,0014 or 5.199.990 or 46°57'12"N, alone or two in a cell.
#pragma once

#include <optional>
#include <string_view>
#include <utility>

namespace spanwise {

struct Angle {
  enum class Axis { untold, east, north };

  double degrees = 0;
  Axis axis = Axis::untold;  ///< By the letter of its hemisphere.
  /// N, S, E, W, or 0 for none. O is east or west, and `degrees` then has it as east.
  char hemisphere = 0;
};

/// Degrees, perhaps with minutes and seconds, and with a sign or a hemisphere before or behind.
std::optional<Angle> parse_angle(std::string_view text);

/// A number in any usual notation, or an angle.
bool is_coordinate(std::string_view text);
/// An empty cell, or a word for one.
bool is_missing_coordinate(std::string_view text);

/// The two coordinates of "46.95, 9.01", "(46,95; 9,01)" or "46°57'N 9°1'E", as they are written.
/// Nothing unless there is just one way to cut the text so.
std::optional<std::pair<std::string_view, std::string_view>> split_coordinates(
    std::string_view text);

}  // namespace spanwise
