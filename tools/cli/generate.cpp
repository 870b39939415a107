#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "graph/generate/generators.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/machine.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

// Also refuses a size that would not fit in memory.
VertexId vertices_of(const Arguments& arguments, std::uint64_t edges_per_vertex) {
  const std::uint64_t vertices =
      arguments.count("vertices", 1, kGraphLimit / edges_per_vertex).value_or(10'000);
  const std::uint64_t edges =
      arguments.count("edges", 0, kGraphLimit).value_or(vertices * edges_per_vertex);
  if (16 * (vertices + edges) > memory_limit()) {
    throw Error(fmt::format(
        "such a graph needs about {}, over the memory limit of {}; ask for a smaller one",
        readable_bytes(16 * (vertices + edges)), readable_bytes(memory_limit())));
  }
  return static_cast<VertexId>(vertices);
}

struct Generator {
  std::string_view name;
  std::string_view summary;
  GraphData (*make)(const Arguments&, std::uint64_t seed);
};

constexpr Generator kGenerators[] = {
    {"road", "towns and country roads, 1.2 edges a vertex, with coordinates",
     [](const Arguments& arguments, std::uint64_t seed) {
       return generate_road(vertices_of(arguments, 2), seed);
     }},
    {"telecom", "a few hubs and many small sites, 2 edges a vertex, with coordinates",
     [](const Arguments& arguments, std::uint64_t seed) {
       return generate_telecom(vertices_of(arguments, 2), seed);
     }},
    {"random", "edges between uniformly random vertices",
     [](const Arguments& arguments, std::uint64_t seed) {
       const VertexId vertices = vertices_of(arguments, arguments.has("edges") ? 1 : 8);
       const std::uint64_t edges =
           arguments.count("edges", 0, kGraphLimit).value_or(std::uint64_t{8} * vertices);
       return generate_random(vertices, static_cast<EdgeId>(edges), seed);
     }},
    {"drift",
     "an older state of GRAPH: half of --rate of its edges missing, and as many scaled by 0.5 to 2",
     [](const Arguments& arguments, std::uint64_t seed) {
       const double rate = arguments.number("rate").value_or(0.01);
       if (rate > 1) throw SettingError("--rate is a share from 0 to 1; 1% is 0.01");
       return generate_drift(load(arguments.operands[1], read_settings(arguments), arguments).data,
                             rate, seed);
     }},
};

int run_generate(const Arguments& arguments) {
  const Generator& generator = row_named(kGenerators, arguments.operands[0], "kind of graph");
  const bool drift = generator.name == "drift";
  if (arguments.operands.size() != (drift ? 2U : 1U)) {
    throw SettingError(
        drift ? "drift needs the graph to change: spanwise generate drift GRAPH -o FILE"
              : "only drift takes a GRAPH; give a size with --vertices N");
  }
  for (const auto& [option, applies] : {std::pair("rate", drift), std::pair("vertices", !drift),
                                        std::pair("edges", generator.name == "random")}) {
    if (arguments.has(option) && !applies)
      throw SettingError(fmt::format("--{} does not apply to {}; drop it", option, generator.name));
  }
  const std::string path = arguments.required("output", "the file to write, as in -o roads.gr");
  output_format_of(path);
  const ThreadCount threads(threads_of(arguments));
  Outputs outputs(arguments);
  OutputFile& file = *outputs.open(path);
  const GraphData graph =
      generator.make(arguments, arguments.count("seed", 0, UINT64_MAX).value_or(1));
  write_graph(graph, fmt::format("A generated {} graph", generator.name), file, outputs);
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
          {help_for("Kinds", kGenerators), output_format_help()},
          {"spanwise generate road --vertices 1000000 --seed 1 -o roads.gr",
           "spanwise generate drift roads.gr --rate 0.01 --seed 2 -o older.gr"},
          run_generate};
}

}  // namespace spanwise::cli
