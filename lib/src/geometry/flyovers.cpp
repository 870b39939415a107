#include "geometry/flyovers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

namespace spanwise {
namespace {

// A line's passing through a place that it shares.
struct Passage {
  std::uint32_t point;
  std::uint32_t line;
  std::uint32_t first_place;  // Before any was split.
};

std::vector<Passage> passages_where_no_line_ends(const Lines& lines, const Places& places) {
  std::vector<bool> is_shared(places.first_item.size());
  for_each_item({0, 0, lines.points.size()}, [&](std::size_t point) {
    if (places.first_item[places.of_item[point]] != point) is_shared[places.of_item[point]] = true;
  });
  for (std::size_t line = 0; line < lines.size(); ++line) {
    is_shared[places.of_item[lines.first_point(line)]] = false;
    is_shared[places.of_item[lines.last_point(line)]] = false;
  }
  std::vector<Passage> passages;
  for_each_item({0, 0, lines.size()}, [&](std::size_t line) {
    for (std::size_t point = lines.first_point(line); point < lines.last_point(line); ++point) {
      if (!is_shared[places.of_item[point]]) continue;
      passages.push_back({static_cast<std::uint32_t>(point), static_cast<std::uint32_t>(line),
                          places.of_item[point]});
    }
  });
  return passages;
}

// Sorts the passages of each place by their value, and starts a new place above each wider gap.
template <class ValueOf>
void split_at_gaps(std::span<Passage> passages, double widest_gap, const ValueOf& value_of,
                   Places& places) {
  const auto place_of = [&](const Passage& passage) { return places.of_item[passage.point]; };
  std::ranges::stable_sort(passages, {}, place_of);
  while (!passages.empty()) {
    std::uint32_t place = place_of(passages[0]);
    std::size_t count = 1;
    while (count < passages.size() && place_of(passages[count]) == place) ++count;
    const std::span<Passage> here = passages.first(count);
    passages = passages.subspan(count);
    if (std::ranges::any_of(here, [&](const Passage& each) { return std::isnan(value_of(each)); }))
      continue;
    std::ranges::stable_sort(here, {}, value_of);
    places.first_item[place] = here[0].point;
    for (std::size_t at = 1; at < here.size(); ++at) {
      if (value_of(here[at]) - value_of(here[at - 1]) > widest_gap) {
        place = static_cast<std::uint32_t>(places.first_item.size());
        places.first_item.push_back(here[at].point);
      }
      places.of_item[here[at].point] = place;
    }
  }
}

}  // namespace

std::size_t separate_flyovers(const Lines& lines, const Elevations& elevations, Places& places) {
  if (elevations.empty()) return 0;
  std::vector<Passage> passages = passages_where_no_line_ends(lines, places);
  std::vector<bool> was_split(places.first_item.size());
  for (const std::vector<double>& levels : elevations.levels) {
    split_at_gaps(
        passages, 0, [&](const Passage& each) { return levels[each.line]; }, places);
  }
  if (!elevations.heights.empty()) {
    constexpr double kRoundingOfHeights = 1e-9;  // In doubles, 4.4 - 2.4 is over 2.
    split_at_gaps(
        passages, kFlyoverClearance + kRoundingOfHeights,
        [&](const Passage& each) { return elevations.heights[each.point]; }, places);
  }
  for (const Passage& passage : passages) {
    if (places.of_item[passage.point] != passage.first_place) was_split[passage.first_place] = true;
  }
  return static_cast<std::size_t>(std::count(was_split.begin(), was_split.end(), true));
}

}  // namespace spanwise
