// --factor and --existing.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/draft/draft.hpp"

namespace spanwise {

struct Factor {
  std::string attribute;
  std::vector<std::string> values;
  std::optional<Weight> times;  ///< Nothing for "never".
};

/// Of "ATTR=VALUE:F". Throws SettingError.
Factor parse_factor(std::string_view text);

/// A flag for each edge that the file of --existing covers. Between points, it adds those edges.
Flags existing_edges(GraphData& graph, const InputFile& input, const ReadSettings& settings);

}  // namespace spanwise
