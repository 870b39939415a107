#include "design/model/attach_sites.hpp"

#include <map>

#include "geometry/segment_index.hpp"

namespace spanwise {
namespace {

struct Landing {
  EdgeId edge = kNoWay;
  std::size_t segment = 0;  // Of the edge's course.
  double along = 0;
  Point place;
  VertexId vertex = kNoVertex;
};

// To a vertex, each end of an edge counts as a line of no length.
std::vector<Landing> find_landings(const GraphData& graph, std::span<const ChosenSite> sites,
                                   const Attaching& attaching, bool in_degrees) {
  Lines lines;
  Array<std::uint32_t> owners;
  Flags is_listed(attaching.to_vertices ? graph.vertex_count : 0, 0);
  for_each_item({0, 0, graph.edges.size()}, [&](std::size_t edge) {
    const std::vector<Point> course = graph.course(static_cast<EdgeId>(edge));
    if (course.empty()) return;
    if (!attaching.to_vertices) {
      lines.add(course);
      return owners.push_back(static_cast<EdgeId>(edge));
    }
    for (const VertexId end : {graph.edges[edge].source, graph.edges[edge].target}) {
      if (std::exchange(is_listed[end], 1) != 0) continue;
      lines.add(std::array{graph.coordinates[end], graph.coordinates[end]});
      owners.push_back(end);
    }
  });
  const SegmentIndex index(lines, in_degrees);
  std::vector<Landing> landings(sites.size());
  parallel_tasks(sites.size(), [&](std::size_t site) {
    if (sites[site].vertex != kNoVertex) return;
    const auto foot = index.nearest(sites[site].place);
    if (!foot) return;
    const Point from = lines.points[foot->segment];
    const Point to = lines.points[foot->segment + 1];
    const Point place{std::lerp(from.longitude, to.longitude, foot->along),
                      std::lerp(from.latitude, to.latitude, foot->along)};
    if (distance_between(place, sites[site].place, in_degrees) > attaching.longest_drop) return;
    const std::uint32_t line = index.line_of(foot->segment);
    Landing& landing =
        landings[site] = {kNoWay, foot->segment - lines.first_point(line), foot->along, place};
    (attaching.to_vertices ? landing.vertex : landing.edge) = owners[line];
  });
  return landings;
}

// Adds vertices and edges to a graph, with all that belongs to them.
class Extension {
 public:
  Extension(GraphData& graph, bool in_degrees)
      : graph_(graph),
        in_degrees_(in_degrees),
        old_names_(graph.names),
        find_(old_names_, graph.vertex_count) {
    if (!std::exchange(graph.weights.real, true)) make_real(graph.weights.keys);
    if (graph.names.texts) return;
    graph.names.texts.emplace();
    for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex)
      graph.names.texts->push_back(old_names_[vertex]);
  }

  VertexId add_vertex(Point place, std::string name) {
    if (find_(name) != kNoVertex) name = "site " + name;
    const std::string stem = name;
    for (std::size_t copy = 2; find_(name) != kNoVertex || new_names_.find(name) != kNoVertex;
         ++copy)
      name = stem + " (" + std::to_string(copy == 2 ? copy : graph_.vertex_count + copy) + ")";
    new_names_.insert(name);
    graph_.names.texts->push_back(name);
    graph_.coordinates.push_back(place);
    return graph_.vertex_count++;
  }

  // `landings` are in order along the edge, and get their vertices.
  void cut(EdgeId edge, std::span<Landing* const> landings,
           const std::function<std::string(const Landing*)>& name_of) {
    const std::vector<Point> course = graph_.course(edge);
    const Edge ends = graph_.edges[edge];
    const double weight_per_length = graph_.weights[edge].value() / length_of(course, in_degrees_);
    std::vector<Point> piece{course[0]};
    VertexId from = ends.source;
    std::size_t next = 1;
    const auto end_piece = [&](VertexId to) {
      const double weight = weight_per_length * length_of(piece, in_degrees_);
      set_edge(from == ends.source ? edge : add_like(edge), {from, to}, weight, piece);
      piece.assign(1, piece.back());
      from = to;
    };
    for (Landing* landing : landings) {
      for (; next <= landing->segment; ++next) piece.push_back(course[next]);
      if (landing->place == course.back()) {
        landing->vertex = ends.target;
      } else if (landing->place == graph_.coordinates[from]) {
        landing->vertex = from;
      } else {
        if (landing->place != piece.back()) piece.push_back(landing->place);
        end_piece(landing->vertex = add_vertex(landing->place, name_of(landing)));
      }
    }
    if (from == ends.source) return;
    piece.insert(piece.end(), course.begin() + static_cast<std::ptrdiff_t>(next), course.end());
    end_piece(ends.target);
  }

