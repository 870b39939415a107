#include "experiment/verify.hpp"

#include "forest/reference/verifier.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {

Verification verify(const GraphData& graph, std::span<const EdgeId> forest,
                    const VerifyOptions& options, const Observer& observer) {
  const StopScope stop(observer.stop);
  const ThreadCount threads(options.threads);
  const auto objective =
      options.spanning ? std::nullopt : std::optional(objective_of(options.maximum));
  Verification result;
  result.claim = options.spanning ? "" : options.maximum ? "maximum " : "minimum ";
  result.claim += "spanning forest";
  for (const EdgeId edge : forest) {
    if (edge < graph.edges.size()) continue;
    result.fault = fmt::format("the graph has no edge {}", edge);
    return result;
  }
  result.total_weight_text = graph.weights.total(forest);
  if (options.transcript.empty()) {
    result.fault = find_forest_fault(graph, forest, objective).value_or("");
    return result;
  }
  const InputFile transcript(options.transcript, observer);
  try {
    TranscriptProof proof =
        check_transcript(transcript, graph.weights.keys, forest, objective, &graph);
    result.answers = proof.answers;
    result.assumed_edges = std::move(proof.assumed);
  } catch (const InputError& fault) {
    if (fault.file() != transcript.name()) throw;
    result.fault = fault.what();
  }
  return result;
}

}  // namespace spanwise
