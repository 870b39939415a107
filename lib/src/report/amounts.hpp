// Lengths and money, rounded for reading.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/graph_data.hpp"

namespace spanwise {

std::string readable_amount(double value);
/// The amounts and then their sum, rounded so that what is shown adds up. None is negative.
std::vector<std::string> readable_sum(std::span<const double> amounts, bool is_money);
/// "$1,200" for a sign, and "CHF 1,200" for a code.
std::string with_currency(std::string_view currency, std::string_view amount);

/// Whether its coordinates give its edges lengths.
bool has_lengths(const GraphData& graph);
/// " m" or " ft", or nothing if the unit of its lengths is not known.
std::string_view length_suffix(const GraphData& graph);

}  // namespace spanwise
