#include "io/draft/named.hpp"

#include <algorithm>

#include "io/draft/column_names.hpp"
#include "io/draft/vertex_ids.hpp"
#include "io/layer/line_ends.hpp"
#include "io/layer/shape_text.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::vector<Point> places_in(const GraphData& graph, const Attribute* east,
                             const Attribute* north) {
  std::vector<Point> places(east == nullptr || north == nullptr ? 0 : graph.vertex_count);
  for (VertexId vertex = 0; vertex < places.size(); ++vertex) {
    throw_if_stopped(vertex);
    const auto x = parse<double>(trim(east->values[vertex]));
    const auto y = parse<double>(trim(north->values[vertex]));
    if (x && y) places[vertex] = {*x, *y};
  }
  return places;
}

std::vector<Point> places_named(const GraphData& graph, const char* east, const char* north) {
  return places_in(graph, find_attribute(graph.vertex_attributes, east),
                   find_attribute(graph.vertex_attributes, north));
}

void take_coordinates(GraphData& graph) {
  const std::vector<Attribute>& attributes = graph.vertex_attributes;
  if (const auto axes = find_axes(names_in(attributes))) {
    graph.coordinates = places_in(graph, &attributes[axes->first], &attributes[axes->second]);
    return;
  }
  graph.coordinates = places_named(graph, "graphics.x", "graphics.y");
  graph.coordinates_are_drawn = !graph.coordinates.empty();
  for (Point& point : graph.coordinates) point.latitude = -point.latitude;
}

// OSMnx keeps a road's shape as WKT. Once projected, that goes with x and y, and not with the
// longitude and latitude beside them.
void take_shapes(GraphData& graph) {
  const Attribute* geometry = find_attribute(graph.edge_attributes, "geometry");
  if (geometry == nullptr || graph.coordinates.empty()) return;
  DrawnLines lines;
  Shape shape;
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    throw_if_stopped(edge);
    if (!parse_wkt(geometry->values[edge], shape) || shape.kind != Shape::Kind::lines)
      shape.clear();
    lines.add_parts(shape, false);
  }
  if (!DrawnLines(lines).fit_to_vertices(graph, {})) {
    const std::vector<Point> projected = places_named(graph, "x", "y");
    if (projected.empty() || !std::move(lines).fit_to_vertices(graph, projected)) return;
  }
  graph.edge_attributes.erase(graph.edge_attributes.begin() +
                              (geometry - graph.edge_attributes.data()));
}

// Formats that list only edges carry the vertices' labels on them.
void take_labels(GraphData& graph) {
  const Attribute* sources = find_attribute(graph.edge_attributes, "source_label");
  const Attribute* targets = find_attribute(graph.edge_attributes, "target_label");
  if (sources == nullptr || targets == nullptr) return;
  std::vector<std::string_view> labels(graph.vertex_count);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    labels[graph.edges[edge].source] = sources->values[edge];
    labels[graph.edges[edge].target] = targets->values[edge];
  }
  Attribute& attribute = graph.vertex_attributes.emplace_back(Attribute{"label"});
  for (const std::string_view label : labels) attribute.values.push_back(label);
  std::erase_if(graph.edge_attributes, [](const Attribute& each) {
    return is_any_of(each.name, {"source_label", "target_label"});
  });
}

}  // namespace

void NamedBuilder::add_vertex(std::string_view name, const Fields& fields, std::uint64_t line) {
  const std::size_t known = vertex_count();
  const VertexId vertex = index_.insert(name);
  if (vertex < known) {
    if (vertices_ != Vertices::declared) return;
    input_.fail(line,
                fmt::format("vertex {} is declared twice; give each its own id", in_quotes(name)));
  }
  for (const auto& [key, value] : fields)
    set(draft_.graph.vertex_attributes, vertex, key, value, line);
}

void NamedBuilder::add_edge(std::string_view source, std::string_view target, EntryKind kind,
                            std::uint64_t line) {
  if (vertices_ != Vertices::declared) {
    draft_.graph.edges.push_back({index_.insert(source), index_.insert(target)});
  } else {
    unresolved_ends_.push_back(source);
    unresolved_ends_.push_back(target);
  }
  draft_.kinds.push_back(kind);
  draft_.lines.push_back(line);
}

