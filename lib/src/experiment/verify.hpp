// Checks of stored results.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "forest/forest.hpp"
#include "io/source/input_file.hpp"
#include "spanwise/oracle.hpp"
#include "spanwise/verify.hpp"

namespace spanwise {

/// The edges of `graph` that a forest file lists. Throws InputError for one that it does not have.
std::vector<EdgeId> read_forest(const InputFile& file, const GraphData& graph);

/// Of the complete graph on points, `graph` holds one minimum tree. This adds the edges that the
/// file lists, so that another can be checked against it.
void add_listed_edges(const InputFile& file, GraphData& graph);

Verification verify(const GraphData& graph, std::span<const EdgeId> forest,
                    const VerifyOptions& options, const Observer& observer);

struct TranscriptProof {
  std::uint64_t answers = 0;
  std::vector<Element> assumed;  ///< Taken on trust to be spanned by earlier elements.
};

/// Throws InputError unless the transcript's answers prove that `basis` is a basis, and the best
/// one for the objective if there is one. It looks at the ends of edges only to check what was
/// taken on trust, and only if it is given the graph.
TranscriptProof check_transcript(const InputFile& transcript, std::span<const WeightKey> weights,
                                 std::span<const Element> basis, std::optional<Objective> objective,
                                 const GraphData* graph = nullptr);

}  // namespace spanwise
