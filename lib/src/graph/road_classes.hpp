// OpenStreetMap's `highway` values for roads that cars use, in order of importance.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace spanwise {

constexpr std::array<std::string_view, 9> kRoadClasses = {
    "motorway",     "trunk",       "primary",       "secondary", "tertiary",
    "unclassified", "residential", "living_street", "road"};

/// 0 for a motorway, and more for lesser roads. A link road ranks with the road that it serves.
inline std::optional<std::size_t> road_rank(std::string_view highway) {
  constexpr std::size_t kClassesWithLinks = 5;
  const bool link = highway.ends_with("_link");
  if (link) highway.remove_suffix(5);
  const auto rank = static_cast<std::size_t>(
      std::find(kRoadClasses.begin(), kRoadClasses.end(), highway) - kRoadClasses.begin());
  if (rank >= (link ? kClassesWithLinks : kRoadClasses.size())) return std::nullopt;
  return rank;
}

}  // namespace spanwise
