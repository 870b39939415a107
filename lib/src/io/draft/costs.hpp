// --factor and --existing.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/draft/draft.hpp"
#include "io/draft/edge_filter.hpp"

namespace spanwise {

struct Factor : EdgeFilter {
  std::optional<Weight> times;  ///< Nothing for "never".
};

/// Of "ATTR=VALUE:F". Throws SettingError.
Factor parse_factor(std::string_view text);

}  // namespace spanwise
