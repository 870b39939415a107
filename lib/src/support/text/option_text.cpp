#include "support/text/option_text.hpp"

#include <algorithm>

#include "support/text/text.hpp"

namespace spanwise {

std::string keyword_of(std::string_view flag) {
  std::string keyword(flag);
  std::replace(keyword.begin(), keyword.end(), '-', '_');
  return keyword;
}

std::optional<double> parse_seconds(std::string_view text) {
  for (const auto& [unit, seconds] : {std::pair<std::string_view, double>("ns", 1e-9),
                                      {"us", 1e-6},
                                      {"µs", 1e-6},
                                      {"ms", 1e-3},
                                      {"s", 1},
                                      {"min", 60},
                                      {"", 1}}) {
    if (!text.ends_with(unit)) continue;
    const auto value = parse<double>(trim(text.substr(0, text.size() - unit.size())));
    return value >= 0 && value < 1e15 ? std::optional(*value * seconds) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace spanwise
