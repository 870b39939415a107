#include "api/columns.hpp"

#include <cmath>
#include <cstring>

#include "support/parallel/simd.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

template <class Number>
Number number_at(const char* first, std::ptrdiff_t offset) {
  Number number;  // A field of a packed record need not be aligned.
  std::memcpy(&number, first + offset, sizeof number);
  return number;
}

// Returns whether the rule allows all. A loop that could throw would not be vectorised.
template <class Number, class Rule, class Result>
bool convert_all(const char* first, std::ptrdiff_t stride, std::ptrdiff_t count, Result* out) {
  unsigned faults = 0;
  for (std::ptrdiff_t at = 0; at < count; ++at) {
    const auto number = number_at<Number>(first, at * stride);
    faults |= Rule::allows(number) ? 0U : 1U;
    out[at] = Rule::convert(number);
  }
  return faults == 0;
}

template <class Number, class Rule, class Result>
void convert_as(Column column, Block block, const Rule& rule, Result* out) {
  const std::ptrdiff_t stride = column.stride();
  const char* first =
      static_cast<const char*>(column.data()) + static_cast<std::ptrdiff_t>(block.begin) * stride;
  const auto count = static_cast<std::ptrdiff_t>(block.size());
  const auto convert_packed = [=] {
    return convert_all<Number, Rule>(first, sizeof(Number), count, out);
  };
  if (stride == sizeof(Number) ? vectorised(convert_packed)
                               : convert_all<Number, Rule>(first, stride, count, out))
    return;
  for (std::ptrdiff_t at = 0; at < count; ++at) {
    const auto number = number_at<Number>(first, at * stride);
    if (!Rule::allows(number))
      throw SettingError(
          rule.fault(block.begin + static_cast<std::size_t>(at), static_cast<double>(number)));
  }
}

template <class... Numbers, class Rule, class Result>
void convert_by_width(Column column, Block block, const Rule& rule, Result* out) {
  ((column.width() == sizeof(Numbers) ? convert_as<Numbers>(column, block, rule, out) : void()),
   ...);
}

// Writes what `rule` makes of a block of the column's numbers, from `out` on.
template <class Rule, class Result>
void convert(Column column, Block block, const Rule& rule, Result* out) {
  if (column.kind() == Column::Kind::real)
    return convert_by_width<float, double>(column, block, rule, out);
  if (column.kind() == Column::Kind::signed_integer)
    return convert_by_width<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(column, block,
                                                                                   rule, out);
  convert_by_width<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(column, block, rule,
                                                                              out);
}

// For vertices and offsets.
struct IndexRule {
  template <class Number>
  static bool allows(Number number) {
    if constexpr (std::is_integral_v<Number>) {
      return static_cast<std::uint64_t>(+number) <= kGraphLimit;
    } else {
      return number >= 0 && number <= double{kGraphLimit} && std::trunc(number) == number;
    }
  }
  template <class Number>
  static std::uint32_t convert(Number number) {
    return std::is_integral_v<Number> || allows(number) ? static_cast<std::uint32_t>(+number) : 0;
  }
  std::string fault(std::size_t at, double value) const {
    return fmt::format("{} {} is {}, not a whole number from 0 to 2^32 - 2", what, at, value);
  }

  std::string_view what;
};

struct WeightRule {
  template <class Number>
  static bool allows(Number number) {
    if constexpr (std::is_integral_v<Number>) {
      return std::in_range<WeightKey>(number);
    } else {
      return std::isfinite(number);
    }
  }
  template <class Number>
  static WeightKey convert(Number number) {
    return std::is_integral_v<Number> ? static_cast<WeightKey>(+number)
                                      : key_of_real(static_cast<double>(number));
  }
  static std::string fault(std::size_t at, double value) {
    return std::isfinite(value) ? fmt::format("weight {} is 2^63 or more", at)
                                : fmt::format("weight {} is {}, not a finite number", at, value);
  }
};

}  // namespace

void copy_indices(Column column, Block block, std::string_view what, std::uint32_t* out) {
  convert(column, block, IndexRule{what}, out);
}

Weights weights_of(Column values) {
  if (values.size() > kGraphLimit)
    throw SettingError("there are more weights than the limit of 2^32 - 2");
  Weights weights{Array<WeightKey>(values.size()), values.kind() == Column::Kind::real};
  parallel_blocks({values.size()}, [&](Block block) {
    convert(values, block, WeightRule(), &weights.keys[block.begin]);
  });
  return weights;
}

}  // namespace spanwise
