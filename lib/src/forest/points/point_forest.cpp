// Borůvka's algorithm on a k-d tree. Each point first lists its nearest neighbours, which mostly
// hold its way out of its component. It searches the tree only when they are used up, and only if
// it could still beat its component's best. Pairs are ordered by distance and then by their points,
// so the tree is unique. A component whose searches grow long leaves the rest to one search for all
// its points, which is in closest_pair.hpp.
#include "forest/points/point_forest.hpp"

#include <map>

#include "forest/points/closest_pair.hpp"
#include "forest/points/near_points.hpp"
#include "geometry/lines.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise {
namespace {

void lower_to(std::uint64_t& place, std::uint64_t value) {
  for (std::uint64_t held = load_relaxed(place);
       value < held && !__atomic_compare_exchange_n(&place, &held, value, true, __ATOMIC_RELAXED,
                                                    __ATOMIC_RELAXED);) {
  }
}

template <class Tree>
class PointRounds {
 public:
  explicit PointRounds(const Tree& tree)
      : tree_(tree),
        items_(tree.items()),
        floors_(items_.size()),
        exits_(items_.size()),
        later_(items_.size()),
        components_(items_.size()),
        owners_(2 * tree.first_leaf()),
        sizes_(items_.size(), 1) {
    std::iota(components_.begin(), components_.end(), 0U);
  }

  void add_tree_to(Array<Edge>& edges) {
    for_each_leaf([&](Block leaf) { list_neighbours(leaf); });
    while (sizes_.size() > 1) {
      best_ = filled(sizes_.size(), std::bit_cast<std::uint64_t>(double{INFINITY}));
      parallel_for(items_.size(), [&](std::size_t point) { offer_known_exit(point); });
      // One component need not pick, and the largest would cost most.
      const auto resting =
          static_cast<VertexId>(std::max_element(sizes_.begin(), sizes_.end()) - sizes_.begin());
      find_owners();
      long_steps_ = filled<std::uint64_t>(sizes_.size(), 0);
      any_gave_up_ = false;
      for_each_leaf([&](Block leaf) { search_exits(leaf, resting); });
      if (any_gave_up_) search_closest_pairs();
      contract(resting, edges);
    }
  }

 private:
  static constexpr std::size_t kListed = 8;
  static constexpr VertexId kNone = UINT32_MAX;
  // A search that enters more nodes than a way down the tree and back is *long*.
  static constexpr std::size_t kStepsOfShortSearch = 48;
  // A component gives up searching point by point once its long searches have taken so many steps
  // for each point, and some for a start. With a quarter of each, the benchmarks' kind of clustered
  // points gave up too, and paid for capsules that they did not need.
  static constexpr std::size_t kLongStepsPerPoint = 32;
  static constexpr std::size_t kLongStepsAtLeast = 8192;

  template <class Visit>
  void for_each_leaf(const Visit& visit) const {
    parallel_blocks({tree_.first_leaf(), 256}, [&](Block block) {
      for (std::size_t leaf = block.begin; leaf < block.end; ++leaf)
        visit(tree_.items_of(tree_.first_leaf() + leaf));
    });
  }

  double distance(std::size_t a, std::size_t b) const {
    return Tree::distance(items_[a].position, items_[b].position);
  }
  typename Tree::Bounds bounds_of(std::size_t point) const {
    return {items_[point].position, items_[point].position};
  }
  double best_of(VertexId component) const {
    return std::bit_cast<double>(load_relaxed(best_[component]));
  }

  bool gave_up(VertexId component) const {
    return load_relaxed(long_steps_[component]) >
           kLongStepsAtLeast + kLongStepsPerPoint * sizes_[component];
  }
  // Whether a search from this point could still find its component's best exit.
  bool is_open(std::size_t point) const {
    return exits_[point] == kNone && floors_[point] <= best_of(components_[point]);
  }

  void list_neighbours(Block leaf) {
    using Near = NearPoints<Tree, kListed>;
    for (std::size_t first = leaf.begin; first < leaf.end; first += Near::kLanes) {
      const Block points{leaf.index, first, std::min(first + Near::kLanes, leaf.end)};
      vectorised([&] {
        const Near near(tree_, points);
        for (std::size_t point = points.begin; point < points.end; ++point) {
          const auto nearest = near.of(point - first);
          floors_[point] = nearest[0] == kNone ? 0 : distance(point, nearest[0]);
          exits_[point] = nearest[0];
          std::copy(nearest.begin() + 1, nearest.end(), later_[point].begin());
        }
      });
    }
  }

