// Times several ways to one answer, in turns, and prints each as a ratio to the first.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace spanwise::bench {

struct Finish {
  /// Nothing for a yardstick that computes no forest.
  std::optional<double> total{};
  /// Of another process. Otherwise it is what this process grew by.
  std::optional<std::uint64_t> peak_memory{};
  /// Of a peer that times itself, and so leaves out its start and its own graph's making.
  std::optional<double> seconds{};
};

/// What the clock runs for. It returns the rest of the work, such as adding up the weights.
using Attempt = std::function<std::function<Finish()>()>;

struct Contender {
  std::string name;
  Attempt attempt;
};

struct Standing {
  double seconds;  ///< The median.
  std::uint64_t peak_memory;
};

/// Throws Error if two totals differ.
std::vector<Standing> measure(const std::vector<Contender>& contenders);
void hold_contest(const std::string& title, const std::vector<Contender>& contenders);

/// One round only, for a test of the benchmarks themselves.
void hurry();

/// Runs a program, and takes the total from its output if that is a record.
Attempt program(std::vector<std::string> words);

}  // namespace spanwise::bench
