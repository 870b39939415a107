// A tour of points for a single move to work on, and a check of the contract that all moves keep.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include "design/tour/direct_stops.hpp"
#include "design/tour/working_tour.hpp"

namespace spanwise::test {

class MoveBench {
 public:
  using Order = std::vector<VertexId>;
  using LegSet = std::set<std::pair<VertexId, VertexId>>;
  struct Outcome {
    double gain;
    std::size_t new_legs;
  };

  /// The tour visits the points as listed. The last `left_out` lie outside the piece.
  explicit MoveBench(const std::vector<Point>& points, std::size_t left_out = 0)
      : stops_(stops_at(points)),
        candidates_(stops_->count, stops_->candidates.ends, stops_->candidates.lengths),
        listed_(in_order(points.size())),
        tour_(*stops_, candidates_,
              {std::span(listed_).first(points.size() - left_out), listed_, 0}) {}

  static std::vector<Point> scattered(unsigned count, unsigned seed) {
    std::mt19937 random(seed);
    std::vector<Point> points(count);
    for (Point& point : points)
      point = {static_cast<double>(random() % 1000), static_cast<double>(random() % 1000)};
    return points;
  }

  touring::WorkingTour& tour() { return tour_; }
  /// Of all stops, those outside the piece too.
  Order order() const {
    Order all = listed_;
    tour_.write_to(std::span(all).first(tour_.size()));
    return all;
  }
  double length() const { return touring::tour_length(order(), stops_->distance_function()); }

  /// Calls move(tour), and checks the contract in working_tour.hpp.
  template <class Move>
  Outcome apply(const Move& move) {
    const double length_before = length();
    const LegSet legs_before = legs();
    const double gain = move(tour_);
    EXPECT_NEAR(length_before - length(), gain, 1e-6);
    EXPECT_TRUE(std::ranges::is_permutation(order(), listed_));
    if (tour_.size() < listed_.size()) {
      EXPECT_EQ(order()[tour_.size() - 1], tour_.size() - 1) << "a path must keep its ends";
    }
    std::set<VertexId> active;
    while (tour_.has_active()) active.insert(tour_.take_active());
    std::size_t new_legs = 0;
    for (const auto& leg : legs()) {
      if (legs_before.contains(leg)) continue;
      ++new_legs;
      EXPECT_TRUE(active.contains(leg.first) && active.contains(leg.second));
    }
    return {gain, new_legs};
  }

  /// Applies move(tour, stop, forwards) from each stop in both directions. It must gain whenever it
  /// changes the tour. Returns the most legs that it changed at once.
  template <class Move>
  std::size_t apply_everywhere(const Move& move) {
    std::size_t most_legs = 0;
    for (VertexId stop = 0; stop < tour_.size(); ++stop) {
      for (const bool forwards : {true, false}) {
        const Outcome outcome = apply([&](auto& tour) { return move(tour, stop, forwards); });
        EXPECT_EQ(outcome.gain > 0, outcome.new_legs > 0);
        most_legs = std::max(most_legs, outcome.new_legs);
      }
    }
    return most_legs;
  }

 private:
  // Moves need no spanning tree among the candidates.
  static std::unique_ptr<touring::Stops> stops_at(const std::vector<Point>& points) {
    const auto distance = [points](VertexId a, VertexId b) {
      return std::hypot(points[a].longitude - points[b].longitude,
                        points[a].latitude - points[b].latitude);
    };
    return touring::stops_with_direct_legs(static_cast<VertexId>(points.size()), distance, {}, {});
  }
  static Order in_order(std::size_t count) {
    Order numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0U);
    return numbers;
  }
  LegSet legs() const {
    const Order all = order();
    LegSet found;
    for (std::size_t at = 0; at < all.size(); ++at)
      found.insert(std::minmax(all[at], all[(at + 1) % all.size()]));
    return found;
  }

  std::unique_ptr<touring::Stops> stops_;
  Network candidates_;
  Order listed_;
  touring::WorkingTour tour_;
};

}  // namespace spanwise::test
