#include "experiment/verify.hpp"

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

std::string assumptions_of(const Verification& proof, const GraphData& graph) {
  constexpr std::size_t kMostListed = 20;
  if (proof.assumed_edges.empty()) return {};
  std::string text = fmt::format(
      "It assumes {}, on the promise that a cycle of the file is dependent.\nEach closes such a "
      "cycle with earlier edges that the answers show to be up:\n",
      counted(proof.assumed_edges.size(), "trusted rejection"));
  for (std::size_t at = 0; at < std::min(kMostListed, proof.assumed_edges.size()); ++at) {
    text += "  " + graph.describe(proof.assumed_edges[at]) + "\n";
  }
  return text + (proof.assumed_edges.size() > kMostListed ? "  ... (--json lists them all)\n" : "");
}

// What version 0.1 stored is checked against the graph as that version read it.
bool fits_as_read(const InputFile& forest, const GraphData& graph, const VerifyOptions& options) {
  try {
    return static_cast<bool>(
        verify(graph, read_forest(forest.without_notes(), graph), options, {}));
  } catch (const InputError&) {
    return false;
  }
}

int run_verify(const Arguments& arguments) {
  const VerifyOptions options{arguments.has("maximum"),     arguments.has("spanning"),
                              arguments.text("transcript"), 0,
                              trees_of(arguments),          max_weight_of(arguments)};
  ReadSettings reading = read_settings(arguments);
  LoadedGraph graph = load(arguments.operands[0], reading);
  const InputFile file(arguments.operands[1], console());
  if (graph.data.provenance.differs_from_0_1 && !fits_as_read(file, graph.data, options)) {
    reading.as_version_0_1 = true;
    GraphData as_then = load_graph(graph.file.without_notes(), reading);
    if (fits_as_read(file, as_then, options)) graph.data = std::move(as_then);
  }
  if (graph.data.point_distance) add_listed_edges(file, graph.data);
  const std::vector<EdgeId> forest = read_forest(file, graph.data);
  const Verification proof = verify(graph.data, forest, options, console());
  if (!proof) options.transcript.empty() ? file.fail(0, proof.fault) : throw Error(proof.fault);
  const std::string evidence =
      options.transcript.empty()
          ? ""
          : fmt::format("The transcript's {} prove this{}.\n{}", counted(proof.answers, "answer"),
                        proof.assumed_edges.empty() ? ", without the edges' ends" : "",
                        assumptions_of(proof, graph.data));

  if (arguments.has("json")) {
    std::string assumed;
    for (const EdgeId edge : proof.assumed_edges)
      append_number(assumed += assumed.empty() ? "" : ", ", edge);
    print(fmt::format(
        R"({{"result": "{}", "forest_edges": {}, "total_weight": {}, "assumed_edges": [{}]}})"
        "\n",
        proof.claim, forest.size(), proof.total_weight_text, assumed));
  } else {
    print(fmt::format("{} is a {} of {}: {}, total weight {}.\n{}", file.name(), proof.claim,
                      graph.file_name(), counted(forest.size(), "edge"),
                      grouped_digits(proof.total_weight_text), evidence));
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
                        trees_option(),
                        max_weight_option(),
                        json_option()}),
          {},
          {"spanwise verify roads.gr forest.csv",
           "spanwise verify roads.gr forest.csv --transcript run.txt"},
          run_verify};
}

}  // namespace spanwise::cli
