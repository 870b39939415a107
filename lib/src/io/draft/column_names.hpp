// What the names of columns, properties and attributes say. One rule serves every format.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/source/input_file.hpp"
#include "spanwise/graph.hpp"

namespace spanwise {

/// A name without case, spaces and punctuation.
std::string letters_of(std::string_view name);

using NamePair = std::pair<std::string_view, std::string_view>;
/// The pairs of a list such as "from/to u/v".
std::vector<NamePair> pairs_in(std::string_view list);

/// What weights are called, in order of preference.
inline constexpr std::string_view kWeightNames[] = {"weight", "length", "cost"};
bool names_a_weight(std::string_view name);

/// The columns that have one of `choices` as their name, the best choice first. Choices are
/// letters, as above.
std::vector<std::size_t> find_columns(std::span<const std::string> names,
                                      std::initializer_list<std::string_view> choices);
/// The first of those.
std::optional<std::size_t> find_column(std::span<const std::string> names,
                                       std::initializer_list<std::string_view> choices);

/// The columns that may name a point or a site, such as `id` and `name`, the best first.
std::vector<std::size_t> find_naming_columns(std::span<const std::string> names);

struct ColumnPair {
  std::size_t first;
  std::size_t second;
};

/// Where an edge's ends are: under the names that the options give, or else a usual pair.
std::optional<ColumnPair> find_ends(std::span<const std::string> names, const ReadOptions& options);
/// Says which pair was taken, if there is another.
void note_other_ends(const InputFile& input, std::span<const std::string> names, ColumnPair taken,
                     const ReadOptions& options);

struct Axes : ColumnPair {
  bool in_degrees;  ///< The names say so.
};

/// Where a point's eastward and northward coordinates are.
std::optional<Axes> find_axes(std::span<const std::string> names);
/// The same for both ends of a line, as in x1, y1, x2 and y2.
std::optional<std::pair<Axes, Axes>> find_axes_of_ends(std::span<const std::string> names);

/// One column that holds both coordinates.
struct PairedAxes {
  enum class Order { untold, east_first, north_first };

  std::size_t column = 0;
  Order order = Order::untold;
  bool in_degrees = false;
};
/// By its name alone, such as "lat_lon" or "coordinates".
std::optional<PairedAxes> find_paired_axes(std::span<const std::string> names);

}  // namespace spanwise