void NamedBuilder::set_edge_field(std::string_view name, std::string_view value) {
  if (!wants(name)) return;
  set(draft_.graph.edge_attributes, draft_.kinds.size() - 1, name, value, draft_.lines.back());
}

void NamedBuilder::set_edge_fields(const Fields& fields) {
  for (const auto& [name, value] : fields) set_edge_field(name, value);
}

void NamedBuilder::add_edges(std::span<const PaddedText> ends, std::span<const NameKey> keys,
                             EntryKind kind, std::uint64_t first_line) {
  constexpr std::size_t kNamesAhead = 24;
  const auto vertex_at = [&](std::size_t at) {
    if (at + kNamesAhead < keys.size()) index_.prefetch(keys[at + kNamesAhead]);
    return index_.insert(ends[at], keys[at]);
  };
  Array<Edge>& edges = draft_.graph.edges;
  for (std::size_t at = 0; at < ends.size(); at += 2)
    edges.push_back({vertex_at(at), vertex_at(at + 1)});
  draft_.lines.append(first_line, ends.size() / 2);
  draft_.kinds.resize(draft_.lines.size(), kind);
}

void NamedBuilder::set_edge_column(std::string_view name, const TextColumn& values) {
  if (!wants(name)) return;
  const std::size_t first = draft_.kinds.size() - values.size();
  TextColumn& column = column_named(draft_.graph.edge_attributes, name, draft_.lines.back());
  if (column.size() <= first) column.append_at(first, values);
}

void NamedBuilder::reserve_times(double factor) {
  reserve_more(draft_.graph.edges, factor);
  reserve_more(draft_.kinds, factor);
  index_.reserve_times(factor);
  for (Attribute& attribute : draft_.graph.edge_attributes) attribute.values.reserve_times(factor);
}

void NamedBuilder::set(std::vector<Attribute>& attributes, std::size_t row, std::string_view name,
                       std::string_view value, std::uint64_t line) {
  TextColumn& column = column_named(attributes, name, line);
  if (column.size() <= row) column.append_at(row, value);
}

TextColumn& NamedBuilder::column_named(std::vector<Attribute>& attributes, std::string_view name,
                                       std::uint64_t line) {
  Attribute* attribute = attribute_named(attributes, name, next_attribute_);
  if (attribute == nullptr)
    input_.fail(line, fmt::format("there are over {} different attributes", kMostAttributes));
  return attribute->values;
}

bool NamedBuilder::ends_are_declared() const {
  for (std::size_t end = 0; end < unresolved_ends_.size(); ++end) {
    const std::string_view name = unresolved_ends_[end];
    if (index_.find(name) == kNoVertex &&
        index_.find(as_whole_number(name).value_or("")) == kNoVertex)
      return false;
  }
  return true;
}

void NamedBuilder::resolve_declared_ends() {
  const VertexNames places{0};
  LenientFinder find_vertex(ends_are_places_ ? places : draft_.graph.names,
                            draft_.graph.vertex_count);
  const auto vertex = [&](std::size_t end) {
    const VertexId found = find_vertex(unresolved_ends_[end]);
    if (found != kNoVertex) return found;
    input_.fail(draft_.lines[end / 2],
                fmt::format("this edge names the vertex {}, which the file does not declare",
                            in_quotes(unresolved_ends_[end])));
  };
  for (std::size_t end = 0; end < unresolved_ends_.size(); end += 2) {
    throw_if_stopped(end);
    draft_.graph.edges.push_back({vertex(end), vertex(end + 1)});
  }
}

Draft NamedBuilder::finish() {
  GraphData& graph = draft_.graph;
  graph.vertex_count = static_cast<VertexId>(vertex_count());
  const bool has_only_numbers = index_.has_only_numbers();
  graph.names.texts = std::exchange(index_, {}).release();
  if (vertices_ == Vertices::declared) resolve_declared_ends();
  if (vertices_ == Vertices::implied && !has_only_numbers) settle_ids(draft_, input_);
  take_coordinates(graph);
  take_shapes(graph);
  take_labels(graph);
  return std::move(draft_);
}

}  // namespace spanwise
