// The records of many runs, as a batch's store gives them and its report takes them.
#pragma once

#include <cstddef>
#include <vector>

#include "experiment/record.hpp"

namespace spanwise {

struct BatchResults {
  std::vector<Record> stored;   ///< In the plan's order, and then those of earlier plans.
  std::vector<Record> missing;  ///< Orders.
  std::size_t outdated = 0;     ///< Runs on inputs that have changed since, and that were left out.
};

}  // namespace spanwise
