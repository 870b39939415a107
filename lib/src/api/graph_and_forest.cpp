// The public Graph and Forest: thin handles on what the rest of the library works with.
#include <cmath>

#include "api/arguments.hpp"
#include "experiment/run.hpp"
#include "report/output_formats.hpp"
#include "spanwise/forest.hpp"

namespace spanwise {

struct Internal {
  static Graph graph(GraphData data) {
    return Graph(std::make_shared<const GraphData>(std::move(data)));
  }

  static Forest solve(const Graph& graph, Oracle* clean, const SolveOptions& options,
                      const Observer& observer) {
    const RunPlan plan(options, clean != nullptr);
    TranscriptFile transcript(options.transcript);
    RunContext context{{*graph.data_, graph.data_->provenance.options, observer}};
    context.clean = clean;
    context.transcript = transcript.sink();
    auto result = std::make_shared<const RunResult>(run(plan, context));
    transcript.commit();
    return {graph, std::move(result)};
  }

  static const GraphData& data(const Graph& graph) { return *graph.data_; }
};

namespace {

std::shared_ptr<const GraphData> graph_of_arrays(VertexId vertex_count, std::span<const Edge> edges,
                                                 Weights weights) {
  if (edges.size() != weights.keys.size()) {
    throw SettingError(
        fmt::format("there are {} edges but {} weights", edges.size(), weights.keys.size()));
  }
  if (vertex_count > kGraphLimit)
    throw SettingError("there are more vertices than the limit of 2^32 - 2");
  auto graph = std::make_shared<GraphData>();
  graph->edges.resize(edges.size());
  parallel_for(edges.size(), [&](std::size_t edge) {
    if (std::max(edges[edge].source, edges[edge].target) >= vertex_count) {
      throw SettingError(fmt::format("edge {} has an end that is not below the vertex count {}",
                                     edge, vertex_count));
    }
    graph->edges[edge] = edges[edge];
  });
  graph->vertex_count = vertex_count;
  graph->weights = std::move(weights);
  graph->names.first_number = 0;
  graph->provenance.weight_source = "the caller's array";
  return graph;
}

}  // namespace

Graph::Graph(std::shared_ptr<const GraphData> data) : data_(std::move(data)) {}
Graph::Graph(VertexId vertex_count, std::span<const Edge> edges,
             std::span<const std::int64_t> weights)
    : data_(graph_of_arrays(vertex_count, edges, weights_of(weights))) {}
Graph::Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const double> weights)
    : data_(graph_of_arrays(vertex_count, edges, weights_of(weights))) {}

VertexId Graph::vertex_count() const { return data_->vertex_count; }
std::span<const Edge> Graph::edges() const { return data_->edges; }

double Graph::weight(EdgeId edge) const {
  if (edge >= edges().size()) throw SettingError(fmt::format("there is no edge {}", edge));
  return data_->weights[edge].value();
}

std::string Graph::name(VertexId vertex) const {
  if (vertex >= vertex_count()) throw SettingError(fmt::format("there is no vertex {}", vertex));
  return data_->names[vertex];
}

Graph read_graph(const std::string& path, const ReadOptions& options, const Observer& observer) {
  return Internal::graph(load_graph(path, {options}, observer));
}

Forest::Forest(Graph graph, std::shared_ptr<const RunResult> result)
    : graph_(std::move(graph)), result_(std::move(result)) {}

std::span<const EdgeId> Forest::edges() const { return result_->edges; }
VertexId Forest::components() const { return result_->components; }
std::string Forest::total_weight_text() const { return result_->record.text("total_weight"); }
std::optional<CallCounts> Forest::counts() const { return result_->counts; }
std::string Forest::json() const { return result_->record.json(); }

double Forest::total_weight() const {
  const std::string text = total_weight_text();
  return parse<double>(text).value_or(text.starts_with('-') ? -HUGE_VAL : HUGE_VAL);
}

void Forest::write(const std::string& path) const {
  const OutputFormat& format = output_format_of(path);
  OutputFile file(path, IfExists::refuse);
  format.write({Internal::data(graph_), edges(), result_->predicted}, file);
  file.commit();
}

Forest solve(const Graph& graph, const SolveOptions& options, const Observer& observer) {
  return Internal::solve(graph, nullptr, options, observer);
}

Forest solve(const Graph& graph, Oracle& clean, const SolveOptions& options,
             const Observer& observer) {
  return Internal::solve(graph, &clean, options, observer);
}

}  // namespace spanwise
