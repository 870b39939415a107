// Stops on a network. Only near ones are measured on the roads. The search takes the distance of
// others from the *sketch*, a small graph of those legs, and the trip is then laid on the roads.
#include "design/search/lightest_forest.hpp"
#include "design/tour/stops.hpp"
#include "paths/frontier.hpp"
#include "paths/regions.hpp"

namespace spanwise::touring {
namespace {

// Dijkstra's algorithm, for many short searches on one network.
class Scout {
 public:
  explicit Scout(const Network& network) : network_(network) {}

  // Calls visit(vertex, distance), the nearest first, until that says false.
  template <class Visit>
  void explore(VertexId start, const Visit& visit) {
    marks_.resize(network_.size());
    ++search_;
    frontier_.clear();
    marks_[start] = {0, kNoWay, search_};
    for (frontier_.push(0, start); !frontier_.empty();) {
      const auto [distance, vertex] = frontier_.pop();
      if (distance > marks_[vertex].distance) continue;
      if (!visit(vertex, distance)) return;
      for (const auto [to, edge] : network_.around(vertex)) {
        const double onward = distance + network_.costs[edge];
        if (marks_[to].search == search_ && onward >= marks_[to].distance) continue;
        marks_[to] = {onward, edge, search_};
        frontier_.push(onward, to);
      }
    }
  }

  std::vector<EdgeId> way(VertexId from, VertexId to) {
    explore(to, [&](VertexId vertex, double) { return vertex != from; });
    std::vector<EdgeId> edges;
    for (; from != to; from = network_.across(edges.back(), from))
      edges.push_back(marks_[from].via);
    return edges;
  }

 private:
  struct Mark {
    double distance = 0;
    EdgeId via = kNoWay;
    std::uint32_t search = 0;
  };

  const Network& network_;
  Array<Mark> marks_;
  std::uint32_t search_ = 0;
  Frontier frontier_;
};

template <class Task>
void scout_from_each(const Network& network, std::size_t count, const Task& task) {
  std::vector<Scout> scouts(ThreadCount::current(), Scout(network));
  parallel_tasks_by_thread(count, [&](std::size_t at, std::size_t thread) {
    task(static_cast<VertexId>(at), scouts[thread]);
  });
}

class RoadStops : public Stops {
 public:
  RoadStops(const Network& roads, std::span<const VertexId> vertices)
      : roads_(roads), vertices_(vertices), stop_at_(roads.size(), kNoVertex) {
    count = static_cast<VertexId>(vertices.size());
    for (VertexId stop = 0; stop < count; ++stop) stop_at_[vertices[stop]] = stop;
    const BoundaryEdges bridges(roads, roads.costs, Regions(roads, roads.costs, vertices));
    for (std::size_t at = 0; at < bridges.ids.size(); ++at)
      likely.add(bridges.sources[at].source, bridges.sources[at].target, bridges.lengths[at]);
    likely.make_distinct();
    Legs all = measure_near_stops();
    all.add(likely);
    all.make_distinct();
    sketch_ = Network(count, std::move(all.ends), std::move(all.lengths));
    fill_table();
    Ruler distance = measuring();
    for (std::size_t at = 0; at < likely.ends.size(); ++at)
      likely.lengths[at] = distance(likely.ends[at].source, likely.ends[at].target, kEndless);
    likely.make_distinct();
    slowness = width_ == count ? 1 : 3;
  }

  Ruler ruler() const override { return measuring(); }

