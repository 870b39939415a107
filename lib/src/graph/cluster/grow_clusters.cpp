// Clusters by breadth-first search from the lowest vertex that has none yet. They stay inside fixed
// regions of vertex ids, which lets regions grow in parallel.
#include <algorithm>

#include "graph/adjacency.hpp"
#include "graph/cluster/clustering.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {
namespace {

// Where ids say nothing about place, most edges would leave their region. The graph is then one.
Blocks regions_of(const GraphData& graph, std::size_t size) {
  Blocks regions{graph.vertex_count, std::max<std::size_t>(1 << 21, 256 * size)};
  const std::size_t leaving = count_where(graph.edges.size() / 64, [&](std::size_t sample) {
    const Edge edge = graph.edges[sample * 64];
    return edge.source / regions.size != edge.target / regions.size;
  });
  if (leaving * 64 > graph.edges.size() / 100) regions.size = graph.vertex_count;
  return regions;
}

// For each region, the blocks of the edge list that have an edge inside it.
std::vector<std::vector<std::span<const Edge>>> edges_by_region(std::span<const Edge> edges,
                                                                Blocks regions) {
  const Blocks blocks{edges.size()};
  const auto edges_in = [&](Block block) { return edges.subspan(block.begin, block.size()); };
  std::vector<std::vector<bool>> reaches(blocks.count(), std::vector<bool>(regions.count()));
  parallel_blocks(blocks, [&](Block block) {
    Block last{};
    for (const Edge edge : edges_in(block)) {
      if (last.holds(edge.source) && last.holds(edge.target)) continue;
      const Block region = regions[edge.source / regions.size];
      if (!region.holds(edge.target)) continue;
      reaches[block.index][region.index] = true;
      last = region;
    }
  });
  std::vector<std::vector<std::span<const Edge>>> lists(regions.count());
  for (std::size_t block = 0; block < blocks.count(); ++block) {
    for (std::size_t region = 0; region < lists.size(); ++region) {
      if (reaches[block][region]) lists[region].push_back(edges_in(blocks[block]));
    }
  }
  return lists;
}

// One thread's memory, used for region after region. Vertices count from the region's first.
class RegionGrower {
 public:
  void grow(const Adjacency& adjacency, Block region, std::size_t size, Clusters& clusters) {
    const std::size_t count = region.size();
    claimed_.assign(count, 0);
    members_.resize(std::min(size, count) + kLanes);
    for (VertexId seed = 0; seed < count; ++seed) {
      if (claimed_[seed] != 0) continue;
      throw_if_stopped();
      for (const VertexId member : search(adjacency, seed, size))
        clusters[region.begin + member] = static_cast<VertexId>(region.begin + seed);
    }
  }

 private:
  static constexpr std::size_t kLanes = 4;

  // Neighbours are tried four at a time, without a branch on the degree or on who is claimed.
  // Spare lanes try the last one again.
  std::span<const VertexId> search(const Adjacency& adjacency, VertexId seed, std::size_t size) {
    const std::size_t* starts = adjacency.starts();
    const VertexId* neighbours = adjacency.neighbours();
    VertexId* members = members_.data();
    std::uint8_t* claimed = claimed_.data();
    members[0] = seed;
    claimed[seed] = 1;
    std::size_t count = 1;
    for (std::size_t next = 0; next < count && count < size; ++next) {
      const VertexId vertex = members[next];
      const std::size_t end = starts[vertex + 1];
      __builtin_prefetch(starts + members[std::min(next + 8, count - 1)]);
      __builtin_prefetch(neighbours + starts[members[std::min(next + 4, count - 1)]]);
      for (std::size_t first = starts[vertex]; first < end && count < size; first += kLanes) {
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          const VertexId other = neighbours[std::min(first + lane, end - 1)];
          members[count] = other;
          count += std::exchange(claimed[other], 1) ^ 1U;
        }
      }
    }
    for (; count > size; --count) claimed[members[count - 1]] = 0;
    return {members, count};
  }

  Flags claimed_;
  Array<VertexId> members_;
};

}  // namespace

Clusters grow_clusters(const GraphData& graph, std::size_t size) {
  const Blocks regions = regions_of(graph, size);
  Clusters clusters(graph.vertex_count);
  if (regions.count() == 1) {  // Then all threads can list its neighbours.
    RegionGrower().grow({graph.vertex_count, graph.edges}, regions[0], size, clusters);
    return clusters;
  }
  const auto edges = edges_by_region(graph.edges, regions);
  std::vector<RegionGrower> growers(ThreadCount::current());
  std::vector<Adjacency> adjacencies(growers.size());
  parallel_tasks_by_thread(regions.count(), [&](std::size_t region, std::size_t thread) {
    adjacencies[thread].assign(regions[region], edges[region]);
    growers[thread].grow(adjacencies[thread], regions[region], size, clusters);
  });
  return clusters;
}

}  // namespace spanwise
