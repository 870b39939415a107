#include "design/steiner/moves/reconnector.hpp"

#include <algorithm>
#include <utility>

#include "design/steiner/construction.hpp"
#include "graph/disjoint_sets.hpp"
#include "paths/dijkstra.hpp"

namespace spanwise::steiner {

Reconnector::Reconnector(const Instance& instance, Costs costs, const Tree& tree)
    : instance_(instance),
      network_(instance.network),
      costs_(costs),
      least_gain_(tuning::least_gain(tree.objective)),
      tree_(instance, costs, tree),
      regions_(network_, costs, tree_.vertices),
      first_in_region_(tree_.nodes.size(), kNoVertex),
      next_in_region_(network_.size()),
      heap_at_(tree_.nodes.size(), BoundaryHeaps::kEmpty),
      repairs_(network_.size()),
      members_(members_of(instance, tree.vertices)) {
  for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
    const VertexId place = regions_[vertex].source;
    if (place == kNoVertex) continue;
    next_in_region_[vertex] = first_in_region_[place];
    first_in_region_[place] = vertex;
  }
  for_each_item({0, 0, network_.edges.size()}, [&](std::size_t id) {
    const Edge edge = network_.edges[id];
    if (!regions_.is_boundary(edge)) return;
    const VertexId a = regions_[edge.source].source;
    const VertexId b = regions_[edge.target].source;
    // Two places on one key path never lie in two parts.
    if (tree_.nodes[a].path_start == tree_.nodes[b].path_start) return;
    const double length = regions_.length_over(edge, costs[id]);
    heaps_.push(heap_at_[a], {length, static_cast<EdgeId>(id), b});
    heaps_.push(heap_at_[b], {length, static_cast<EdgeId>(id), a});
  });
}

inline VertexId Reconnector::part_of(VertexId place) const {
  if (tree_.nodes[place].is_moved) return kUnusable;
  if (place < first_place_ || place >= end_place_) return kPartAbove;
  if (place < kept_below_[0]) return kRemoved;
  if (kept_below_.size() == 1) return 1;  // The common case: all the rest is that one subtree.
  const auto next_top = std::upper_bound(kept_below_.begin(), kept_below_.end(), place);
  const VertexId top = *(next_top - 1);
  if (place >= tree_.nodes[top].subtree_end) return kRemoved;
  return static_cast<VertexId>(next_top - kept_below_.begin());
}

template <class Visit>
void Reconnector::for_each_removed_place(const Visit& visit) const {
  VertexId place = first_place_;
  for (const VertexId top : kept_below_) {
    for (; place < top; ++place) visit(place);
    place = tree_.nodes[top].subtree_end;
  }
}

bool Reconnector::try_replacing(const Removal& removal) {
  const double limit = removal.saving - least_gain_;
  if (limit <= 0) return false;
  first_place_ = tree_.nodes[removal.key].path_start;
  end_place_ = tree_.nodes[removal.key].subtree_end;
  kept_below_ = removal.kept_below;
  bool is_pinned = false;
  for_each_removed_place([&](VertexId place) { is_pinned |= tree_.nodes[place].is_pinned; });
  if (is_pinned) return false;

  connections_.clear();
  for (VertexId part = 1; part <= kept_below_.size(); ++part)
    find_standing_connections(part, limit);
  find_repaired_connections(limit);
  if (!choose_connections(limit)) return false;
  replace();
  return true;
}

void Reconnector::gather_boundary_edges(VertexId key, std::span<const VertexId> lower_keys) {
  for (const VertexId lower : lower_keys) {
    for (VertexId place = tree_.nodes[lower].path_start; place <= lower; ++place)
      heap_at_[key] = heaps_.merged(heap_at_[key], heap_at_[place]);
  }
}

Flags Reconnector::members() && {
  for (const VertexId vertex : added_) members_[vertex] = 1;
  return std::move(members_);
}

// Takes the part's boundary edges up to the first that leads to the part above, which stays in the
// heap. Those before it end in this subtree or are unusable, so no removal further up needs them.
void Reconnector::find_standing_connections(VertexId part, double limit) {
  BoundaryHeaps::Heap& heap = heap_at_[kept_below_[part - 1]];
  while (heap != BoundaryHeaps::kEmpty && heaps_.top(heap).length < limit) {
    const BoundaryHeaps::Entry shortest = heaps_.top(heap);
    const VertexId far_part = part_of(shortest.far_place);
    if (is_part(far_part) && far_part != part)
      connections_.push_back({shortest.length, shortest.edge, {part, far_part}});
    if (far_part == kPartAbove) return;
    heaps_.pop(heap);
  }
}

