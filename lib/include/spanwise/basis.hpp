// The two-oracle algorithms on any matroid.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "spanwise/oracle.hpp"

namespace spanwise {

/// Each field is the command-line flag of the same name.
struct BasisOptions {
  std::string algorithm{};  ///< Empty picks the default.
  std::optional<std::uint32_t> k{};
  bool maximum = false;
  bool trust_rejections = false;
  std::optional<double> clean_cost{};
  std::string transcript{};  ///< A file to write, which must not exist.
  unsigned threads = 0;      ///< 0 leaves the choice to OpenMP.
  Observer observer{};
  std::string journal{};
};

struct CallCounts {
  std::uint64_t clean_calls = 0;
  std::uint64_t dirty_calls = 0;
  std::uint64_t bound = 0;          ///< The algorithm's proven ceiling on clean_calls for this run.
  std::uint64_t dirty_rank = 0;     ///< The size of the predicted basis.
  std::uint64_t additions = 0;      ///< Elements of the result that were not predicted.
  std::uint64_t removals = 0;       ///< Predicted elements that are not in the result.
  std::uint64_t clean_rounds = 0;   ///< The waits for answers. With one job, as many as the calls.
  std::uint64_t journal_calls = 0;  ///< Those of the clean calls that the journal answered.
};

struct Basis {
  std::vector<Element> elements;  ///< Ascending.
  CallCounts counts;
  bool optimal = true;  ///< False for the basis-* algorithms, which ignore weights.
};

/// The lightest basis of the matroid behind `clean`, whose element e weighs weights[e].
/// `predicted` may be any set: a bad one costs calls, and never the result. With trust_rejections
/// you promise that each other element is dependent with the predicted ones before it.
Basis find_basis(std::span<const double> weights, Oracle& clean, std::span<const Element> predicted,
                 const BasisOptions& options = {});

/// The same, predicting the greedy set of `dirty`, which may be any downward-closed system.
/// With trust_rejections you promise that what `dirty` calls dependent is so.
Basis find_basis(std::span<const double> weights, Oracle& clean, Oracle& dirty,
                 const BasisOptions& options = {});

/// Throws InputError unless the answers in the transcript prove `basis` to be what it says it is.
/// Returns the elements whose rejection the proof takes on trust.
std::vector<Element> verify_transcript(const std::string& path, std::span<const double> weights,
                                       const Basis& basis, bool maximum = false,
                                       unsigned threads = 0);

}  // namespace spanwise
