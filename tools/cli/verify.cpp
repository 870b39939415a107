#include "experiment/verify.hpp"

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "forest/reference/verifier.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

std::string assumptions_of(const TranscriptProof& proof, const GraphData& graph) {
  constexpr std::size_t kMostListed = 20;
  if (proof.assumed.empty()) return {};
  std::string text = fmt::format("It assumes {}, each on a cycle of edges no worse than itself:\n",
                                 counted(proof.assumed.size(), "trusted rejection"));
  for (std::size_t at = 0; at < std::min(kMostListed, proof.assumed.size()); ++at) {
    text += "  " + graph.describe(proof.assumed[at]) + "\n";
  }
  return text + (proof.assumed.size() > kMostListed ? "  ... (--json lists them all)\n" : "");
}

int run_verify(const Arguments& arguments) {
  std::optional<Objective> objective =
      arguments.has("maximum") ? Objective::maximum : Objective::minimum;
  std::string claim =
      arguments.has("maximum") ? "maximum spanning forest" : "minimum spanning forest";
  if (arguments.has("spanning"))
    std::tie(objective, claim) = std::pair(std::nullopt, "spanning forest");

  const LoadedGraph graph = load(arguments.operands[0], read_settings(arguments), arguments);
  const InputFile file(arguments.operands[1], console());
  const std::vector<EdgeId> forest = read_forest(file, graph.data);
  TranscriptProof proof;
  std::string evidence;
  if (arguments.has("transcript")) {
    proof = check_transcript(InputFile(arguments.text("transcript"), console()),
                             graph.data.weights.keys, forest, objective);
    evidence = fmt::format("The transcript's {} prove this, without the edges' ends.\n{}",
                           counted(proof.answers, "answer"), assumptions_of(proof, graph.data));
  } else if (const auto fault = find_forest_fault(graph.data, forest, objective)) {
    file.fail(0, *fault);
  }

  const std::string total = graph.data.weights.total(forest);
  if (arguments.has("json")) {
    std::string assumed;
    for (const EdgeId edge : proof.assumed)
      append_number(assumed += assumed.empty() ? "" : ", ", edge);
    print(fmt::format(
        R"({{"result": "{}", "forest_edges": {}, "total_weight": {}, "assumed_edges": [{}]}})"
        "\n",
        claim, forest.size(), total, assumed));
  } else {
    print(fmt::format("{} is a {} of {}: {}, total weight {}.\n{}", file.name(), claim,
                      graph.file_name(), counted(forest.size(), "edge"), grouped_digits(total),
                      evidence));
  }
  return 0;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "GRAPH FOREST",
          "prove that a forest file is spanning and minimum",
          "Proves that FOREST spans GRAPH and is minimum, by a method that shares no code with the "
          "kernel, or names an "
          "edge that shows it is not. With --transcript the proof uses only the clean oracle's "
          "recorded answers.",
          with_reading({{"maximum", "", "prove it the heaviest forest instead"},
                        {"spanning", "", "prove only that it spans, as for the basis-* algorithms"},
                        {"transcript", "FILE", "what `spanwise solve --transcript` recorded"},
                        json_option()}),
          {},
          {"spanwise verify roads.gr forest.csv",
           "spanwise verify roads.gr forest.csv --transcript run.txt"},
          run_verify};
}

}  // namespace spanwise::cli
