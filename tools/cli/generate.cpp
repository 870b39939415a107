#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "graph/generate/generators.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

HelpSection kinds_of_graph() {
  HelpSection kinds = help_for("Kinds", generators());
  kinds.entries.emplace_back("drift",
                             "an older state of GRAPH: half of --rate of its edges missing, and as "
                             "many scaled by 0.5 to 2");
  return kinds;
}

GraphData make_graph(const std::string& kind, const Arguments& arguments) {
  GenerateOptions options;
  options.seed = arguments.count("seed", 0, UINT64_MAX).value_or(options.seed);
  if (kind == "drift") {
    return generate_drift(load(arguments.operands[1], read_settings(arguments)).data,
                          arguments.number("rate").value_or(DriftOptions().rate), options.seed);
  }
  options.vertices =
      static_cast<VertexId>(arguments.count("vertices", 1, kGraphLimit).value_or(options.vertices));
  options.edges = arguments.count("edges", 0, kGraphLimit);
  return generate(kind, options);
}

int run_generate(const Arguments& arguments) {
  const std::string& kind = arguments.operands[0];
  const bool drift = kind == "drift";
  if (const auto known = names_in(generators());
      !drift && std::find(known.begin(), known.end(), kind) == known.end()) {
    throw SettingError(fmt::format("unknown kind of graph {}; choose from: {}, drift",
                                   in_quotes(kind), join(known)));
  }
  if (arguments.operands.size() != (drift ? 2U : 1U)) {
    throw SettingError(
        drift ? "drift needs the graph to change: spanwise generate drift GRAPH -o FILE"
              : "only drift takes a GRAPH; give a size with --vertices N");
  }
  for (const auto& [option, applies] : {std::pair("rate", drift), std::pair("vertices", !drift),
                                        std::pair("edges", kind == "random")}) {
    if (arguments.has(option) && !applies)
      throw SettingError(fmt::format("--{} does not apply to {}; drop it", option, kind));
  }
  const std::string path = arguments.required("output", "the file to write, as in -o roads.gr");
  output_format_of(path);
  const ThreadCount threads(threads_of(arguments));
  Outputs outputs = outputs_of(arguments);
  OutputFile& file = *outputs.open(path);
  write_graph(make_graph(kind, arguments), fmt::format("A generated {} graph", kind), file, outputs,
              console());
  return 0;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "road|telecom|random|drift [GRAPH]",
          "make a seeded graph, or an older state of one",
          "Writes a graph that depends only on the options and the seed. Coordinates of a .gr file "
          "go to a .co file beside it.",
          with_reading({{"vertices,n", "N", "how many vertices (default: 10000)"},
                        {"edges", "M", "for random: how many edges (default: 8 a vertex)"},
                        {"rate", "R", "for drift: the share of edges that change (default: 0.01)"},
                        {"seed", "S", "default: 1"},
                        output_option("the file to write, in the format of the suffix"),
                        overwrite_option()}),
          {kinds_of_graph(), output_format_help()},
          {"spanwise generate road --vertices 1000000 --seed 1 -o roads.gr",
           "spanwise generate drift roads.gr --rate 0.01 --seed 2 -o older.gr"},
          run_generate};
}

}  // namespace spanwise::cli
