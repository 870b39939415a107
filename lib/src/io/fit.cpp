#include "io/fit.hpp"

#include <filesystem>

#include "io/readers.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool has_last_at_wrong_end(const GraphData& graph, GraphNeeds needs) {
  const auto& unknown = graph.provenance.unknown_weights;
  return unknown && unknown->worst_for != needs.objective;
}

std::string wanted_coordinates(const GraphData& graph, GraphNeeds needs) {
  if (!needs.coordinates || !graph.coordinates.empty()) return {};
  return coordinates_beside(graph.provenance.file);
}

Weight weight_after_all(GraphData& graph, std::span<const EdgeId> unknown, Objective objective) {
  Weights& weights = graph.weights;
  if (unknown.size() == weights.keys.size()) return {};
  const bool maximum = objective == Objective::maximum;
  for (const EdgeId edge : unknown) weights.keys[edge] = maximum ? INT64_MAX : INT64_MIN;
  const WeightRange range = range_of(weights.keys);
  const WeightKey worst = maximum ? range.lightest : range.heaviest;
  const WeightKey step = maximum ? -1 : 1;
  Weight last{0, weights.real};
  if (__builtin_add_overflow(worst, step, &last.key) || !std::isfinite(last.value())) {
    throw InputError(graph.provenance.name, 0,
                     "no weight lies beyond this file's; give --missing-weight a number");
  }
  if (!weights.real) return last;
  const Weight rounder = Weight::of_real(real_of_key(worst) + static_cast<double>(step));
  return rounder.key == worst ? last : rounder;
}

}  // namespace

bool fits(const GraphData& graph, GraphNeeds needs) {
  return !has_last_at_wrong_end(graph, needs) && wanted_coordinates(graph, needs).empty();
}

void fit_graph(GraphData& graph, GraphNeeds needs, const Observer& observer) {
  if (const std::string path = wanted_coordinates(graph, needs); !path.empty()) {
    observer.note(fmt::format("{}: coordinates come from {}", graph.provenance.name,
                              std::filesystem::path(path).filename().string()));
    try {
      read_coordinates(InputFile(path, observer), graph);
    } catch (...) {
      graph.coordinates = {};  // A worker keeps its graph for the next run.
      throw;
    }
  }
  if (has_last_at_wrong_end(graph, needs)) weigh_last_anew(graph, needs.objective);
}

// DIMACS keeps the coordinates of USA-road-t.NY.gr.gz in USA-road-d.NY.co.gz.
std::string coordinates_beside(const std::string& path) {
  if (suffix_of(path) != ".gr") return {};
  std::string stem = path.substr(0, path.rfind(".gr"));
  if (const auto at = stem.rfind("USA-road-t."); at != std::string::npos) stem[at + 9] = 'd';
  for (const char* suffix : {".co", ".co.gz", ".co.xz", ".co.zst", ".co.bz2"}) {
    std::error_code ignored;
    if (std::filesystem::exists(stem + suffix, ignored)) return stem + suffix;
  }
  return {};
}

void weigh_last(GraphData& graph, std::span<const EdgeId> unknown, Objective objective) {
  if (unknown.empty()) return;
  const std::string known_source = graph.provenance.weight_source;
  weigh_unknown(graph, unknown, weight_after_all(graph, unknown, objective));
  graph.provenance.unknown_weights = {objective, graph.weights.keys[unknown[0]], known_source};
}

void weigh_last_anew(GraphData& graph, Objective objective) {
  const UnknownWeights before = *std::exchange(graph.provenance.unknown_weights, std::nullopt);
  graph.provenance.weight_source = before.known_source;
  const auto unknown = indices_where(
      graph.edges.size(), [&](std::size_t edge) { return graph.weights.keys[edge] == before.key; });
  weigh_last(graph, unknown, objective);
}

void weigh_unknown(GraphData& graph, std::span<const EdgeId> unknown, Weight weight) {
  Weights& weights = graph.weights;
  weights.push_back(weight);  // May make all real.
  weight = weights[weights.keys.size() - 1];
  weights.keys.pop_back();
  for (const EdgeId edge : unknown) weights.keys[edge] = weight.key;
  graph.provenance.weight_source +=
      fmt::format("; {} for {} without one", weight.text(), counted(unknown.size(), "edge"));
}

}  // namespace spanwise
