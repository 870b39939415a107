#include "graph/generate/generators.hpp"

#include <cmath>

#include "support/parallel/parallel.hpp"
#include "support/parallel/random.hpp"
#include "support/system/machine.hpp"
#include "support/text/text.hpp"

namespace spanwise {

// Preferential attachment: a new site links to an end of a random earlier link, so busy sites
// grow busier. It is built near the first site that it links to.
GraphData generate_telecom(VertexId vertices, std::uint64_t seed) {
  const Random partner(seed, 0);
  const Random place(seed, 1);
  GraphData graph;
  graph.provenance.weight_source = "generated link lengths";
  graph.vertex_count = vertices;
  graph.coordinates.assign(vertices, {10, 48});
  const auto busy_site = [&](std::uint64_t draw) -> VertexId {
    if (graph.edges.empty()) return 0;
    const std::uint64_t end = partner.below(2 * graph.edges.size(), draw);
    return end % 2 == 0 ? graph.edges[end / 2].source : graph.edges[end / 2].target;
  };
  const auto link = [&](VertexId site, VertexId other) {
    graph.edges.push_back({site, other});
    const double metres = haversine(graph.coordinates[site], graph.coordinates[other]);
    graph.weights.keys.push_back(1 + static_cast<WeightKey>(metres));
  };
  for (VertexId site = 1; site < vertices; ++site) {
    const std::uint64_t draw = std::uint64_t{2} * site;
    const VertexId uplink = busy_site(draw);
    const VertexId backup = busy_site(draw + 1);
    const double reach = 24 / std::sqrt(std::sqrt(site));
    const Point hub = graph.coordinates[uplink];
    graph.coordinates[site] = {
        std::clamp(hub.longitude + reach * (place.unit(draw) - 0.5), -179.0, 179.0),
        std::clamp(hub.latitude + reach * (place.unit(draw + 1) - 0.5) / 2, -80.0, 80.0)};
    link(site, uplink);
    if (backup != uplink) link(site, backup);
  }
  return graph;
}

GraphData generate_random(VertexId vertices, EdgeId edges, std::uint64_t seed) {
  if (vertices < 2 && edges > 0) throw SettingError("a graph with edges needs 2 vertices or more");
  const Random source(seed, 0);
  const Random stride(seed, 1);
  const Random weight(seed, 2);
  GraphData graph;
  graph.provenance.weight_source = "generated at random";
  graph.vertex_count = vertices;
  graph.edges.resize(edges);
  graph.weights.keys.resize(edges);
  parallel_for(edges, [&](std::size_t edge) {
    const std::uint64_t from = source.below(vertices, edge);
    const std::uint64_t to = (from + 1 + stride.below(vertices - 1, edge)) % vertices;
    graph.edges[edge] = {static_cast<VertexId>(from), static_cast<VertexId>(to)};
    graph.weights.keys[edge] = static_cast<WeightKey>(1 + weight.below(1'000'000, edge));
  });
  return graph;
}

std::span<const Generator> generators() {
  static constexpr Generator kGenerators[] = {
      {"road", "towns and country roads, 1.2 edges a vertex, with coordinates", 2,
       [](VertexId vertices, EdgeId, std::uint64_t seed) { return generate_road(vertices, seed); }},
      {"telecom", "a few hubs and many small sites, 2 edges a vertex, with coordinates", 2,
       [](VertexId vertices, EdgeId, std::uint64_t seed) {
         return generate_telecom(vertices, seed);
       }},
      {"random", "edges between uniformly random vertices", 8, generate_random},
  };
  return kGenerators;
}

GraphData generate(std::string_view kind, const GenerateOptions& options) {
  const Generator& generator = row_named(generators(), kind, "kind of graph");
  if (options.edges && generator.make != generate_random)
    throw SettingError(fmt::format("--edges does not apply to {}; drop it", kind));
  const std::uint64_t most = kGraphLimit / (options.edges ? 1 : generator.edges_per_vertex);
  if (options.vertices == 0 || options.vertices > most || options.edges > kGraphLimit)
    throw SettingError(
        fmt::format("--vertices must be from 1 to {}, and --edges below 2^32 - 1", most));
  const auto edges =
      options.edges.value_or(static_cast<EdgeId>(options.vertices * generator.edges_per_vertex));
  if (const auto bytes = 16 * (std::uint64_t{options.vertices} + edges); bytes > memory_limit()) {
    throw Error(fmt::format(
        "such a graph needs about {}, over the memory limit of {}; ask for a smaller one",
        readable_bytes(bytes), readable_bytes(memory_limit())));
  }
  const ThreadCount threads(options.threads);
  return generator.make(options.vertices, edges, options.seed);
}

Flags drift_weights(Weights& weights, double rate, std::uint64_t seed) {
  const Random fate(seed, 10);
  const Random scale(seed, 11);
  Flags present(weights.keys.size());
  parallel_for(present.size(), [&](std::size_t edge) {
    const double luck = fate.unit(edge);
    present[edge] = luck >= rate / 2 ? 1 : 0;
    if (luck >= rate) return;
    const double scaled = weights[edge].value() * (0.5 + 1.5 * scale.unit(edge));
    constexpr double kLargestReal = std::numeric_limits<double>::max();
    weights.keys[edge] = weights.real ? key_of_real(std::clamp(scaled, -kLargestReal, kLargestReal))
                                      : std::llround(std::clamp(scaled, -9.2e18, 9.2e18));
  });
  return present;
}

void take_links_down(std::span<Edge> edges, double share, std::uint64_t seed) {
  const Random fate(seed, 30);
  parallel_for(edges.size(), [&](std::size_t edge) {
    if (fate.unit(edge) < share) edges[edge].target = edges[edge].source;
  });
}

GraphData generate_drift(GraphData graph, double rate, std::uint64_t seed) {
  if (!(rate >= 0 && rate <= 1)) throw SettingError("--rate is a share from 0 to 1; 1% is 0.01");
  keep_edges(graph, drift_weights(graph.weights, rate, seed));
  graph.provenance.unknown_weights.reset();
  return graph;
}

}  // namespace spanwise
