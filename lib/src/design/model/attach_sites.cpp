#include "design/model/attach_sites.hpp"

#include <map>

#include "geometry/segment_index.hpp"
#include "graph/graph_extension.hpp"

namespace spanwise {
namespace {

// Where a site's drop meets the graph: on an edge, or at a vertex. Neither if it is too far away.
struct Landing {
  EdgeId edge = kNoWay;
  EdgePoint point;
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
      if (is_listed[end] != 0) continue;
      is_listed[end] = 1;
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
    Landing& landing = landings[site];
    landing.point = {foot->segment - lines.first_point(line), foot->along, place};
    (attaching.to_vertices ? landing.vertex : landing.edge) = owners[line];
  });
  return landings;
}

// Gives each landing on an edge its vertex.
void cut_at_landings(GraphExtension& extension, std::span<const ChosenSite> sites,
                     std::span<Landing> landings) {
  std::map<EdgeId, std::vector<std::size_t>> sites_by_edge;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (landings[site].edge != kNoWay) sites_by_edge[landings[site].edge].push_back(site);
  }
  for (auto& [edge, on_edge] : sites_by_edge) {
    std::vector<std::size_t>& along = on_edge;
    std::stable_sort(along.begin(), along.end(), [&](std::size_t a, std::size_t b) {
      return landings[a].point < landings[b].point;
    });
    std::vector<EdgePoint> points(along.size());
    for (std::size_t at = 0; at < along.size(); ++at) points[at] = landings[along[at]].point;
    const std::vector<VertexId> vertices = extension.cut(edge, points, [&](std::size_t at) {
      const ChosenSite& site = sites[along[at]];
      return site.place == points[at].place ? site.name : "to " + site.name;
    });
    for (std::size_t at = 0; at < along.size(); ++at) landings[along[at]].vertex = vertices[at];
  }
}

// The edges from `first_drop` on are drops, and none of them exists yet.
void mark_drops(GraphData& graph, std::size_t first_drop) {
  if (first_drop == graph.edges.size()) return;
  for (Attribute& attribute : graph.edge_attributes) {
    if (attribute.name == "drop") attribute.name = "input_drop";  // A column of the user's.
    for (std::size_t drop = first_drop; drop < graph.edges.size(); ++drop)
      attribute.values.append_at(drop, attribute.name == "existing" ? "false" : "");
  }
  Attribute& mark = graph.edge_attributes.emplace_back(Attribute{"drop", {}, ValueType::boolean});
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge)
    mark.values.push_back(edge >= first_drop ? "true" : "false");
}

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
  GraphExtension extension(graph, in_degrees);
  cut_at_landings(extension, sites, landings);

  const std::size_t first_drop = graph.edges.size();
  double longest = 0;
  std::map<std::pair<double, double>, VertexId> vertex_at;  // Sites at one place share a drop.
  for (std::size_t at = 0; at < sites.size(); ++at) {
    ChosenSite& site = sites[at];
    const Landing& landing = landings[at];
    if (landing.vertex == kNoVertex) continue;
    site.vertex = landing.vertex;
    if (site.place == landing.point.place) continue;
    const double length = distance_between(landing.point.place, site.place, in_degrees);
    longest = std::max(longest, length);
    const auto [known, is_new] = vertex_at.try_emplace({site.place.longitude, site.place.latitude});
    if (is_new) {
      known->second = extension.add_vertex(site.place, site.name);
      extension.add_edge({landing.vertex, known->second}, length);
    }
    site.vertex = known->second;
  }
  std::move(extension).finish();
  mark_drops(graph, first_drop);
  return longest / width;
}

}  // namespace spanwise
