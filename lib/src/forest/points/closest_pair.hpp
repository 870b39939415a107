// The closest pair between some points and the rest, by descending two k-d trees at once (the
// dual-tree search of March, Ram and Gray, 2010).
//
// Searching from each point is slow when much is almost equally far, as a ring is from its centre.
// Here the node with the looser bound is always the one to be split, so a tight cluster is treated
// as one point for as long as it looks like one. Capsules tell apart the pieces of curves side by
// side.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "forest/points/capsule.hpp"
#include "forest/points/point_tree.hpp"

namespace spanwise {

template <class Tree>
using CapsuleOf = Capsule<std::tuple_size_v<typename Tree::Position>>;

/// By node.
template <class Tree>
std::vector<CapsuleOf<Tree>> capsules_of(const Tree& tree) {
  using Hull = CapsuleOf<Tree>;
  std::vector<Hull> capsules(2 * tree.first_leaf());
  parallel_for(tree.first_leaf(), [&](std::size_t index) {
    const Block leaf = tree.items_of(tree.first_leaf() + index);
    thread_local std::vector<Hull> points;
    points.clear();
    for (std::size_t at = leaf.begin; at < leaf.end; ++at)
      points.push_back(Hull::at(tree.items()[at].position));
    capsules[leaf.index] = Hull::around(points);
  });
  for (std::size_t node = tree.first_leaf(); node-- > 1;)
    capsules[node] = Hull::around({&capsules[2 * node], 2});
  return capsules;
}

/// Pairs are ordered by distance, then by their lower point, and then by their higher one.
struct PointPair {
  static constexpr VertexId kNobody = UINT32_MAX;

  bool operator<(const PointPair& other) const {
    if (distance != other.distance) return distance < other.distance;
    return std::minmax(inside, outside) < std::minmax(other.inside, other.outside);
  }

  double distance;
  VertexId inside = kNobody;
  VertexId outside = kNobody;
};

/// Points go by their place in the items of `all`. The *inside* is one component of them.
template <class Tree>
class ClosestPair {
 public:
  struct Outside {
    const Tree& all;
    std::span<const CapsuleOf<Tree>> capsules;
    std::span<const VertexId> components;  ///< By point.
    std::span<const VertexId> owners;      ///< By node: the component of all its points, if any.
  };

  /// The ids of `inside` are places in `outside.all`. It need not be the whole component.
  ClosestPair(Array<typename Tree::Item> inside, const Outside& outside)
      : component_(outside.components[inside[0].id]),
        inside_(std::move(inside)),
        inside_capsules_(capsules_of(inside_)),
        outside_(outside) {}

  /// Its points are kNobody if no pair is within reach.
  PointPair within(double reach) {
    best_ = {reach};
    descend(node_part(true, 1), node_part(false, 1));
    return best_;
  }

 private:
  // A node or a single point of either tree.
  struct Part {
    bool is_inside;
    std::size_t node;  // 0 for a point.
    VertexId point;
    typename Tree::Bounds bounds;
    CapsuleOf<Tree> capsule;
  };

  const Tree& tree_of(bool is_inside) const { return is_inside ? inside_ : outside_.all; }

  Part node_part(bool is_inside, std::size_t node) const {
    return {is_inside, node, 0, tree_of(is_inside).bounds(node),
            is_inside ? inside_capsules_[node] : outside_.capsules[node]};
  }

  static double size_of(const Part& part) {
    return part.node == 0 ? -1 : Tree::distance(part.bounds.low, part.bounds.high);
  }

  // How much too low a floor may be because of this part: by its capsule's radius, and by how the
  // distance to a place `reach` away varies along a straight piece. Boxes are as loose as large.
  double looseness_of(const Part& part) const {
    const double reach = std::sqrt(best_.distance);
    if (!Tree::kIsEuclidean || part.node == 0 || !std::isnormal(reach)) return size_of(part);
    return part.capsule.radius + size_of(part) / (8 * reach);
  }

  // No pair of the two is nearer.
  double floor_between(const Part& part, const Part& other) const {
    const double of_boxes = Tree::distance(part.bounds, other.bounds);
    if (!Tree::kIsEuclidean || of_boxes > best_.distance) return of_boxes;
    const double gap = size_of(part) > size_of(other) ? part.capsule.gap_to(other.capsule)
                                                      : other.capsule.gap_to(part.capsule);
    return std::max(of_boxes, gap * gap);
  }

  // One part is of each tree, and they are not both points.
  void descend(const Part& first, const Part& second) {
    throw_if_stopped(++steps_);
    const bool first_is_looser = looseness_of(first) > looseness_of(second);
    const Part& looser = first_is_looser ? first : second;
    const Part& tighter = first_is_looser ? second : first;
    if (!looser.is_inside && outside_.owners[looser.node] == component_) return;
    if (looser.node >= tree_of(looser.is_inside).first_leaf()) return open_leaf(looser, tighter);

    const std::array children{node_part(looser.is_inside, 2 * looser.node),
                              node_part(looser.is_inside, 2 * looser.node + 1)};
    const std::array floors{floor_between(children[0], tighter),
                            floor_between(children[1], tighter)};
    const std::size_t nearer = floors[1] < floors[0] ? 1 : 0;
    for (const std::size_t child : {nearer, 1 - nearer}) {
      if (floors[child] <= best_.distance) descend(children[child], tighter);
    }
  }

  void open_leaf(const Part& leaf, const Part& other) {
    const Tree& tree = tree_of(leaf.is_inside);
    const Block block = tree.items_of(leaf.node);
    for (std::size_t at = block.begin; at < block.end; ++at) {
      if (!leaf.is_inside && outside_.components[at] == component_) continue;
      const auto& [position, id] = tree.items()[at];
      const VertexId point = leaf.is_inside ? id : static_cast<VertexId>(at);
      if (other.node == 0) {
        const double distance = Tree::distance(position, other.bounds.low);
        best_ = std::min(best_, leaf.is_inside ? PointPair{distance, point, other.point}
                                               : PointPair{distance, other.point, point});
        continue;
      }
      const Part part{
          leaf.is_inside, 0, point, {position, position}, CapsuleOf<Tree>::at(position)};
      if (floor_between(part, other) <= best_.distance) descend(part, other);
    }
  }

  VertexId component_;
  Tree inside_;
  std::vector<CapsuleOf<Tree>> inside_capsules_;
  Outside outside_;
  PointPair best_{};
  std::size_t steps_ = 0;
};

}  // namespace spanwise
