// A first trip from greedy legs, and then rounds that shorten it. How a round shares out its work
// depends only on the number of stops, so the threads change nothing.
#include "design/search/lightest_forest.hpp"
#include "design/tour/lin_kernighan.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise::touring {
namespace {

std::vector<VertexId> around_the_spanning_tree(const Stops& stops) {
  Array<Edge> edges;
  for (const EdgeId at : lightest_forest(stops.count, stops.likely.ends, stops.likely.lengths))
    edges.push_back(stops.likely.ends[at]);
  const Network tree(stops.count, std::move(edges), {});
  std::vector<VertexId> order;
  for (std::vector<Network::Step> open{{0, kNoWay}}; !open.empty();) {
    const auto [stop, came_by] = open.back();
    open.pop_back();
    order.push_back(stop);
    for (const auto step : tree.around(stop)) {
      if (step.edge != came_by) open.push_back(step);
    }
  }
  return order;
}

// The shortest legs make paths, which are strung together as the spanning tree meets their ends.
std::vector<VertexId> greedy_trip(const Stops& stops) {
  const Legs& legs = stops.likely;
  std::vector<std::pair<double, EdgeId>> by_length(legs.ends.size());
  for (EdgeId at = 0; at < by_length.size(); ++at) by_length[at] = {legs.lengths[at], at};
  std::sort(by_length.begin(), by_length.end(), stoppable(std::less()));
  DisjointSets paths(stops.count);
  std::vector<std::array<VertexId, 2>> beside(stops.count, {kNoVertex, kNoVertex});
  for (const auto& leg : by_length) {
    const auto [a, b] = legs.ends[leg.second];
    if (beside[a][1] != kNoVertex || beside[b][1] != kNoVertex || !paths.unite({a, b})) continue;
    beside[a] = {b, beside[a][0]};
    beside[b] = {a, beside[b][0]};
  }
  std::vector<VertexId> order;
  Flags is_placed(stops.count, 0);
  for (VertexId stop : around_the_spanning_tree(stops)) {
    if (beside[stop][1] != kNoVertex || is_placed[stop] != 0) continue;
    for (VertexId before = kNoVertex; stop != kNoVertex;
         before = std::exchange(stop, beside[stop][beside[stop][0] == before ? 1 : 0])) {
      order.push_back(stop);
      is_placed[stop] = 1;
    }
  }
  return order;
}

double length_of_trip(std::span<const VertexId> order, const Ruler& distance) {
  double length = 0;
  for (std::size_t at = 0; at < order.size(); ++at)
    length += distance(order[at], order[(at + 1) % order.size()], kEndless);
  return length;
}

std::vector<VertexId> best_of_all_trips(const Stops& stops) {
  const Ruler distance = stops.ruler();
  std::vector<VertexId> order(stops.count);
  std::iota(order.begin(), order.end(), 0U);
  std::pair best(kEndless, order);
  do {
    const double length = length_of_trip(order, distance);
    if (length < best.first * (1 - 1e-12)) best = {length, order};
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return best.second;
}

class TripRounds {
 public:
  TripRounds(const Stops& stops, const SearchBudget& budget, std::vector<VertexId>& order)
      : stops_(stops),
        budget_(budget),
        likely_(stops.count, stops.likely.ends, stops.likely.lengths),
        order_(order),
        places_(stops.count) {}

  // The bound is found beside the first round.
  double run() {
    const double count = stops_.count;
    const double steps = budget_.steps(std::min(3e4 * count, 4e7 + 100 * count)) / stops_.slowness;
    const double per_round = std::min(steps / 8, 2e7 + 50 * count);
    double length = length_of_trip(order_, stops_.ruler());
    double bound = 0;
    parallel_tasks(2, [&](std::size_t task) {
      if (task == 0) bound = bound_of_trips(stops_, budget_);
      if (task == 1) length -= stops_.count < 50'000 ? in_pieces(1, per_round, true) : 0;
    });
    for (round_ = 1; round_ * per_round < steps && !budget_.is_over(); ++round_) {
      if (length <= bound * (1 + 1e-9)) break;
      budget_.report(length, round_ * per_round / steps);
      const bool is_whole = round_ % 4 == 2 && stops_.count < (round_ == 2 ? 300'000 : 50'000);
      const std::size_t pieces = is_whole ? 1 : 2 * (1 + stops_.count / 8000);
      length -=
          stops_.count < 1500 ? by_rivals(per_round) : in_pieces(pieces, per_round, round_ < 4);
    }
    return bound;
  }

 private:
  Dice dice(std::size_t task) const { return {budget_.seed, std::uint64_t{round_} << 32 | task}; }

  void number_places() {
    for (VertexId place = 0; place < stops_.count; ++place) places_[order_[place]] = place;
  }

  double in_pieces(std::size_t count, double steps, bool is_rough) {
    std::rotate(order_.begin(), order_.begin() + dice(count).below(order_.size()), order_.end());
    number_places();
    std::vector<double> saved(count);
    parallel_tasks(count, [&](std::size_t at) {
      const std::size_t first = at * order_.size() / count;
      const Piece piece{std::span(order_).subspan(first, (at + 1) * order_.size() / count - first),
                        places_, static_cast<VertexId>(first)};
      saved[at] =
          shorten(stops_, likely_, piece, is_rough,
                  steps / static_cast<double>(std::max<std::size_t>(count, 2)), dice(at), budget_);
    });
    return std::accumulate(saved.begin(), saved.end(), 0.0);
  }

  double by_rivals(double steps) {
    constexpr std::size_t kRivals = 4;
    number_places();
    std::vector<std::vector<VertexId>> orders(kRivals, order_);
    std::array<double, kRivals> saved{};
    parallel_tasks(kRivals, [&](std::size_t at) {
      saved[at] = shorten(stops_, likely_, {orders[at], places_, 0}, false, steps / kRivals,
                          dice(at), budget_);
    });
    const auto best =
        static_cast<std::size_t>(std::max_element(saved.begin(), saved.end()) - saved.begin());
    order_ = orders[best];
    return saved[best];
  }

  const Stops& stops_;
  const SearchBudget& budget_;
  Network likely_;
  std::vector<VertexId>& order_;
  std::vector<VertexId> places_;
  unsigned round_ = 0;
};

}  // namespace

RoundTrip solve(const Stops& stops, const SearchBudget& budget) {
  constexpr VertexId kFewStops = 8;
  RoundTrip trip{stops.count <= kFewStops ? best_of_all_trips(stops) : greedy_trip(stops)};
  trip.bound = stops.count <= kFewStops || budget.effort == 0
                   ? bound_of_trips(stops, budget)
                   : TripRounds(stops, budget, trip.order).run();
  std::rotate(trip.order.begin(), std::find(trip.order.begin(), trip.order.end(), 0U),
              trip.order.end());
  return trip;
}

}  // namespace spanwise::touring
