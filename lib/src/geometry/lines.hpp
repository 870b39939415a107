#pragma once

#include <array>
#include <bit>
#include <span>

#include "geometry/geography.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

/// Many lines in one array. A *segment* goes by the index of its first point.
struct Lines {
  std::size_t size() const { return starts.size() - 1; }
  std::span<const Point> operator[](std::size_t line) const {
    return std::span(points).subspan(starts[line], starts[line + 1] - starts[line]);
  }
  std::size_t first_point(std::size_t line) const { return starts[line]; }
  std::size_t last_point(std::size_t line) const { return starts[line + 1] - 1; }
  void add(std::span<const Point> line) {
    points.insert(points.end(), line.begin(), line.end());
    starts.push_back(points.size());
  }

  Array<Point> points;
  Array<std::size_t> starts = Array<std::size_t>(1, 0);
};

/// Distinct places, numbered in order of first sight.
struct Places {
  Array<std::uint32_t> of_item;
  Array<std::uint32_t> first_item;
};

/// `coordinates_of(item)` gives an array of doubles.
template <class CoordinatesOf>
Places number_places(std::size_t count, const CoordinatesOf& coordinates_of) {
  constexpr std::uint32_t kFree = UINT32_MAX;
  const std::size_t mask = std::bit_ceil(count + count / 2 + 1) - 1;
  const auto home_of = [&](std::size_t item) {
    std::uint64_t hash = 0;
    for (const double coordinate : coordinates_of(item)) {
      hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) * 0x9e3779b97f4a7c15;
      hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 29;
    }
    return hash;
  };
  // A slot has some bits of the hash above its item, which spares most looks at other items.
  Array<std::uint64_t> slots = filled<std::uint64_t>(mask + 1, kFree);
  Places places{Array<std::uint32_t>(count), {}};
  places.first_item.reserve(count);
  for_each_item({0, 0, count}, [&](std::size_t item) {
    __builtin_prefetch(&slots[home_of(std::min(item + 16, count - 1)) & mask]);
    const std::uint64_t hash = home_of(item);
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const auto held = static_cast<std::uint32_t>(slots[at]);
      if (held == kFree) {
        slots[at] = hash >> 32 << 32 | item;
        places.of_item[item] = static_cast<std::uint32_t>(places.first_item.size());
        return places.first_item.push_back(static_cast<std::uint32_t>(item));
      }
      if ((slots[at] ^ hash) >> 32 == 0 && coordinates_of(held) == coordinates_of(item)) {
        places.of_item[item] = places.of_item[held];
        return;
      }
    }
  });
  return places;
}

/// In degrees, both sides of the date line are one place.
inline Places places_of(std::span<const Point> points, bool in_degrees) {
  return number_places(points.size(), [=](std::size_t at) {
    const auto [east, north] = points[at];
    return std::array{in_degrees && east == -180 ? 180 : east, north};
  });
}

}  // namespace spanwise
