#include "design/model/added_names.hpp"

#include <unordered_map>

#include "support/text/text.hpp"

namespace spanwise {

std::vector<std::string> distinct_names(std::span<const ChosenSite> sites) {
  std::unordered_map<std::string_view, std::size_t> uses;
  std::vector<std::string> names;
  names.reserve(sites.size());
  for (const ChosenSite& site : sites) {
    const std::size_t copy = ++uses[site.name];
    names.push_back(copy == 1 ? site.name : fmt::format("{} ({})", site.name, copy));
  }
  return names;
}

std::string name_of_place(Point place) {
  return fmt::format("{} {}", place.longitude, place.latitude);
}

std::optional<Point> place_named(std::string_view name) {
  const auto east = parse<double>(take_word(name));
  const auto north = parse<double>(trim(name));
  if (!east || !north || !Point{*east, *north}.known()) return std::nullopt;
  return Point{*east, *north};
}

}  // namespace spanwise
