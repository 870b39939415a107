#include "io/draft/costs.hpp"

#include "io/existing/existing.hpp"
#include "support/parallel/bits.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

Flags edges_with(const Factor& factor, const GraphData& graph, const InputFile& input) {
  if (find_attribute(graph.edge_attributes, factor.attribute) == nullptr)
    input.fail(0, "--factor: " + no_such_attribute(graph, factor.attribute));
  Flags matches = edges_matching(factor, graph);
  if (std::find(matches.begin(), matches.end(), 1) == matches.end()) {
    input.warn(0, fmt::format("--factor: no edge has {} as its {}", in_quotes(factor.values[0]),
                              in_quotes(factor.attribute)));
  }
  return matches;
}

// Whole numbers stay so, as long as the factor is one and the products fit.
void multiply(Weights& weights, std::span<const EdgeId> edges, Weight factor,
              const InputFile& input) {
  const auto overflows = [&](EdgeId edge) {
    WeightKey product = 0;
    return __builtin_mul_overflow(weights.keys[edge], factor.key, &product);
  };
  if (!weights.real && !edges.empty() &&
      (factor.real || std::any_of(edges.begin(), edges.end(), overflows))) {
    make_real(weights.keys);
    weights.real = true;
  }
  for (const EdgeId edge : edges) {
    const double product = weights[edge].value() * factor.value();
    if (!std::isfinite(product))
      input.fail(0, "--factor makes a weight too large; use 'never' to leave edges out");
    weights.keys[edge] = weights.real ? key_of_real(product) : weights.keys[edge] * factor.key;
  }
}

// A forest must reach every vertex, so an edge that is partly built is not cut: it weighs what is
// left.
void make_free(GraphData& graph, const Flags& existing) {
  std::erase_if(graph.edge_attributes,
                [](const Attribute& attribute) { return attribute.name == "existing"; });
  Attribute& mark =
      graph.edge_attributes.emplace_back(Attribute{"existing", {}, ValueType::boolean});
  for (std::size_t edge = 0; edge < existing.size(); ++edge) {
    mark.values.push_back(existing[edge] != 0 ? "true" : "false");
    if (existing[edge] != 0) graph.weights.keys[edge] = 0;  // The key of 0.0 too.
  }
  const std::vector<PartlyBuiltEdge>& partly_built = graph.streets.partly_built;
  graph.provenance.weight_source +=
      "; 0 for " + counted(indices_of(existing).size(), "existing edge");
  if (partly_built.empty()) return;
  graph.provenance.weight_source += " and parts of " + grouped(partly_built.size()) + " more";
  if (!graph.weights.real) make_real(graph.weights.keys);
  graph.weights.real = true;
  const bool in_degrees = is_in_degrees(graph);
  for (const PartlyBuiltEdge& edge : partly_built) {
    double built = 0;
    for (const EdgeStretch& stretch : edge.built) built += stretch.to - stretch.from;
    const double share_left = 1 - built / length_of(graph.course(edge.edge), in_degrees);
    graph.weights.keys[edge.edge] = key_of_real(edge.full_weight * std::max(share_left, 0.0));
  }
}

// Gives a flag for each edge that no factor leaves out.
Flags apply_factors(GraphData& graph, const InputFile& input, const ReadSettings& settings) {
  Flags keep = filled<std::uint8_t>(graph.edges.size(), 1);
  for (const std::string& text : settings.factor) {
    const Factor factor = parse_factor(text);
    const Array<EdgeId> edges = indices_of(edges_with(factor, graph, input));
    if (factor.times) {
      multiply(graph.weights, edges, *factor.times, input);
    } else {
      for (const EdgeId edge : edges) keep[edge] = 0;
    }
    graph.provenance.weight_source += "; " + text;
  }
  return keep;
}

}  // namespace

Factor parse_factor(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::size_t colon = text.rfind(':');
  const std::string_view times =
      colon == std::string_view::npos ? "" : trim(text.substr(colon + 1));
  const auto weight = parse_weight(times);
  if (equals == 0 || colon == std::string_view::npos || equals > colon ||
      (times != "never" && !(weight && weight->value() >= 0))) {
    throw SettingError(fmt::format(
        "--factor takes ATTR=VALUE:F, with a number of 0 or more or 'never' as F, as in "
        "highway=primary:3, and not {}",
        in_quotes(text)));
  }
  return {parse_edge_filter("--factor", text.substr(0, colon)), weight};
}

void apply_costs(GraphData& graph, const InputFile& input, const ReadSettings& settings) {
  const bool has_existing = !existing_files(settings).empty();
  if (settings.factor.empty() && !has_existing) return;
  // The loops go last, where setting them aside afterwards changes no other edge's id.
  set_loops_aside(graph);
  graph.streets.plain_weight_per_length = median_weight_per_length(graph);
  if (!settings.as_version_0_2) restore_loops(graph);

  // Edges that are to come last do so whatever the others come to weigh.
  const std::optional<UnknownWeights> unknown =
      std::exchange(graph.provenance.unknown_weights, std::nullopt);
  Flags is_last(graph.edges.size());
  parallel_for(is_last.size(), [&](std::size_t edge) {
    is_last[edge] = unknown && graph.weights.keys[edge] == unknown->key ? 1 : 0;
  });
  if (unknown) graph.provenance.weight_source = unknown->known_source;

  Flags keep = apply_factors(graph, input, settings);
  Flags existing;
  if (settings.as_version_0_2 && has_existing) {
    // That version kept an existing edge even where --factor said never.
    existing = find_existing(graph, input, settings);
    keep.resize(existing.size(), 1);
    for (const EdgeId edge : indices_of(existing)) keep[edge] = 1;
    existing = gathered<std::uint8_t>(existing, indices_of(keep));
  }
  is_last.resize(keep.size(), 0);
  is_last = gathered<std::uint8_t>(is_last, indices_of(keep));
  keep_edges(graph, keep);
  if (has_existing) {
    if (!settings.as_version_0_2) existing = find_existing(graph, input, settings);
    make_free(graph, existing);
    is_last.resize(existing.size(), 0);
    for (const EdgeId edge : indices_of(existing)) is_last[edge] = 0;
  }
  weigh_last(graph, indices_of(is_last), settings.needs.objective);
}

}  // namespace spanwise
