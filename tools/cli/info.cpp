#include <algorithm>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "experiment/record.hpp"
#include "forest/forest.hpp"
#include "io/draft/draft.hpp"

namespace spanwise::cli {
namespace {

Record facts_of(const GraphData& graph) {
  const std::size_t forest = parallel_forest(ForestProblem::of(graph, Objective::minimum)).size();
  const WeightRange range = range_of(graph.weights.keys);
  const auto weight = [&](WeightKey key) {
    return JsonScalar{JsonScalar::Kind::number, Weight{key, graph.weights.real}.text()};
  };
  Record facts;
  facts.set("format", graph.provenance.format);
  facts.set("vertices", graph.vertex_count);
  facts.set("edges", graph.edges.size());
  facts.set("components", graph.vertex_count - forest);
  facts.set("isolated_vertices", count_isolated(graph));
  facts.set("weight_source", graph.provenance.weight_source);
  facts.set("integer_weights", !graph.weights.real);
  facts.set_if(!graph.edges.empty(), "min_weight", weight(range.lightest));
  facts.set_if(!graph.edges.empty(), "max_weight", weight(range.heaviest));
  facts.set("vertices_with_coordinates",
            std::count_if(graph.coordinates.begin(), graph.coordinates.end(),
                          [](Point p) { return p.known(); }));
  facts.set("self_loops", graph.provenance.self_loops);
  facts.set("paired_arcs", graph.provenance.paired_arcs);
  facts.set_if(!graph.crs.name.empty(), "crs", graph.crs.name);
  facts.set_if(graph.provenance.is_joined, "near_misses", graph.near_misses.size());
  return facts;
}

int run_info(const Arguments& arguments) {
  ReadSettings reading = read_settings(arguments);
  reading.describes_only = reading.needs.coordinates = true;
  const LoadedGraph graph = load(arguments.operands[0], reading);
  const Record facts = facts_of(graph.data);
  const std::vector<std::string> choices = weight_choices(graph.data);
  if (arguments.has("json")) {
    std::vector<std::string> strings(choices.size());
    std::transform(choices.begin(), choices.end(), strings.begin(), json_string);
    std::string object = facts.json();
    print(object.insert(object.size() - 1, ", \"weight_choices\": [" + join(strings) + "]") + "\n");
    return 0;
  }
  const auto count = [&](std::string_view key) { return grouped_digits(facts.text(key)); };
  const auto listed = [](const std::vector<Attribute>& attributes) {
    return attributes.empty() ? "none" : join(names_in(attributes));
  };
  std::vector<std::pair<std::string, std::string>> rows{
      {"format", facts.text("format")},
      {"vertices", fmt::format("{} ({} isolated, {} with coordinates)", count("vertices"),
                               count("isolated_vertices"), count("vertices_with_coordinates"))},
      {"edges", count("edges")},
      {"components", count("components")},
      {"weights", facts.text("weight_source")},
      {"weight range", !facts.has("min_weight")
                           ? "none"
                           : fmt::format("{} to {} ({})", count("min_weight"), count("max_weight"),
                                         facts.flag("integer_weights") ? "integers" : "reals")},
      {"--weight could be", join(choices)},
      {"edge attributes", listed(graph.data.edge_attributes)},
      {"vertex attributes", listed(graph.data.vertex_attributes)},
      {"dropped", fmt::format("{}; {} merged with an opposite arc",
                              counted(graph.data.provenance.self_loops, "self-loop"),
                              counted(graph.data.provenance.paired_arcs, "arc"))}};
  if (facts.has("crs")) rows.emplace_back("coordinates", facts.text("crs"));
  if (facts.has("near_misses")) rows.emplace_back("near misses", near_misses_of(graph.data));
  print(graph.file_name() + "\n" + aligned(rows));
  return 0;
}

}  // namespace

Command info_command() {
  return {"info",
          "GRAPH",
          "describe a graph file",
          "Shows how GRAPH is read: its format, its size, its weights, what else could be the "
          "weight, and what was dropped.",
          with_reading({json_option()}),
          {input_format_help()},
          {"spanwise info Kdl.graphml", "spanwise info andorra.osm.pbf --network all"},
          run_info};
}

}  // namespace spanwise::cli
