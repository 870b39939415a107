#include "graph/weights.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/parallel/parallel.hpp"
#include "support/parallel/simd.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Compensated summation, so that forests with the same weights in another order agree.
struct RealSum {
  long double rounded = 0;
  long double lost = 0;

  void operator+=(long double value) {
    const long double next = rounded + value;
    lost +=
        std::abs(rounded) >= std::abs(value) ? (rounded - next) + value : (value - next) + rounded;
    rounded = next;
  }
  void operator+=(const RealSum& other) {
    *this += other.rounded;
    lost += other.lost;
  }
};

template <class Sum, class ValueOf>
Sum sum_over(std::span<const EdgeId> edges, const ValueOf& value_of) {
  const Blocks blocks{edges.size()};
  std::vector<Sum> sums(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    Sum sum{};
    for (std::size_t i = block.begin; i < block.end; ++i) sum += value_of(edges[i]);
    sums[block.index] = sum;
  });
  Sum total{};
  for (const Sum& sum : sums) total += sum;
  return total;
}

WeightRange range_of_block(std::span<const WeightKey> keys, WeightKey first_of_all) {
  return vectorised([=] {
    WeightKey lightest = INT64_MAX;
    WeightKey heaviest = INT64_MIN;
    std::uint64_t varying_bits = 0;
    for (const WeightKey key : keys) {
      varying_bits |= static_cast<std::uint64_t>(key ^ first_of_all);
      lightest = std::min(lightest, key);
      heaviest = std::max(heaviest, key);
    }
    return WeightRange{lightest, heaviest, varying_bits};
  });
}

}  // namespace

void Weight::append_to(std::string& out) const {
  if (!real) return append_number(out, key);
  const std::size_t start = out.size();
  append_number(out, value());
  // Digits alone would read back as an integer, which past 2^53 is another number.
  if (out.find_first_of(".e", start) == std::string::npos) out += ".0";
}

std::string Weight::text() const {
  std::string out;
  append_to(out);
  return out;
}

std::optional<Weight> parse_weight(std::string_view text) {
  if (const auto integer = parse<std::int64_t>(text)) return Weight{*integer, false};
  const auto real = parse<double>(text);
  if (!real || !std::isfinite(*real)) return std::nullopt;
  return Weight::of_real(*real);
}

std::string weight_fault(std::string_view text) {
  if (text.empty()) return "has no weight";
  return fmt::format("has the weight {}, which is not a finite number", in_quotes(text));
}

WeightRange range_of(std::span<const WeightKey> keys) {
  const Blocks blocks{keys.size()};
  std::vector<WeightRange> ranges(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    ranges[block.index] = range_of_block(keys.subspan(block.begin, block.size()), keys[0]);
  });
  WeightRange whole;
  for (const WeightRange& range : ranges) {
    whole = {std::min(whole.lightest, range.lightest), std::max(whole.heaviest, range.heaviest),
             whole.varying_bits | range.varying_bits};
  }
  return whole;
}

void Weights::push_back(Weight weight) {
  if (weight.real && !real) {
    make_real(keys);
    real = true;
  }
  keys.push_back(real ? key_of_real(weight.value()) : weight.key);
}

std::string Weights::total(std::span<const EdgeId> edges) const {
  if (!real) {
    return fmt::to_string(sum_over<__int128_t>(edges, [&](EdgeId edge) { return keys[edge]; }));
  }
  const auto sum = sum_over<RealSum>(edges, [&](EdgeId edge) { return real_of_key(keys[edge]); });
  const long double exact = sum.rounded + sum.lost;
  const auto rounded = static_cast<double>(exact);
  return std::isfinite(rounded) ? fmt::to_string(rounded) : fmt::format("{:.17g}", exact);
}

}  // namespace spanwise
