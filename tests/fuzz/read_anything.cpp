#include "fuzz/read_anything.hpp"

#include <unistd.h>
#include <filesystem>
#include <fstream>
#include "batch/plan.hpp"
#include "experiment/verify.hpp"
#include "forest/reference/verifier.hpp"
#include "io/osm/osm_places.hpp"
#include "io/readers.hpp"
#include "io/sites/read_sites.hpp"
#include "io/source/lines.hpp"
#include "matroid/transcript/journal.hpp"
#include "oracles/constraint.hpp"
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
  if (format == "geojson" && input.stored().size() % 2 == 0) {
    settings.join = "crossings";
    settings.snap = "0.5";
  }
  const GraphData graph = load_graph(input, settings);
  for (const Edge edge : graph.edges) {
    if (edge.source == edge.target || std::max(edge.source, edge.target) >= graph.vertex_count)
      throw std::logic_error("a bad edge");
  }
  if (graph.edges.size() != graph.weights.keys.size())
    throw std::logic_error("edges without weights");
  if (const OsmPass pass = osm_pass_for(format)) {
    // The samples have roads, and the fuzzer may make up buildings.
    const OsmTagFilter filter{input.stored().size() % 2 == 0 ? "highway" : "building"};
    for (const OsmPlace& found : find_osm_places(input, pass, filter, {}).places) {
      if (!found.place.in_degrees()) throw std::logic_error("a site that is nowhere");
    }
  }
  if (graph.vertex_count > 10'000) return;
  const auto forest = parallel_forest(ForestProblem::of(graph, Objective::minimum));
  if (find_forest_fault(graph, forest, Objective::minimum))
    throw std::logic_error("a wrong forest");
}

// For the parsers that take a path. The folder also holds what the sample plan names.
class FuzzFolder {
 public:
  FuzzFolder() {
    std::filesystem::create_directory(path_);
    std::filesystem::copy(SPANWISE_SOURCE_DIR "/tests/samples/kite/kite.gr", path_);
    std::filesystem::copy(SPANWISE_SOURCE_DIR "/tests/samples/v1/forest.csv", path_);
  }
  ~FuzzFolder() { std::filesystem::remove_all(path_); }

  static std::string file_with(std::string_view bytes) {
    static const FuzzFolder folder;
    std::string file = folder.path_ / "input";
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
  }

 private:
  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / fmt::format("spanwise-fuzz-{}", getpid());
};

// A tab after its letter keeps a line off the fast path, and must change nothing else.
void compare_dimacs_paths(std::string_view bytes) {
  std::string fast(bytes);
  fast.append("\nc").append(200, ' ');
  std::string slow = fast;
  for (std::size_t at = 0; (at = slow.find("\na ", at)) != std::string::npos;) slow[at += 2] = '\t';
  const auto read = [](std::string_view text) -> std::optional<std::string> {
    try {
      const GraphData graph = load_graph(InputFile::of_bytes("fuzz", text), {{.format = "dimacs"}});
      std::string edges;
      for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) edges += graph.describe(edge);
      return edges;
    } catch (const Error&) {
      return std::nullopt;
    }
  };
  const auto edges = read(fast);
  if (edges != read(slow)) throw std::logic_error("the fast path reads another graph");
  if (!edges) throw Error("refused by both");
}

void read_journal(std::string_view bytes) {
  const JournalSubject sample{{"graph", "5 vertices, 6 edges, ffe35bed4de9cfe442169253f4749b9c"},
                              {"algorithm", "kruskal"},
                              {"k", ""},
                              {"maximum", "no"},
                              {"trust-rejections", "no"},
                              {"dirty", ""},
                              {"clean", "exec:spanwise oracle kite.gr"}};
  Journal::Answers answers;
  if (Journal::parse_into(answers, bytes, "fuzz", sample) > bytes.size())
    throw std::logic_error("more was read than there is");
}

}  // namespace

std::vector<std::string> fuzz_targets() {
  std::vector<std::string> targets = names_in(input_formats());
  std::erase(targets, "gdal");  // It is not ours.
  targets.insert(targets.end(), {"dimacs-paths", "coordinates", "clusters", "capacities", "plan",
                                 "journal", "transcript", "protocol", "sites"});
  return targets;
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
    } else if (target == "sites") {
      // Points are refused for a graph without coordinates, before their cells are read.
      static const GraphData placed =
          load_graph(SPANWISE_SOURCE_DIR "/tests/cases/sites/streets.geojson");
      const GraphData& graph = bytes.size() % 4 < 2 ? kite : placed;
      const SiteList list = read_sites(input, graph, {});
      if (bytes.size() % 2 == 1) list.numbers("revenue", "prize");
      for (const ChosenSite& site : list.sites) {
        if (site.vertex == kNoVertex ? !site.place.known() : site.vertex >= graph.vertex_count)
          throw std::logic_error("a site that is nowhere");
      }
    } else if (target == "protocol") {
      OracleServer server(kite);
      for (LineReader lines(input); lines.next();) server.answer(lines.line());
    } else if (target == "dimacs-paths") {
      compare_dimacs_paths(bytes);
    } else if (target == "journal") {
      read_journal(bytes);
    } else if (target == "plan") {
      read_plan(FuzzFolder::file_with(bytes));
    } else if (target == "clusters") {
      parse_dirty("cluster:file=" + FuzzFolder::file_with(bytes)).checked_edges({kite});
    } else if (target == "capacities") {
      ConstraintSpec("source:cap=1,caps=" + FuzzFolder::file_with(bytes), false).apply({kite});
    } else if ((is_any_of(target, {"stp", "tntp", "tsplib"})) && claims_much(input.head())) {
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
