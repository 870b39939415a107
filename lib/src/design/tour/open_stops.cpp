// Stops between any two of which there is a direct leg: points, or the rows of a matrix.
#include "design/tour/stops.hpp"
#include "forest/points/point_tree.hpp"

namespace spanwise::touring {
namespace {

using PlaneTree = PointTree<2, Norm::euclidean>;

// The `count` nearest to an item, in the quadrant of these signs, or anywhere if they are 0.
void add_nearest(const PlaneTree& tree, std::size_t item, std::size_t leaf, std::size_t count,
                 std::array<double, 2> signs, std::vector<VertexId>& found) {
  const auto here = tree.items()[item].position;
  const auto is_ahead = [&](const PlaneTree::Position& position, std::size_t axis) {
    return (position[axis] - here[axis]) * signs[axis] >= 0;
  };
  std::vector<std::pair<double, VertexId>> nearest;
  double reach = kEndless;
  tree.search(
      {here, here}, leaf, reach,
      [&](std::size_t node) {
        const auto& [low, high] = tree.bounds(node);
        return !(is_ahead(low, 0) || is_ahead(high, 0)) || !(is_ahead(low, 1) || is_ahead(high, 1));
      },
      [&](Block block) {
        for (std::size_t other = block.begin; other < block.end; ++other) {
          const auto& [position, id] = tree.items()[other];
          const std::pair entry(PlaneTree::distance(here, position), id);
          if (other == item || entry.first > reach || !is_ahead(position, 0) ||
              !is_ahead(position, 1))
            continue;
          nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), entry), entry);
          if (nearest.size() > count) nearest.pop_back();
          // Among equals any will do, which keeps a crowd in one place from being searched.
          if (nearest.size() == count) reach = std::nextafter(nearest.back().first, -1.0);
        }
      });
  for (const auto& entry : nearest) found.push_back(entry.second);
}

class OpenStops : public Stops {
 public:
  OpenStops(VertexId stops, std::function<double(VertexId, VertexId)> distance,
            std::span<const Edge> tree, std::span<const Point> places)
      : distance_(std::move(distance)) {
    count = stops;
    for (const auto [a, b] : tree) likely.add(a, b, distance_(a, b));
    places.empty() ? add_nearest_of_all() : add_nearest_on_map(places);
    likely.make_distinct();
  }

  Ruler ruler() const override {
    return [this](VertexId a, VertexId b, double) { return distance_(a, b); };
  }

  // Prim's algorithm on all pairs.
  Legs one_tree(Costs penalties) const override {
    constexpr VertexId kMostStops = 20'000;
    Legs tree;
    if (count > kMostStops) return tree;
    struct Waiting {
      double weight;
      VertexId stop;
      VertexId from;
    };
    const auto lighter = [](const Waiting& a, const Waiting& b) { return a.weight < b.weight; };
    std::vector<Waiting> waiting;
    for (VertexId stop = 1; stop < count; ++stop)
      waiting.push_back({distance_(0, stop) + penalties[stop], stop, 0});
    std::partial_sort(waiting.begin(), waiting.begin() + 2, waiting.end(), lighter);
    for (const VertexId stop : {waiting[0].stop, waiting[1].stop})
      tree.add(0, stop, distance_(0, stop));
    for (Waiting& entry : waiting) entry.weight = kEndless;
    while (waiting.size() > 1) {
      throw_if_stopped();
      const VertexId last = waiting.back().stop;
      waiting.pop_back();
      for (Waiting& entry : waiting) {
        const double weight = distance_(last, entry.stop) + penalties[last] + penalties[entry.stop];
        if (weight < entry.weight) entry = {weight, entry.stop, last};
      }
      std::iter_swap(std::min_element(waiting.begin(), waiting.end(), lighter), waiting.end() - 1);
      tree.add(waiting.back().from, waiting.back().stop,
               distance_(waiting.back().from, waiting.back().stop));
    }
    return tree;
  }

 private:
  void add_nearest_of_all() {
    std::vector<std::pair<double, VertexId>> others(count);
    for (VertexId stop = 0; stop < count; ++stop) {
      throw_if_stopped();
      for (VertexId other = 0; other < count; ++other)
        others[other] = {distance_(stop, other), other};
      const auto end = others.begin() + std::min(count, 10U);
      std::partial_sort(others.begin(), end, others.end());
      for (auto other = others.begin(); other != end; ++other)
        likely.add(stop, other->second, other->first);
    }
  }

  // The nearest in each quadrant lead out of a cluster.
  void add_nearest_on_map(std::span<const Point> places) {
    Array<PlaneTree::Item> items(count);
    for (VertexId stop = 0; stop < count; ++stop)
      items[stop] = {{places[stop].longitude, places[stop].latitude}, stop};
    const PlaneTree tree(std::move(items));
    const Blocks leaves{tree.first_leaf(), 64};
    std::vector<Legs> parts(leaves.count());
    parallel_blocks(leaves, [&](Block block) {
      std::vector<VertexId> found;
      for (std::size_t index = block.begin; index < block.end; ++index) {
        const Block leaf = tree.items_of(tree.first_leaf() + index);
        for (std::size_t item = leaf.begin; item < leaf.end; ++item) {
          found.clear();
          add_nearest(tree, item, leaf.index, 6, {0, 0}, found);
          for (const double east : {-1, 1}) {
            for (const double north : {-1, 1})
              add_nearest(tree, item, leaf.index, 1, {east, north}, found);
          }
          const VertexId stop = tree.items()[item].id;
          for (const VertexId other : found)
            parts[block.index].add(stop, other, distance_(stop, other));
        }
      }
      parts[block.index].make_distinct();
    });
    for (const Legs& part : parts) likely.add(part);
  }

  std::function<double(VertexId, VertexId)> distance_;
};

}  // namespace

std::unique_ptr<Stops> stops_in_the_open(VertexId count,
                                         std::function<double(VertexId, VertexId)> distance,
                                         std::span<const Edge> tree,
                                         std::span<const Point> places) {
  return std::make_unique<OpenStops>(count, std::move(distance), tree, places);
}

}  // namespace spanwise::touring
