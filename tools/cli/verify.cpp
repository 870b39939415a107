#include "experiment/verify.hpp"

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "forest/forest.hpp"
#include "problems/verify_plan.hpp"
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

bool fits_as_read(const InputFile& forest, const GraphData& graph, const VerifyOptions& options) {
  try {
    return static_cast<bool>(
        verify(graph, read_forest(forest.without_notes(), graph), options, {}));
  } catch (const InputError&) {
    return false;
  }
}

// What an earlier version stored is checked against the graph as that version read it.
void read_as_it_was_solved(LoadedGraph& graph, ReadSettings reading, const InputFile& forest,
                           const VerifyOptions& options) {
  // Version 0.1 had no --existing, so at most one of them applies.
  reading.as_version_0_2 = !reading.existing.empty();
  reading.as_version_0_1 = !reading.as_version_0_2 && graph.data.provenance.differs_from_0_1;
  if (!reading.as_version_0_1 && !reading.as_version_0_2) return;
  if (fits_as_read(forest, graph.data, options)) return;
  GraphData as_then = load_graph(graph.file.without_notes(), reading);
  if (fits_as_read(forest, as_then, options)) graph.data = std::move(as_then);
}

// Without --sites, a file's terminals are meant if the tree is too small to span, and ends in them.
bool is_for_terminals(const GraphData& graph, std::span<const EdgeId> forest,
                      const VerifyOptions& options) {
  if (graph.terminals.empty() || options.maximum || options.spanning || options.trees ||
      options.max_weight || !options.transcript.empty() ||
      forest.size() >= parallel_forest(ForestProblem::of(graph, Objective::minimum)).size())
    return false;
  std::vector<std::size_t> degrees(graph.vertex_count, 0);
  for (const EdgeId edge : forest) {
    ++degrees[graph.edges[edge].source];
    ++degrees[graph.edges[edge].target];
  }
  for (const ChosenSite& terminal : graph.terminals) degrees[terminal.vertex] = 0;
  return std::find(degrees.begin(), degrees.end(), 1) == degrees.end();
}

int verify_sites(const Arguments& arguments, LoadedGraph loaded, ReadSettings reading,
                 const InputFile& file) {
  auto graph = std::make_shared<const GraphData>(std::move(loaded.data));
  const auto graph_by = [&](RulesOf rules) {
    if (rules == RulesOf::today || !arguments.has("existing")) return graph;
    reading.as_version_0_2 = true;
    return std::make_shared<const GraphData>(load_graph(loaded.file.without_notes(), reading));
  };
  const PlanVerdict verdict =
      verify_plan_file(graph_by, file, site_options_of(arguments), console());
  const Verification& proof = verdict.proof;
  if (!proof) file.fail(0, proof.fault);
  const std::string objective =
      proof.prizes_left_out == 0
          ? proof.total_weight_text
          : fmt::to_string(parse<double>(proof.total_weight_text).value_or(0) +
                           proof.prizes_left_out);
  print(
      arguments.has("json")
          ? fmt::format(
                R"({{"result": "{}", "forest_edges": {}, "total_weight": {}, "objective": {}}})"
                "\n",
                proof.claim, verdict.edges, proof.total_weight_text, objective)
          : fmt::format("{} is a {} of {}: {}, total weight {}{}.\nThis does not prove that it is "
                        "the cheapest.\n",
                        file.name(), proof.claim, graph->provenance.short_name(),
                        counted(verdict.edges, "edge"), grouped_digits(proof.total_weight_text),
                        proof.prizes_left_out > 0 ? fmt::format(", objective {}", objective) : ""));
  return 0;
}

int run_verify(const Arguments& arguments) {
  const VerifyOptions options{arguments.has("maximum"),     arguments.has("spanning"),
                              arguments.text("transcript"), 0,
                              trees_of(arguments),          max_weight_of(arguments)};
  ReadSettings reading = read_settings(arguments);
  const auto is_given = [&](const SiteOption& option) { return arguments.has(option.name); };
  const bool has_sites = std::any_of(site_options().begin(), site_options().end(), is_given);
  for (const std::string_view flag : {"maximum", "spanning", "transcript", "trees", "max-weight"}) {
    if (arguments.has(flag) && has_sites)
      throw SettingError(fmt::format("--{} does not go with sites", flag));
  }
  reading.needs.coordinates = may_need_coordinates(site_options_of(arguments));
  LoadedGraph graph = load(arguments.operands[0], reading);
  const InputFile file(arguments.operands[1], console());
  if (has_sites) return verify_sites(arguments, std::move(graph), reading, file);
  read_as_it_was_solved(graph, reading, file, options);
  if (graph.data.point_distance) add_listed_edges(file, graph.data);
  const std::vector<EdgeId> forest = read_forest(file, graph.data);
  if (is_for_terminals(graph.data, forest, options))
    return verify_sites(arguments, std::move(graph), reading, file);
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
          "recorded answers. With --sites it proves that a tree of `connect` reaches them.",
          with_reading(with_site_options(
              {{"maximum", "", "prove it the heaviest forest instead"},
               {"spanning", "", "prove only that it spans, as for the basis-* algorithms"},
               {"transcript", "FILE", "what `spanwise solve --transcript` recorded"},
               trees_option(),
               max_weight_option(),
               json_option()},
              kConnectProblem, SiteOption::Role::rule)),
          {},
          {"spanwise verify roads.gr forest.csv",
           "spanwise verify roads.gr forest.csv --transcript run.txt"},
          run_verify};
}

}  // namespace spanwise::cli
