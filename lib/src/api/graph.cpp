// The public Graph: a thin handle on what the rest of the library works with.
#include "api/handles.hpp"
#include "graph/generate/generators.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"

namespace spanwise {
namespace {

void require_edge(const Graph& graph, EdgeId edge) {
  if (edge >= graph.edges().size()) throw SettingError(fmt::format("there is no edge {}", edge));
}

std::vector<Location> locations_of(std::span<const Point> points) {
  std::vector<Location> locations;
  locations.reserve(points.size());
  for (const Point point : points) locations.push_back({point.longitude, point.latitude});
  return locations;
}

std::vector<std::string> texts_of(const std::vector<Attribute>& attributes, const std::string& name,
                                  std::size_t count) {
  const Attribute* found = find_attribute(attributes, name);
  const TextColumn& values =
      (found != nullptr ? *found : row_named(attributes, name, "attribute")).values;
  std::vector<std::string> texts(count);
  for (std::size_t row = 0; row < count; ++row) texts[row] = values[row];
  return texts;
}

}  // namespace

Graph::Graph(std::shared_ptr<const GraphHolder> holder) : holder_(std::move(holder)) {}

Graph Graph::from_points(std::span<const Location> points, bool in_degrees, unsigned threads) {
  const ThreadCount count(threads);
  if (points.size() > kGraphLimit) throw SettingError("there are over 2^32 - 2 points");
  GraphData graph;
  graph.names.first_number = 0;
  graph.crs = in_degrees ? crs_of_degrees() : CoordinateSystem{CoordinateSystem::Kind::plane};
  graph.coordinates.reserve(points.size());
  for (const auto& [east, north] : points) {
    const Point point = graph.coordinates.emplace_back(Point{east, north});
    if (in_degrees ? point.in_degrees() : is_on_a_plane(point)) continue;
    throw SettingError(
        fmt::format("point {} cannot lie at ({}, {})", graph.coordinates.size() - 1, east, north));
  }
  connect_points(graph);
  return Internal::graph(std::move(graph));
}

std::string Graph::crs() const { return holder_->data()->crs.definition; }

VertexId Graph::vertex_count() const { return holder_->data()->vertex_count; }
std::span<const Edge> Graph::edges() const& { return holder_->data()->edges; }
SharedSpan<Edge> Graph::edges() const&& { return {edges(), holder_->data()}; }

double Graph::weight(EdgeId edge) const {
  require_edge(*this, edge);
  return holder_->data()->weights[edge].value();
}

std::vector<double> Graph::weights() const {
  std::vector<double> values(edges().size());
  const Weights& all = holder_->data()->weights;
  for (std::size_t edge = 0; edge < values.size(); ++edge) values[edge] = all[edge].value();
  return values;
}

bool Graph::has_integer_weights() const { return !holder_->data()->weights.real; }

SharedSpan<std::int64_t> Graph::integer_weights() const {
  if (!has_integer_weights())
    throw SettingError("the weights are reals; weights() has them exactly");
  return {holder_->data()->weights.keys, holder_->data()};
}

std::string Graph::name(VertexId vertex) const {
  if (vertex >= vertex_count()) throw SettingError(fmt::format("there is no vertex {}", vertex));
  return holder_->data()->names[vertex];
}

std::vector<std::string> Graph::names() const {
  std::vector<std::string> all(vertex_count());
  for (VertexId vertex = 0; vertex < all.size(); ++vertex) all[vertex] = name(vertex);
  return all;
}

std::vector<Location> Graph::coordinates() const {
  return locations_of(with_coordinates(*this)->coordinates);
}

std::vector<Location> Graph::course(EdgeId edge) const {
  require_edge(*this, edge);
  const auto placed = with_coordinates(*this);
  return placed->coordinates.empty() ? std::vector<Location>() : locations_of(placed->course(edge));
}

std::vector<std::string> Graph::edge_attribute_names() const {
  return names_in(holder_->data()->edge_attributes);
}
std::vector<std::string> Graph::vertex_attribute_names() const {
  return names_in(holder_->data()->vertex_attributes);
}
std::vector<std::string> Graph::edge_attribute(const std::string& attribute) const {
  return texts_of(holder_->data()->edge_attributes, attribute, edges().size());
}
std::vector<std::string> Graph::vertex_attribute(const std::string& attribute) const {
  return texts_of(holder_->data()->vertex_attributes, attribute, vertex_count());
}

void Graph::write(const std::string& path, const WriteOptions& options,
                  const Observer& observer) const {
  write_for_caller(*this, {}, needs_of(*holder_->data(), keeps_coordinates(path)), path, options,
                   observer, [&](const GraphData& graph, OutputFile& file, Outputs& outputs) {
                     write_graph(graph, graph.provenance.short_name(), file, outputs, observer);
                   });
}

Graph read_graph(const std::string& path, const ReadOptions& options, const Observer& observer) {
  ReadSettings settings{options};
  settings.may_predict = true;
  return Internal::graph(load_graph(path, settings, observer));
}

Graph generate_graph(std::string_view kind, const GenerateOptions& options) {
  return Internal::graph(generate(kind, options));
}

Graph generate_drift(const Graph& graph, const DriftOptions& options) {
  const ThreadCount threads(options.threads);
  return Internal::graph(
      generate_drift(*Internal::holder(graph).data(), options.rate, options.seed));
}

}  // namespace spanwise
