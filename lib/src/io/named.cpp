#include "io/named.hpp"

#include <algorithm>

#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void take_coordinates(GraphData& graph) {
  struct Axes {
    std::string_view east;
    std::string_view north;
    bool drawn;
  };
  for (const Axes axes : {Axes{"longitude", "latitude", false}, Axes{"lon", "lat", false},
                          Axes{"lng", "lat", false}, Axes{"long", "lat", false},
                          Axes{"x", "y", false}, Axes{"graphics.x", "graphics.y", true}}) {
    const Attribute* east = find_attribute(graph.vertex_attributes, axes.east);
    const Attribute* north = find_attribute(graph.vertex_attributes, axes.north);
    if (east == nullptr || north == nullptr) continue;
    graph.coordinates.resize(graph.vertex_count);
    graph.coordinates_are_drawn = axes.drawn;
    for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
      throw_if_stopped(vertex);
      const auto x = parse<double>(trim(east->values[vertex]));
      const auto y = parse<double>(trim(north->values[vertex]));
      if (x && y) graph.coordinates[vertex] = {*x, axes.drawn ? -*y : *y};
    }
    return;
  }
}

// OSMnx keeps a road's shape as "LINESTRING (x y, x y, ...)".
void take_shapes(GraphData& graph) {
  const Attribute* geometry = find_attribute(graph.edge_attributes, "geometry");
  if (geometry == nullptr || graph.coordinates.empty()) return;
  graph.shapes.starts.assign(1, 0);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    throw_if_stopped(edge);
    const std::string_view text = geometry->values[edge];
    const auto positions = split(text.starts_with("LINESTRING") ? text : "", ',');
    for (std::size_t at = 1; at + 1 < positions.size(); ++at) {
      std::string_view position = positions[at];
      const auto x = parse<double>(take_word(position));
      const auto y = parse<double>(take_word(position));
      if (x && y && Point{*x, *y}.known()) graph.shapes.points.push_back({*x, *y});
    }
    graph.shapes.starts.push_back(graph.shapes.points.size());
  }
  if (graph.shapes.points.empty()) return;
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
    if (vertices_ == Vertices::implied) return;
    input_.fail(line,
                fmt::format("vertex {} is declared twice; give each its own id", in_quotes(name)));
  }
  for (const auto& [key, value] : fields)
    set(draft_.graph.vertex_attributes, vertex, key, value, line);
}

void NamedBuilder::add_edge(std::string_view source, std::string_view target, EntryKind kind,
                            std::uint64_t line) {
  if (vertices_ == Vertices::implied) {
    draft_.graph.edges.push_back({index_.insert(source), index_.insert(target)});
  } else {
    unresolved_ends_.push_back(source);
    unresolved_ends_.push_back(target);
  }
  draft_.kinds.push_back(kind);
  draft_.lines.push_back(line);
}

void NamedBuilder::set_edge_field(std::string_view name, std::string_view value) {
  if (settings_.ends_only && !name.ends_with("_label")) return;
  set(draft_.graph.edge_attributes, draft_.kinds.size() - 1, name, value, draft_.lines.back());
}

void NamedBuilder::set_edge_fields(const Fields& fields) {
  for (const auto& [name, value] : fields) set_edge_field(name, value);
}

void NamedBuilder::set(std::vector<Attribute>& attributes, std::size_t row, std::string_view name,
                       std::string_view value, std::uint64_t line) const {
  constexpr std::size_t kMostAttributes = 1000;
  auto found = std::find_if(attributes.begin(), attributes.end(),
                            [&](const Attribute& attribute) { return attribute.name == name; });
  if (found == attributes.end()) {
    if (attributes.size() == kMostAttributes) {
      input_.fail(line, fmt::format("there are over {} different attributes", kMostAttributes));
    }
    found = attributes.insert(found, {std::string(name)});
  }
  if (found->values.size() <= row) found->values.append_at(row, value);
}

void NamedBuilder::resolve_declared_ends() {
  const auto vertex = [&](std::size_t end) {
    const VertexId found = index_.find(unresolved_ends_[end]);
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
  resolve_declared_ends();
  GraphData& graph = draft_.graph;
  graph.vertex_count = static_cast<VertexId>(vertex_count());
  graph.names.texts = index_.release();
  take_coordinates(graph);
  take_shapes(graph);
  take_labels(graph);
  return std::move(draft_);
}

}  // namespace spanwise
