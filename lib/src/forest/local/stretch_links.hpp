// The links inside one stretch, in as few bytes as will do, so that they stay in a core's cache.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace spanwise {

/// A component's number in its stretch, or a link's place there.
using Local = std::uint16_t;

/// One T for each Local. The spare ones keep neighbouring columns in different cache sets.
template <class T>
using StretchArray = std::array<T, (1 << 16) + 160>;

struct StretchLinks {
  /// Moves the links [begin, end) that are no loops down to `kept`, and returns where they end.
  std::size_t drop_loops(std::size_t begin, std::size_t end, std::size_t kept);

  StretchArray<std::uint32_t> grades;
  StretchArray<Local> sources;
  StretchArray<Local> targets;
  StretchArray<Local> places;
};

}  // namespace spanwise
