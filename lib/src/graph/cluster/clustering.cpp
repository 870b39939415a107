#include "graph/cluster/clustering.hpp"

#include <metis.h>

#include <algorithm>

#include "graph/adjacency.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/isolated.hpp"

namespace spanwise {
namespace {

void halve_map(const GraphData& graph, std::span<VertexId> vertices, std::size_t size,
               Clusters& clusters) {
  if (vertices.empty()) return;
  if (vertices.size() <= size) {
    const VertexId name = *std::min_element(vertices.begin(), vertices.end());
    for (const VertexId vertex : vertices) clusters[vertex] = name;
    return;
  }
  const auto along = [&](double Point::*axis) {
    return [&graph, axis](VertexId a, VertexId b) {
      throw_if_stopped();
      return std::pair(graph.coordinates[a].*axis, a) < std::pair(graph.coordinates[b].*axis, b);
    };
  };
  const auto extent = [&](double Point::*axis) {
    const auto [low, high] = std::minmax_element(vertices.begin(), vertices.end(), along(axis));
    return graph.coordinates[*high].*axis - graph.coordinates[*low].*axis;
  };
  const bool wide = extent(&Point::longitude) >= extent(&Point::latitude);
  const std::size_t parts = (vertices.size() + size - 1) / size;
  const std::size_t half = vertices.size() * (parts / 2) / parts;
  std::nth_element(vertices.data(), vertices.data() + half, vertices.data() + vertices.size(),
                   along(wide ? &Point::longitude : &Point::latitude));
  halve_map(graph, vertices.first(half), size, clusters);
  halve_map(graph, vertices.subspan(half), size, clusters);
}

bool ask_metis(const Adjacency& neighbours, std::size_t size, std::span<std::uint32_t> clusters) {
  std::vector<idx_t> starts{0};
  std::vector<idx_t> targets;
  for (VertexId vertex = 0; vertex < clusters.size(); ++vertex) {
    for (const VertexId other : neighbours[vertex]) {
      if (other != vertex) targets.push_back(static_cast<idx_t>(other));
    }
    std::sort(targets.begin() + starts.back(), targets.end());
    targets.erase(std::unique(targets.begin() + starts.back(), targets.end()), targets.end());
    starts.push_back(static_cast<idx_t>(targets.size()));
  }
  auto vertices = static_cast<idx_t>(clusters.size());
  auto parts = static_cast<idx_t>((clusters.size() + size - 1) / size);
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<idx_t> part_of(clusters.size());
  const int status =
      METIS_PartGraphKway(&vertices, &constraints, starts.data(), targets.data(), nullptr, nullptr,
                          nullptr, &parts, nullptr, nullptr, nullptr, &cut, part_of.data());
  std::transform(part_of.begin(), part_of.end(), clusters.begin(),
                 [](idx_t part) { return static_cast<std::uint32_t>(part); });
  return status == METIS_OK;
}

}  // namespace

// METIS reseeds rand() and takes over SIGTERM and SIGABRT, so it gets a process of its own.
Clusters metis_clusters(const GraphData& graph, std::size_t size) {
  // METIS fails on one part, and on parts that would be nearly empty.
  if (graph.vertex_count <= size || size < 16) return grow_clusters(graph, size);
  if (std::max<std::size_t>(graph.vertex_count, 2 * graph.edges.size()) > IDX_MAX) {
    throw Error("this graph is too large for METIS; use method=grow or method=geo");
  }
  const Adjacency neighbours(graph.vertex_count, graph.edges);
  Clusters clusters(graph.vertex_count);
  const auto cut = [&](std::span<std::byte> result) {
    return ask_metis(neighbours, size,
                     {reinterpret_cast<std::uint32_t*>(result.data()), clusters.size()});
  };
  if (!run_isolated(std::as_writable_bytes(std::span(clusters)), cut))
    throw Error("METIS could not partition this graph; use method=grow or a larger size");
  return clusters;
}

Clusters geographic_clusters(const GraphData& graph, std::size_t size) {
  require_coordinates(graph, "method=geo");
  // A vertex with no place is a cluster of its own.
  Clusters clusters(graph.vertex_count);
  std::iota(clusters.begin(), clusters.end(), 0U);
  auto placed = indices_where(
      graph.vertex_count, [&](std::size_t vertex) { return graph.coordinates[vertex].known(); });
  halve_map(graph, placed, size, clusters);
  return clusters;
}

}  // namespace spanwise
