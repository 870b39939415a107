// Many strategies on one graph, as `spanwise compare` runs them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spanwise/forest.hpp"

namespace spanwise {

/// Each field is the command-line flag of the same name, and a list is that flag repeated.
struct CompareOptions {
  std::vector<std::string> dirty{};
  std::vector<std::string> snapshots{};
  std::vector<std::string> algorithms{};
  std::vector<std::uint32_t> k{};
  bool trust_rejections = false;
  std::vector<std::string> sweeps{};
  std::optional<std::uint64_t> seed{};
  std::optional<std::uint64_t> repeats{};
  std::optional<double> clean_cost{};        ///< In dirty calls.
  std::optional<double> seconds_per_call{};  ///< --clean-cost with a time.
  std::string clean{};
  std::optional<double> clean_timeout{};
  bool maximum = false;
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
  unsigned clean_jobs = 1;
};

struct CompareResult {
  std::vector<std::string> records;  ///< Each a JSON object: the best first, and then the sweeps.
  std::string csv;                   ///< The same records.
  std::string text;                  ///< What the command prints.
  std::string verdict;               ///< Which strategy wins, and when it pays.
  std::vector<std::string> skipped;  ///< The combinations that make no sense, and why.
};

/// Throws Error if a strategy's total is not that of the parallel kernel.
CompareResult compare(const Graph& graph, const CompareOptions& options = {},
                      const Observer& observer = {});

}  // namespace spanwise
