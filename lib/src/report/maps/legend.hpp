// What the map for browsers and the still one agree on.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/write.hpp"

namespace spanwise {

struct MarkStyle {
  std::string_view name;
  std::string_view colour;
};

/// In the order of MapMark::Kind. They differ in lightness too, for those who see few colours.
constexpr MarkStyle kMarkStyles[] = {{"connected", "#0072b2"},
                                     {"unprofitable", "#e6b800"},
                                     {"too far", "#cc79a7"},
                                     {"unreachable", "#111111"},
                                     {"root", "#d62718"}};

/// "unreachable: 43". Empty if no mark is of that kind.
std::string legend_of_marks(std::span<const MapMark> marks, MapMark::Kind kind);
/// Their length, as in "12.4 km". Where coordinates give no lengths, their number.
std::string extent_of_edges(const GraphData& graph, std::span<const EdgeId> edges);

/// The lines of a tree are as wide as their demand says, in a few steps.
struct DemandWidths {
  explicit DemandWidths(const Subgraph& edges);

  /// For each step, how many times wider than the thinnest line it is.
  static constexpr double kFactors[] = {1, 1.4, 1.9, 2.5, 3.2, 4};

  std::vector<std::uint8_t> steps;  ///< By edge. Empty if no edge has a demand.
  std::string legend;
};

}  // namespace spanwise
