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

}  // namespace spanwise
