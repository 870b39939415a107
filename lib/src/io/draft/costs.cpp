#include "io/draft/costs.hpp"

#include "support/parallel/bits.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

Flags edges_with(const Factor& factor, const GraphData& graph, const InputFile& input) {
  const Attribute* attribute = find_attribute(graph.edge_attributes, factor.attribute);
  if (attribute == nullptr) {
    input.fail(
        0,
        fmt::format(
            "--factor: the edges have no attribute {}; they have: {}", in_quotes(factor.attribute),
            graph.edge_attributes.empty() ? "none" : join(names_in(graph.edge_attributes))));
  }
  Flags matches = filled<std::uint8_t>(graph.edges.size(), 0);
  for (const std::string& value : factor.values) {
    const auto number = parse<double>(value);
    parallel_for(matches.size(), [&](std::size_t edge) {
      const std::string_view text = trim(attribute->values[edge]);
      if (same_ignoring_case(text, value) || (number && parse<double>(text) == number))
        matches[edge] = 1;
    });
  }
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

void make_free(GraphData& graph, const Flags& existing) {
  std::erase_if(graph.edge_attributes,
                [](const Attribute& attribute) { return attribute.name == "existing"; });
  Attribute& mark =
      graph.edge_attributes.emplace_back(Attribute{"existing", {}, ValueType::boolean});
  for (std::size_t edge = 0; edge < existing.size(); ++edge) {
    mark.values.push_back(existing[edge] != 0 ? "true" : "false");
    if (existing[edge] != 0) graph.weights.keys[edge] = 0;  // The key of 0.0 too.
  }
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
  const std::string_view values = trim(text.substr(equals + 1, colon - equals - 1));
  Factor factor{std::string(trim(text.substr(0, equals))), {std::string(values)}, weight};
  for (const std::string_view value : split(values, ',')) factor.values.emplace_back(trim(value));
  return factor;
}

void apply_costs(GraphData& graph, const InputFile& input, const ReadSettings& settings) {
  if (settings.factor.empty() && settings.existing.empty()) return;
  const Flags existing =
      settings.existing.empty() ? Flags() : existing_edges(graph, input, settings);
  const auto exists = [&](std::size_t edge) { return !existing.empty() && existing[edge] != 0; };
  // Edges that are to come last do so whatever the others come to weigh.
  const std::optional<UnknownWeights> unknown =
      std::exchange(graph.provenance.unknown_weights, std::nullopt);
  Flags is_last(graph.edges.size());
  parallel_for(is_last.size(), [&](std::size_t edge) {
    is_last[edge] = unknown && graph.weights.keys[edge] == unknown->key && !exists(edge) ? 1 : 0;
  });
  if (unknown) graph.provenance.weight_source = unknown->known_source;

  Flags keep = filled<std::uint8_t>(graph.edges.size(), 1);
  for (const std::string& text : settings.factor) {
    const Factor factor = parse_factor(text);
    const Array<EdgeId> edges = indices_of(edges_with(factor, graph, input));
    if (factor.times) multiply(graph.weights, edges, *factor.times, input);
    for (const EdgeId edge : edges) keep[edge] = factor.times || exists(edge) ? keep[edge] : 0;
    graph.provenance.weight_source += "; " + text;
  }
  if (!settings.existing.empty()) {
    make_free(graph, existing);
    graph.provenance.weight_source +=
        "; 0 for " + counted(indices_of(existing).size(), "existing edge");
  }
  const Array<EdgeId> last = indices_of(gathered<std::uint8_t>(is_last, indices_of(keep)));
  keep_edges(graph, keep);
  weigh_last(graph, last, settings.needs.objective);
}

}  // namespace spanwise