  void offer_known_exit(std::size_t point) {
    VertexId& exit = exits_[point];
    if (exit == kNone) return;
    const VertexId component = components_[point];
    if (components_[exit] == component) {
      VertexId last = exit;
      exit = kNone;
      for (const VertexId next : later_[point]) {
        if (next == kNone) break;
        last = next;
        if (components_[next] == component) continue;
        exit = next;
        break;
      }
      floors_[point] = std::max(floors_[point], distance(point, last));
    }
    if (exit != kNone) lower_to(best_[component], std::bit_cast<std::uint64_t>(floors_[point]));
  }

  // A node's owner is the component of all its points, if they have only one.
  void find_owners() {
    for_each_leaf([&](Block leaf) {
      const VertexId* first = &components_[leaf.begin];
      const bool alike =
          std::all_of(first, first + leaf.size(), [&](VertexId other) { return other == *first; });
      owners_[leaf.index] = alike ? *first : kNone;
    });
    for (std::size_t node = tree_.first_leaf(); node-- > 1;)
      owners_[node] = owners_[2 * node] == owners_[2 * node + 1] ? owners_[2 * node] : kNone;
  }

  // The nearest point of another component within `reach`, to which that is lowered.
  VertexId nearest_foreign(const typename Tree::Bounds& query, std::size_t leaf, VertexId component,
                           double& reach) {
    VertexId nearest = kNone;
    std::size_t steps = 0;
    tree_.search(
        query, leaf, reach,
        [&](std::size_t node) {
          ++steps;
          return owners_[node] == component;
        },
        [&](Block block) {
          for (auto other = static_cast<VertexId>(block.begin); other < block.end; ++other) {
            if (components_[other] == component) continue;
            const double gap = Tree::distance(query, bounds_of(other));
            if (gap < reach || (gap == reach && other < nearest))
              std::tie(reach, nearest) = std::pair(gap, other);
          }
        });
    if (steps > kStepsOfShortSearch) {
      __atomic_fetch_add(&long_steps_[component], steps, __ATOMIC_RELAXED);
      if (gave_up(component)) store_relaxed(any_gave_up_, true);
    }
    return nearest;
  }

  void search_exits(Block leaf, VertexId resting) {
    double leaf_floor = owners_[leaf.index] == kNone ? 0 : -1;  // Negative until it is needed.
    for (std::size_t point = leaf.begin; point < leaf.end; ++point) {
      const VertexId component = components_[point];
      if (component == resting || !is_open(point) || gave_up(component)) continue;
      // One search for the whole leaf mostly shows that all its points are too far inside.
      if (leaf_floor < 0) {
        leaf_floor = 4 * best_of(component);
        nearest_foreign(tree_.bounds(leaf.index), leaf.index, component, leaf_floor);
      }
      floors_[point] = std::max(floors_[point], leaf_floor);
      double reach = best_of(component);
      if (floors_[point] > reach) continue;
      exits_[point] = nearest_foreign(bounds_of(point), leaf.index, component, reach);
      floors_[point] = reach;
      if (exits_[point] != kNone) lower_to(best_[component], std::bit_cast<std::uint64_t>(reach));
    }
  }

  // Which components give up depends on the threads' timing, but their best pairs do not.
  void search_closest_pairs() {
    std::map<VertexId, Array<typename Tree::Item>> open_points;  // By component.
    for (const VertexId point : indices_where(items_.size(), [&](std::size_t at) {
           return gave_up(components_[at]) && is_open(at);
         }))
      open_points[components_[point]].push_back({items_[point].position, point});
    if (capsules_.empty()) capsules_ = capsules_of(tree_);
    for (auto& [component, points] : open_points) {
      const PointPair pair =
          ClosestPair<Tree>(std::move(points), {tree_, capsules_, components_, owners_})
              .within(best_of(component));
      if (pair.inside == PointPair::kNobody) continue;
      exits_[pair.inside] = pair.outside;
      floors_[pair.inside] = pair.distance;
      best_[component] = std::bit_cast<std::uint64_t>(pair.distance);
    }
  }

