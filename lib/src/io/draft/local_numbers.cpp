#include "io/draft/local_numbers.hpp"

#include <algorithm>

#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool take_group_mark(std::string_view& text, DecimalMark decimal) {
  for (const std::string_view mark :
       {decimal == DecimalMark::point ? "," : ".", " ", "'", "\u00a0", "\u202f", "\u2019"}) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace

std::optional<Weight> parse_local_weight(std::string_view text, DecimalMark mark) {
  if (mark == DecimalMark::point) {
    if (const auto weight = parse_weight(text)) return weight;
  }
  std::string plain;
  for (const std::string_view sign : {"+", "-", "\u2212"}) {
    if (!plain.empty() || !text.starts_with(sign)) continue;
    plain = sign == "+" ? "+" : "-";
    text.remove_prefix(sign.size());
  }
  const std::string_view leading = take_digits(text);
  plain += leading;
  while (take_group_mark(text, mark)) {
    const std::string_view group = take_digits(text);
    if (leading.empty() || leading.size() > 3 || leading[0] == '0' || group.size() != 3) {
      return std::nullopt;
    }
    // Nobody groups the digits before an exponent, so 1.200E+03 has a decimal point.
    if (text.find_first_of("eE") != std::string_view::npos) return std::nullopt;
    plain += group;
  }
  const std::size_t fraction = plain.size();
  plain += text;
  if (text.starts_with(static_cast<char>(mark))) plain[fraction] = '.';
  return parse_weight(plain);
}

bool has_doubtful_point(std::string_view text) {
  return text.find('.') != std::string_view::npos && parse_weight(text) &&
         parse_local_weight(text, DecimalMark::comma);
}

MarkGuess guess_decimal_mark(const TextColumn& values, bool points_may_group) {
  std::optional<DecimalMark> proven;
  std::optional<std::size_t> doubtful;
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::string_view text = trim(values[row]);
    if (text.find_first_of(".,") == std::string_view::npos) continue;
    const bool as_point = parse_local_weight(text, DecimalMark::point).has_value();
    const bool as_comma = parse_local_weight(text, DecimalMark::comma).has_value();
    if (as_point != as_comma) {
      const DecimalMark mark = as_point ? DecimalMark::point : DecimalMark::comma;
      if (proven && proven != mark) return {mark, row};
      proven = mark;
    } else if (as_point && !doubtful && (points_may_group || text.find(',') != std::string::npos)) {
      doubtful = row;
    }
  }
  return proven ? MarkGuess{*proven} : MarkGuess{DecimalMark::point, doubtful};
}

}  // namespace spanwise
