// Numbers as spreadsheets write them: "152,5", "1.234,5", "1,234.5", "1 234".
#pragma once

#include <optional>
#include <string_view>

#include "graph/names.hpp"
#include "graph/weights.hpp"

namespace spanwise {

enum class DecimalMark : char { point = '.', comma = ',' };

/// Digits may be grouped in threes by the other mark, a space or an apostrophe.
std::optional<Weight> parse_local_weight(std::string_view text, DecimalMark mark);

/// As "1.200" is, which may be 1.2 or 1200.
bool has_doubtful_point(std::string_view text);

struct MarkGuess {
  DecimalMark mark = DecimalMark::point;
  /// A row that could be read both ways, or that contradicts an earlier one.
  std::optional<std::size_t> doubtful_row{};
};

/// The one mark that fits a whole column. "1.234" alone is a fraction unless `points_may_group`.
MarkGuess guess_decimal_mark(const TextColumn& values, bool points_may_group);

}  // namespace spanwise
