// How options are written, on the command line, in plans and in Python alike.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace spanwise {

/// What plans and Python call a flag: "missing_weight" for "missing-weight".
std::string keyword_of(std::string_view flag);

/// A time such as "10ms" or "2s". A bare number is seconds.
std::optional<double> parse_seconds(std::string_view text);

}  // namespace spanwise
