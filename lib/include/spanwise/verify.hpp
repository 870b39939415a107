// Proofs that a forest is spanning and best, as `spanwise verify` gives them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "spanwise/forest.hpp"

namespace spanwise {

/// Each field is the command-line flag of the same name.
struct VerifyOptions {
  bool maximum = false;
  bool spanning = false;
  std::string transcript{};
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
  std::optional<VertexId> trees{};
  std::optional<double> max_weight{};
};

struct Verification {
  std::string fault;  ///< Why the edges are not what they should be. Empty if they are.
  std::string claim;  ///< Such as "minimum spanning forest".
  std::string total_weight_text;
  std::uint64_t answers = 0;          ///< How many the transcript has.
  std::vector<EdgeId> assumed_edges;  ///< The rejections that it takes on trust.
  double prizes_left_out = 0;         ///< Of the sites that a network to sites does not reach.

  explicit operator bool() const { return fault.empty(); }
};

/// Wrong edges and a transcript that proves nothing are a `fault`, and throw nothing.
Verification verify(const Graph& graph, std::span<const EdgeId> forest,
                    const VerifyOptions& options = {}, const Observer& observer = {});

/// The ids of the edges that a forest file lists. Throws InputError for one that the graph lacks.
/// Of the options, only `maximum` and `threads` count.
std::vector<EdgeId> read_forest(const Graph& graph, const std::string& path,
                                const VerifyOptions& options = {}, const Observer& observer = {});

}  // namespace spanwise