  void add_drop(Edge ends) {
    const std::array course{graph_.coordinates[ends.source], graph_.coordinates[ends.target]};
    drops_.push_back(add_like(kNoWay));
    set_edge(drops_.back(), ends, length_of(course, in_degrees_), course);
  }

  void finish() && {
    Shapes shapes{{0}, {}};
    for (EdgeId edge = 0; !graph_.shapes.starts.empty() && edge < graph_.edges.size(); ++edge) {
      const auto changed = bends_.find(edge);
      const auto bends = changed != bends_.end() ? changed->second : graph_.shapes[edge];
      shapes.points.insert(shapes.points.end(), bends.begin(), bends.end());
      shapes.starts.push_back(shapes.points.size());
    }
    if (!graph_.shapes.starts.empty()) graph_.shapes = std::move(shapes);
    if (drops_.empty()) return;
    // A column of the user's may have that name.
    for (Attribute& attribute : graph_.edge_attributes) {
      if (attribute.name == "drop") attribute.name = "input_drop";
    }
    Attribute& mark =
        graph_.edge_attributes.emplace_back(Attribute{"drop", {}, ValueType::boolean});
    for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge)
      mark.values.push_back(edge >= drops_[0] ? "true" : "false");
  }

 private:
  EdgeId add_like(EdgeId model) {
    const auto edge = static_cast<EdgeId>(graph_.edges.size());
    graph_.edges.emplace_back();
    graph_.weights.keys.emplace_back();
    for (Attribute& attribute : graph_.edge_attributes) {
      const bool is_new = model == kNoWay && attribute.name == "existing";
      attribute.values.append_at(edge, is_new ? "false" : std::string(attribute.values[model]));
    }
    return edge;
  }

  void set_edge(EdgeId edge, Edge ends, double weight, std::span<const Point> course) {
    graph_.edges[edge] = ends;
    graph_.weights.keys[edge] = key_of_real(weight);
    bends_[edge].assign(course.begin() + 1, course.end() - 1);
  }

  GraphData& graph_;
  bool in_degrees_;
  VertexNames old_names_;
  VertexFinder find_;
  NameIndex new_names_;
  std::map<EdgeId, std::vector<Point>> bends_;
  std::vector<EdgeId> drops_;
};

double width_of(const GraphData& graph, bool in_degrees) {
  Box box;
  for (const Point point : graph.coordinates) {
    if (point.known()) box = box.low.known() ? box.with({point, point}) : Box{point, point};
  }
  return distance_between(box.low, box.high, in_degrees);
}

}  // namespace

double attach_sites(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching) {
  const bool in_degrees = is_in_degrees(graph);
  const double width = width_of(graph, in_degrees);
  std::vector<Landing> landings = find_landings(graph, sites, attaching, in_degrees);
  std::map<EdgeId, std::vector<Landing*>> by_edge;
  for (Landing& landing : landings) {
    if (landing.edge != kNoWay) by_edge[landing.edge].push_back(&landing);
  }
  Extension extension(graph, in_degrees);
  for (auto& [edge, along] : by_edge) {
    std::stable_sort(along.begin(), along.end(), [](const Landing* a, const Landing* b) {
      return std::pair(a->segment, a->along) < std::pair(b->segment, b->along);
    });
    extension.cut(edge, along, [&](const Landing* landing) {
      const ChosenSite& site = sites[static_cast<std::size_t>(landing - landings.data())];
      return site.place == landing->place ? site.name : "to " + site.name;
    });
  }
  double longest = 0;
  std::map<std::pair<double, double>, VertexId> dropped;
  for (std::size_t at = 0; at < sites.size(); ++at) {
    ChosenSite& site = sites[at];
    if (landings[at].vertex == kNoVertex) continue;
    site.vertex = landings[at].vertex;
    if (site.place == landings[at].place) continue;
    longest = std::max(longest, distance_between(site.place, landings[at].place, in_degrees));
    const auto [known, is_new] = dropped.try_emplace({site.place.longitude, site.place.latitude});
    if (is_new) {
      known->second = extension.add_vertex(site.place, site.name);
      extension.add_drop({site.vertex, known->second});
    }
    site.vertex = known->second;
  }
  std::move(extension).finish();
  return longest / width;
}

}  // namespace spanwise