  void contract(VertexId resting, Array<Edge>& edges) {
    Array<std::uint64_t> picks = filled<std::uint64_t>(sizes_.size(), UINT64_MAX);
    parallel_for(items_.size(), [&](std::size_t point) {
      const std::uint64_t exit = exits_[point];
      if (exit != kNone && floors_[point] == best_of(components_[point]))
        lower_to(picks[components_[point]],
                 std::min<std::uint64_t>(point, exit) << 32 | std::max<std::uint64_t>(point, exit));
    });
    DisjointSets sets(static_cast<VertexId>(sizes_.size()));
    for_each_item({0, 0, picks.size()}, [&](std::size_t component) {
      const Edge pick{static_cast<VertexId>(picks[component] >> 32),
                      static_cast<VertexId>(picks[component])};
      if (component != resting && sets.unite({components_[pick.source], components_[pick.target]}))
        edges.push_back({items_[pick.source].id, items_[pick.target].id});
    });
    std::vector<VertexId> labels(sizes_.size(), kNone);
    std::vector<VertexId> sizes;
    for (VertexId component = 0; component < labels.size(); ++component) {
      VertexId& of_root = labels[sets.find(component)];
      if (of_root == kNone) {
        of_root = static_cast<VertexId>(sizes.size());
        sizes.push_back(0);
      }
      sizes[labels[component] = of_root] += sizes_[component];
    }
    sizes_ = std::move(sizes);
    parallel_for(items_.size(),
                 [&](std::size_t point) { components_[point] = labels[components_[point]]; });
  }

  const Tree& tree_;
  std::span<const typename Tree::Item> items_;
  Array<double> floors_;   // No point of another component is nearer. The exit's, if there is one.
  Array<VertexId> exits_;  // The nearest such point, if it is known.
  Array<std::array<VertexId, kListed - 1>> later_;  // The next nearest points.
  Array<VertexId> components_;
  Array<VertexId> owners_;
  std::vector<VertexId> sizes_;      // By component, as are the next two.
  Array<std::uint64_t> best_;        // The bits of a distance, which sort as it does.
  Array<std::uint64_t> long_steps_;  // What its long searches took in this round.
  bool any_gave_up_ = false;
  std::vector<CapsuleOf<Tree>> capsules_;  // By node. Empty until a component gives up.
};

template <std::size_t Dimensions, Norm Measure, class PositionOf>
Array<Edge> tree_of(std::size_t count, const PositionOf& position_of) {
  using Tree = PointTree<Dimensions, Measure>;
  Array<Edge> edges;
  if (count == 0) return edges;
  edges.reserve(count - 1);
  // A repeated point hangs on its first copy. In the tree, many of them would all be ties.
  Array<typename Tree::Item> items;
  items.reserve(count);
  const Places places = number_places(count, position_of);
  for (VertexId point = 0; point < count; ++point) {
    const bool is_first = places.of_item[point] == items.size();
    is_first ? items.push_back({position_of(point), point})
             : edges.push_back({places.first_item[places.of_item[point]], point});
  }
  const Tree tree(std::move(items));
  PointRounds(tree).add_tree_to(edges);
  for (Edge& edge : edges)
    edge = {std::min(edge.source, edge.target), std::max(edge.source, edge.target)};
  const unsigned bits = bits_in(count);
  radix_sort(edges, 2 * bits,
             [bits](Edge edge) { return std::uint64_t{edge.source} << bits | edge.target; });
  return edges;
}

}  // namespace

Array<Edge> tree_on_plane(std::span<const Point> points) {
  return tree_of<2, Norm::euclidean>(points.size(), [points](std::size_t at) {
    return std::array{points[at].longitude, points[at].latitude};
  });
}

// The chord grows with the arc, and knows neither the date line nor the poles.
Array<Edge> tree_on_sphere(std::span<const Point> degrees) {
  Array<PointInSpace> points(degrees.size());
  parallel_for(points.size(), [&](std::size_t at) {
    const double east = degrees[at].longitude * kRadiansPerDegree;
    const double north = degrees[at].latitude * kRadiansPerDegree;
    points[at] = {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east),
                  std::sin(north)};
  });
  return tree_in_space(points, Norm::euclidean);
}

Array<Edge> tree_in_space(std::span<const PointInSpace> points, Norm norm) {
  const auto position_of = [points](std::size_t at) { return points[at]; };
  if (norm == Norm::manhattan) return tree_of<3, Norm::manhattan>(points.size(), position_of);
  if (norm == Norm::maximum) return tree_of<3, Norm::maximum>(points.size(), position_of);
  return tree_of<3, Norm::euclidean>(points.size(), position_of);
}

}  // namespace spanwise
