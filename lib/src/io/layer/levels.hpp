// The attributes that say on which level a line lies, as OpenStreetMap's `layer` does.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "io/layer/layer.hpp"

namespace spanwise {

/// For each such attribute in which the lines differ, its value for each line. An empty value is
/// level 0, and one that is no number, such as the "0;1" of stairs, is NaN.
std::vector<std::vector<double>> levels_of_lines(const Layer& layer,
                                                 std::span<const std::uint32_t> feature_of_line);

/// Warns if a bridge or a tunnel was joined to another line where both pass on. The graph's edges
/// are the pieces of the lines in their order, and `features` has the feature of each.
void warn_of_joined_bridges(const Layer& layer, const GraphData& graph,
                            std::span<const std::uint32_t> features);

}  // namespace spanwise
