#include "fuzz/read_anything.hpp"

#include "experiment/verify.hpp"
#include "forest/reference/verifier.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "oracles/protocol/oracle_server.hpp"
#include "support/text/text.hpp"

namespace spanwise::test {
namespace {

// A header may rightly ask for gigabytes, which is no finding.
bool claims_much(std::string_view bytes) {
  int digits = 0;
  for (const char c : bytes) {
    if (c != '\0') digits = is_digit(c) ? digits + 1 : 0;
    if (digits > 6) return true;
  }
  return false;
}

void read_as_graph(const InputFile& input, const std::string& format) {
  ReadSettings settings;
  settings.format = format;
  const GraphData graph = load_graph(input, settings);
  for (const Edge edge : graph.edges) {
    if (edge.source == edge.target || std::max(edge.source, edge.target) >= graph.vertex_count)
      throw std::logic_error("a bad edge");
  }
  if (graph.edges.size() != graph.weights.keys.size())
    throw std::logic_error("edges without weights");
  if (graph.vertex_count > 10'000) return;
  const auto forest = parallel_forest(ForestProblem::of(graph, Objective::minimum));
  if (find_forest_fault(graph, forest, Objective::minimum))
    throw std::logic_error("a wrong forest");
}

}  // namespace

std::vector<std::string> fuzz_targets() {
  return {"dimacs", "stp",     "metis", "mtx",         "graphml",    "gml",
          "sndlib", "geojson", "edges", "coordinates", "transcript", "protocol"};
}

bool read_anything(std::string_view target, std::string_view bytes) {
  static const GraphData kite = load_graph(SPANWISE_SOURCE_DIR "/tests/samples/kite/kite.gr");
  try {
    const InputFile input = InputFile::of_bytes("fuzz", bytes);
    if (target == "transcript") {
      check_transcript(input, kite.weights.keys, std::vector<Element>{0, 2, 4, 5},
                       Objective::minimum);
    } else if (target == "coordinates") {
      GraphData graph = kite;
      read_coordinates(input, graph);
    } else if (target == "protocol") {
      OracleServer server(kite);
      for (LineReader lines(input); lines.next();) server.answer(lines.line());
    } else if (target == "stp" && claims_much(input.head())) {
      return false;
    } else {
      // The edge list is also what recognition falls back on, so that target covers recognition.
      read_as_graph(input, target == "edges" ? "" : std::string(target));
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace spanwise::test
