// Only legs between near stops are measured on the roads. The search takes its distances from the
// sketch that those legs form (sketch.hpp), while the bound is found on the roads themselves.
//
// Legs between stops whose Voronoi regions touch hold a minimum spanning tree of all distances
// (Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988). They keep
// the sketch connected, and give the 1-tree.
#include "design/tour/road_stops.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "design/search/lightest_forest.hpp"
#include "design/tour/road_search.hpp"
#include "design/tour/sketch.hpp"
#include "design/tour/tuning.hpp"
#include "paths/regions.hpp"

namespace spanwise::touring {
namespace {

class RoadStops : public Stops {
 public:
  RoadStops(const Roads& roads, std::span<const VertexId> vertices, const SearchBudget& budget)
      : roads_(roads), vertices_(vertices), stop_at_(roads.size(), kNoVertex) {
    count = static_cast<VertexId>(vertices.size());
    for (VertexId stop = 0; stop < count; ++stop) stop_at_[vertices[stop]] = stop;

    candidates = legs_between_regions();
    Legs measured;
    add_legs_to_nearest(candidates, measured, budget);
    measured.add(candidates);
    measured.make_distinct();
    sketch_ = Sketch(count, std::move(measured), budget);
    step_cost = sketch_.has_all_pairs_in_table() ? 1 : tuning::kStepCostWithPartialTable;

    // A route between two regions need not be the shortest, so the table's length replaces it.
    // A leg that the table lacks is not worth a search: it is not among the nearest of either end,
    // and a length that is too long only makes a move seem to gain less than it does.
    const StopDistance distance = sketch_.distance_function();
    for (std::size_t leg = 0; leg < candidates.size(); ++leg) {
      const auto [a, b] = candidates.ends[leg];
      if (const double known = distance(a, b, 0); known != kEndless)
        candidates.lengths[leg] = known;
    }
    candidates.make_distinct();
  }

  StopDistance distance_function() const override { return sketch_.distance_function(); }

  Legs one_tree(Costs penalties, const SearchBudget& /*budget*/) const override {
    // Adding the same to all penalties changes no choice, and a search needs them to be 0 or more.
    const double least = *std::min_element(penalties.begin(), penalties.end());
    Array<double> shifted(penalties.begin(), penalties.end());
    for (double& penalty : shifted) penalty -= least;
    Legs tree = spanning_tree_without_stop_zero(shifted);
    add_lightest_legs_of_stop_zero(shifted, tree);
    return tree;
  }

 private:
  Legs legs_between_regions() const {
    const BoundaryEdges boundary(roads_, roads_.costs, Regions(roads_, roads_.costs, vertices_));
    Legs legs;
    for (std::size_t at = 0; at < boundary.ids.size(); ++at)
      legs.add(boundary.sources[at].source, boundary.sources[at].target, boundary.lengths[at]);
    legs.make_distinct();
    return legs;
  }

  // Measures the legs from each stop to its nearest. The first few of each go to `nearest`, and the
  // rest to `farther`.
  void add_legs_to_nearest(Legs& nearest, Legs& farther, const SearchBudget& budget) const {
    const std::size_t affordable =
        std::min(tuning::kMeasuringVisits / roads_.size(), tuning::kSketchLegs / count);
    const std::size_t wanted =
        std::clamp(affordable, tuning::kNearestOnRoads, tuning::kMostMeasuredNeighbours);
    const std::size_t most_visits =
        tuning::kVisitAllowance * wanted * roads_.size() / count + tuning::kSpareVisits;

    std::vector<std::vector<StopAtDistance>> found(count);  // Each starts with the stop itself.
    parallel_road_searches(roads_, count, [&](VertexId stop, RoadSearch& search) {
      if (stop >= tuning::kStopsAlwaysMeasured && budget.is_interrupted()) return;
      std::size_t visits = 0;
      search.explore(vertices_[stop], [&](VertexId vertex, double distance) {
        if (stop_at_[vertex] != kNoVertex) found[stop].push_back({stop_at_[vertex], distance});
        ++visits;
        return found[stop].size() <= wanted && visits < most_visits;
      });
    });
    for (VertexId stop = 0; stop < count; ++stop) {
      for (std::size_t rank = 1; rank < found[stop].size(); ++rank) {
        Legs& legs = rank <= tuning::kNearestOnRoads ? nearest : farther;
        legs.add(stop, found[stop][rank].stop, found[stop][rank].distance);
      }
    }
  }

  // Think of each stop as lying at the end of a spur as long as its penalty. Distances between the
  // spurs' ends are then the legs' weights, and Mehlhorn's method applies. The spurs are not built:
  // each region just starts at that distance. Source i of the regions is stop i + 1.
  Legs spanning_tree_without_stop_zero(Costs penalties) const {
    const Costs spurs = penalties.subspan(1);
    const Regions regions(roads_, roads_.costs, vertices_.subspan(1), spurs);
    BoundaryEdges boundary(roads_, roads_.costs, regions);
    // A stop with a long spur may lie in another's region. The spur is then a boundary edge too.
    for (VertexId source = 0; source < spurs.size(); ++source) {
      const Regions::Reach reach = regions[vertices_[source + 1]];
      boundary.sources.push_back({source, reach.source});
      boundary.lengths.push_back(spurs[source] + reach.distance);
    }
    Legs tree;
    for (const EdgeId at : lightest_forest(spurs.size(), boundary.sources, boundary.lengths)) {
      const auto [a, b] = boundary.sources[at];
      tree.add(a + 1, b + 1, boundary.lengths[at] - spurs[a] - spurs[b]);
    }
    return tree;
  }

  // No penalty is negative, so the search can end at the weight of the second lightest leg.
  void add_lightest_legs_of_stop_zero(Costs penalties, Legs& tree) const {
    using WeightAndStop = std::pair<double, VertexId>;
    WeightAndStop lightest{kEndless, 0};
    WeightAndStop second{kEndless, 0};
    RoadSearch(roads_).explore(vertices_[0], [&](VertexId vertex, double distance) {
      if (const VertexId stop = stop_at_[vertex]; stop != kNoVertex && stop != 0) {
        second = std::min(second, WeightAndStop{distance + penalties[stop], stop});
        if (second < lightest) std::swap(lightest, second);
      }
      return distance < second.first;
    });
    for (const auto& [weight, stop] : {lightest, second})
      tree.add(0, stop, weight - penalties[stop]);
  }

  const Roads& roads_;
  std::span<const VertexId> vertices_;
  Array<VertexId> stop_at_;  // For each vertex of the roads. kNoVertex where there is none.
  Sketch sketch_;
};

}  // namespace

std::unique_ptr<Stops> stops_on_roads(const Roads& roads, std::span<const VertexId> vertices,
                                      const SearchBudget& budget) {
  return std::make_unique<RoadStops>(roads, vertices, budget);
}

}  // namespace spanwise::touring