  // Mehlhorn's way to a spanning tree of distances, with the penalties as head starts.
  Legs one_tree(Costs penalties) const override {
    const double least = *std::min_element(penalties.begin(), penalties.end());
    Array<double> starts(penalties.begin() + 1, penalties.end());
    for (double& start : starts) start -= least;
    const Regions regions(roads_, roads_.costs, vertices_.subspan(1), starts);
    BoundaryEdges bridges(roads_, roads_.costs, regions);
    for (VertexId at = 0; at < starts.size(); ++at) {
      const Regions::Reach reach = regions[vertices_[at + 1]];
      bridges.sources.push_back({at, reach.source});
      bridges.lengths.push_back(starts[at] + reach.distance);
    }
    Legs tree;
    for (const EdgeId at : lightest_forest(starts.size(), bridges.sources, bridges.lengths)) {
      const auto [a, b] = bridges.sources[at];
      tree.add(a + 1, b + 1, bridges.lengths[at] - starts[a] - starts[b]);
    }
    std::array<std::pair<double, VertexId>, 3> best;
    best.fill({kEndless, 0});
    Scout(roads_).explore(vertices_[0], [&](VertexId vertex, double distance) {
      if (const VertexId stop = stop_at_[vertex]; stop != kNoVertex && stop != 0) {
        best[2] = {distance + starts[stop - 1], stop};
        std::sort(best.begin(), best.end());
      }
      return distance < best[1].first;
    });
    for (const auto& [weight, stop] : {best[0], best[1]})
      tree.add(0, stop, weight - starts[stop - 1]);
    return tree;
  }

 private:
  struct Known {
    VertexId stop;
    double distance;
  };

  Legs measure_near_stops() {
    constexpr std::size_t kLikely = 6;
    const std::size_t wanted = std::clamp<std::size_t>(
        std::min(40'000'000 / roads_.size(), 1'000'000 / count), kLikely, 48);
    // A stop far from all others must not search the whole network.
    const std::size_t most_visits = 4 * wanted * roads_.size() / count + 10'000;
    std::vector<std::vector<Known>> found(count);
    scout_from_each(roads_, count, [&](VertexId stop, Scout& scout) {
      std::size_t visits = 0;
      scout.explore(vertices_[stop], [&](VertexId vertex, double distance) {
        if (stop_at_[vertex] != kNoVertex) found[stop].push_back({stop_at_[vertex], distance});
        return found[stop].size() <= wanted && ++visits < most_visits;
      });
    });
    Legs near;
    for (VertexId stop = 0; stop < count; ++stop) {
      for (std::size_t at = 1; at < found[stop].size(); ++at)
        (at <= kLikely ? likely : near).add(stop, found[stop][at].stop, found[stop][at].distance);
    }
    return near;
  }

  // Each stop's nearest in the sketch, by number. Those that are left out lie beyond its radius.
  void fill_table() {
    width_ = std::min<std::size_t>(count, std::max<std::size_t>((1 << 21) / count, 24));
    table_.resize(width_ * count);
    radii_.resize(count);
    scout_from_each(sketch_, count, [&](VertexId stop, Scout& scout) {
      Known* const row = &table_[width_ * stop];
      Known* end = row;
      scout.explore(stop, [&](VertexId other, double distance) {
        *end++ = {other, radii_[stop] = distance};
        return end != row + width_;
      });
      std::sort(row, end, [](const Known& a, const Known& b) { return a.stop < b.stop; });
    });
  }

  Ruler measuring() const {
    return [this, scout = Scout(sketch_)](VertexId a, VertexId b, double limit) mutable {
      if (a > b) std::swap(a, b);
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        const std::span row(&table_[width_ * from], width_);
        const auto found =
            std::partition_point(row.begin(), row.end(),
                                 [wanted = to](const Known& known) { return known.stop < wanted; });
        if (found != row.end() && found->stop == to) return found->distance;
      }
      double length = kEndless;
      if (limit <= std::max(radii_[a], radii_[b])) return length;
      scout.explore(a, [&](VertexId stop, double distance) {
        if (stop == b) length = distance;
        return stop != b && distance < limit;
      });
      return length;
    };
  }

  const Network& roads_;
  std::span<const VertexId> vertices_;
  Array<VertexId> stop_at_;
  Network sketch_;
  std::size_t width_ = 0;
  Array<Known> table_;
  Array<double> radii_;
};

}  // namespace

std::unique_ptr<Stops> stops_on_roads(const Network& roads, std::span<const VertexId> vertices) {
  return std::make_unique<RoadStops>(roads, vertices);
}

std::vector<std::vector<EdgeId>> ways_between(const Network& roads,
                                              std::span<const VertexId> vertices) {
  std::vector<std::vector<EdgeId>> ways(vertices.size());
  scout_from_each(roads, ways.size(), [&](VertexId at, Scout& scout) {
    ways[at] = scout.way(vertices[at], vertices[(at + 1) % vertices.size()]);
  });
  return ways;
}

}  // namespace spanwise::touring
