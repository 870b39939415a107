#include "report/amounts.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>

#include "io/layer/crs.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Beyond this, a double no longer holds every whole number.
constexpr double kLargestPlainAmount = 1e15;

bool is_whole_amount(double value) { return value == std::floor(value); }

bool needs_no_exponent(double value) {
  return value < kLargestPlainAmount && (is_whole_amount(value) || value >= 1);
}

int usual_decimals(double value) { return value < 1000 ? 2 : 1; }

std::string with_decimals(double value, int decimals) {
  return grouped_digits(fmt::format("{:.{}f}", value, decimals));
}

}  // namespace

std::string readable_amount(double value) {
  if (!needs_no_exponent(value)) return fmt::format("{:.6g}", value);
  return with_decimals(value, is_whole_amount(value) ? 0 : usual_decimals(value));
}

// The method of largest remainders: all are rounded down, and those that lost most get the rest.
std::vector<std::string> readable_sum(std::span<const double> amounts, bool is_money) {
  const double sum = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  std::vector<std::string> texts;
  if (!needs_no_exponent(sum)) {
    for (const double amount : amounts) texts.push_back(readable_amount(amount));
    texts.push_back(readable_amount(sum));
    return texts;
  }
  const int fraction = is_money ? 2 : usual_decimals(sum);
  const int decimals = std::ranges::all_of(amounts, is_whole_amount) ? 0 : fraction;
  const double scale = std::pow(10, decimals);
  std::vector<double> steps;
  for (const double amount : amounts) steps.push_back(std::floor(amount * scale));
  std::vector<std::size_t> by_loss(amounts.size());
  std::iota(by_loss.begin(), by_loss.end(), std::size_t{0});
  std::ranges::stable_sort(by_loss, {},
                           [&](std::size_t at) { return steps[at] - amounts[at] * scale; });
  const double all_steps = std::round(sum * scale);
  double missing = all_steps - std::accumulate(steps.begin(), steps.end(), 0.0);
  for (const std::size_t at : by_loss) {
    if (missing < 1) break;
    steps[at] += 1;
    missing -= 1;
  }
  steps.push_back(all_steps);
  for (const double count : steps) texts.push_back(with_decimals(count / scale, decimals));
  return texts;
}

std::string with_currency(std::string_view currency, std::string_view amount) {
  const bool is_code =
      !currency.empty() && std::isalpha(static_cast<unsigned char>(currency.back())) != 0;
  return fmt::format("{}{}{}", currency, is_code ? " " : "", amount);
}

bool has_lengths(const GraphData& graph) {
  return has_coordinates(graph) && !graph.coordinates_are_drawn;
}

std::string_view length_suffix(const GraphData& graph) {
  if (!has_lengths(graph) || !(graph.crs.is_plane() || is_in_degrees(graph))) return "";
  const std::string unit = unit_of(graph);
  return unit == "metres" ? " m" : unit == "feet" ? " ft" : "";
}

}  // namespace spanwise
