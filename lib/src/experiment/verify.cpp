#include "experiment/verify.hpp"

#include "forest/cutting.hpp"
#include "forest/reference/verifier.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// It must be the minimum forest of the edges that are lighter than its heaviest, and of its own.
// And unless it has just the trees that were asked for, no allowed edge may join two of them.
std::optional<std::string> find_fault_of_cut(const GraphData& graph, std::span<const EdgeId> forest,
                                             const Cutting& cutting) {
  Flags chosen = filled<std::uint8_t>(graph.edges.size(), 0);
  WeightKey heaviest = INT64_MIN;
  for (const EdgeId edge : forest) {
    if (!cutting.allows(graph.weights[edge]))
      return graph.describe(edge) + " is heavier than --max-weight";
    chosen[edge] = 1;
    heaviest = std::max(heaviest, graph.weights.keys[edge]);
  }
  const std::size_t trees = count_components(graph, forest);
  const std::size_t wanted = std::min(graph.vertex_count, cutting.trees.value_or(0));
  if (trees < wanted)
    return fmt::format("it has {}, and not {}", counted(trees, "tree"), grouped(wanted));
  GraphData rivals = graph;
  for (EdgeId edge = 0; edge < chosen.size(); ++edge) {
    const bool counts =
        trees == wanted ? graph.weights.keys[edge] < heaviest : cutting.allows(graph.weights[edge]);
    if (chosen[edge] == 0 && !counts) rivals.edges[edge].target = rivals.edges[edge].source;
  }
  return find_forest_fault(rivals, forest, Objective::minimum);
}

}  // namespace

Verification verify(const GraphData& graph, std::span<const EdgeId> forest,
                    const VerifyOptions& options, const Observer& observer) {
  const StopScope stop(observer.stop);
  const ThreadCount threads(options.threads);
  const auto objective =
      options.spanning ? std::nullopt : std::optional(objective_of(options.maximum));
  const Cutting cutting{options.trees, options.max_weight};
  cutting.check(options.transcript.empty() ? objective : std::nullopt);
  if (graph.point_distance && options.maximum)
    throw Error("for points, only a minimum tree can be verified");
  Verification result;
  result.claim = options.spanning ? "" : options.maximum ? "maximum " : "minimum ";
  result.claim += cutting.cuts() ? "cut forest" : "spanning forest";
  for (const EdgeId edge : forest) {
    if (edge < graph.edges.size()) continue;
    result.fault = fmt::format("the graph has no edge {}", edge);
    return result;
  }
  result.total_weight_text = graph.weights.total(forest);
  if (options.transcript.empty()) {
    result.fault = (cutting.cuts() ? find_fault_of_cut(graph, forest, cutting)
                                   : find_forest_fault(graph, forest, objective))
                       .value_or("");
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
