// A batch's results, with repeats and seeds folded into medians and spreads.
#pragma once

#include <string>
#include <vector>

#include "experiment/batch_results.hpp"
#include "report/page.hpp"

namespace spanwise {

/// One record for each graph, strategy and thread count among the runs that did not fail.
std::vector<Record> summarise(const BatchResults& results);

std::string batch_text(const BatchResults& results);
Page batch_page(const BatchResults& results, const std::string& name);

}  // namespace spanwise
