// NumPy arrays, in and out.
#pragma once

#include <nanobind/ndarray.h>

#include <memory>
#include <vector>

#include "calling.hpp"
#include "spanwise/graph.hpp"

namespace spanwise::python {

using AnyColumn = nb::ndarray<nb::ro, nb::ndim<1>, nb::device::cpu>;
using Places = nb::ndarray<const double, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
using EdgeIds = nb::ndarray<const EdgeId, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class... Numbers>
Column column_among(const AnyColumn& array) {
  Column column;
  const auto bytes = static_cast<std::ptrdiff_t>(array.itemsize());
  ((array.dtype() == nb::dtype<Numbers>() ? column = {static_cast<const Numbers*>(array.data()),
                                                      array.size(), array.stride(0) * bytes}
                                          : column),
   ...);
  if (!column.given()) throw SettingError("an array must hold integers or floating-point numbers");
  return column;
}

inline Column column_of(const AnyColumn& array) {
  return column_among<double, float, std::int64_t, std::int32_t, std::int16_t, std::int8_t,
                      std::uint64_t, std::uint32_t, std::uint16_t, std::uint8_t>(array);
}

inline std::vector<Location> locations_of(const Places& places) {
  std::vector<Location> locations(places.shape(0));
  for (std::size_t at = 0; at < locations.size(); ++at)
    locations[at] = {places(at, 0), places(at, 1)};
  return locations;
}

/// An array that NumPy allocates and owns. `fill` gets its memory.
template <class Number, class Fill>
nb::object new_array(std::size_t size, const Fill& fill) {
  nb::object array = nb::module_::import_("numpy").attr("empty")(
      size, std::is_floating_point_v<Number> ? "float64" : "int64");
  static_assert(sizeof(Number) == 8);
  Number* first = nb::cast<nb::ndarray<Number, nb::c_contig>>(array, false).data();
  const nb::gil_scoped_release no_gil;
  fill(first);
  return array;
}

template <class Range>
nb::object integers(const Range& values) {
  return new_array<std::int64_t>(values.size(), [&](std::int64_t* out) {
    for (const auto value : values) *out++ = static_cast<std::int64_t>(value);
  });
}

inline nb::object pairs(const std::vector<Location>& locations) {
  return new_array<double>(2 * locations.size(),
                           [&](double* out) {
                             for (const auto& [east, north] : locations)
                               *out++ = east, *out++ = north;
                           })
      .attr("reshape")(-1, 2);
}

}  // namespace spanwise::python