// A vertex of a removed region begins with its best step into a region that stands.
inline void Reconnector::start_repair(VertexId vertex, double limit) {
  Regions::Reach best{limit, kUnusable, kNoWay};
  for (const auto [to, edge] : network_.around(vertex)) {
    const double distance = regions_[to].distance + costs_[edge];
    if (distance >= best.distance) continue;
    const VertexId part = part_of(regions_[to].source);
    if (is_part(part)) best = {distance, part, edge};
  }
  repairs_[vertex] = best;
  if (best.via != kNoWay) frontier_.push(best.distance, vertex);
}

// Dijkstra's algorithm within the removed regions gives each of their vertices to its nearest part.
// An edge is a new boundary edge if both its ends have their final parts, and those differ.
void Reconnector::find_repaired_connections(double limit) {
  for_each_removed_place([&](VertexId place) {
    for (VertexId vertex = first_in_region_[place]; vertex != kNoVertex;
         vertex = next_in_region_[vertex])
      start_repair(vertex, limit);
  });
  const auto relax = [&](VertexId from, double distance, Network::Step step) {
    const VertexId own_part = repairs_[from].source;
    const double onward = distance + costs_[step.edge];
    Regions::Reach far{regions_[step.to].distance, part_of(regions_[step.to].source), kNoWay};
    const bool is_in_repair = far.source == kRemoved;
    if (is_in_repair) far = repairs_[step.to];
    const bool is_final = !is_in_repair || far.distance <= distance;
    if (is_final) {
      const double length = onward + far.distance;
      if (is_part(far.source) && far.source != own_part && length < limit)
        connections_.push_back({length, step.edge, {own_part, far.source}});
    } else if (onward < far.distance) {
      repairs_[step.to] = {onward, own_part, step.edge};
      frontier_.push(onward, step.to);
    }
  };
  run_dijkstra(
      network_, frontier_, [&](VertexId vertex) { return repairs_[vertex].distance; }, kScanAll,
      relax);
}

// Keeps a minimum spanning tree of the parts, and says if there is one that is under the limit.
bool Reconnector::choose_connections(double limit) {
  const std::size_t needed = kept_below_.size();
  if (connections_.size() < needed) return false;
  std::sort(connections_.begin(), connections_.end(), [](const Connection& a, const Connection& b) {
    return std::pair(a.length, a.edge) < std::pair(b.length, b.edge);
  });
  std::size_t chosen = 1;  // The shortest joins two parts, which is mostly all that is needed.
  if (needed > 1) {
    DisjointSets joined(static_cast<VertexId>(needed + 1));
    joined.unite(connections_[0].parts);
    for (std::size_t at = 1; at < connections_.size(); ++at) {
      if (!joined.unite(connections_[at].parts)) continue;
      connections_[chosen] = connections_[at];
      ++chosen;
    }
  }
  connections_.resize(chosen);
  double gain = limit;
  for (const Connection& connection : connections_) gain -= connection.length;
  return chosen == needed && gain > 0;
}

// From an end of a boundary edge: out of the repaired regions, and then on to the tree.
void Reconnector::add_path_to_tree(VertexId vertex) {
  while (part_of(regions_[vertex].source) == kRemoved) {
    added_.push_back(vertex);
    vertex = network_.across(repairs_[vertex].via, vertex);
  }
  while (regions_[vertex].via != kNoWay) {
    added_.push_back(vertex);
    vertex = network_.across(regions_[vertex].via, vertex);
  }
  tree_.nodes[regions_[vertex].source].is_pinned = true;
}

// Places and regions are not brought up to date. Instead the marks keep later replacements away
// from what this one changed, so that all of them together still leave the vertices connected.
void Reconnector::replace() {
  for (const Connection& connection : connections_) {
    add_path_to_tree(network_.edges[connection.edge].source);
    add_path_to_tree(network_.edges[connection.edge].target);
  }
  for_each_removed_place([&](VertexId place) { members_[tree_.vertices[place]] = 0; });
  VertexId place = first_place_;
  while (place < end_place_) {
    KeyTree::Node& node = tree_.nodes[place];
    // All below a moved place are marked already.
    place = node.is_moved ? node.subtree_end : place + 1;
    node.is_moved = true;
  }
  has_changed_ = true;
}

}  // namespace spanwise::steiner
