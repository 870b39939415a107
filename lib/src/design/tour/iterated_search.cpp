// A round's tasks, their steps and their random draws depend only on the number of stops and the
// seed. So the number of threads changes nothing. No round makes the tour longer.
#include "design/tour/iterated_search.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "design/tour/bound.hpp"
#include "design/tour/local_search.hpp"
#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

double steps_for_tour(const Stops& stops, const SearchBudget& budget) {
  const double if_small = tuning::kStepsPerStopOfSmallTour * stops.count;
  const double if_large =
      tuning::kBaseStepsOfLargeTour + tuning::kStepsPerStopOfLargeTour * stops.count;
  return budget.steps(std::min(if_small, if_large)) / stops.step_cost;
}

double steps_for_round(const Stops& stops, double total_steps) {
  const double most = tuning::kBaseStepsOfRound + tuning::kStepsPerStopOfRound * stops.count;
  return std::min(total_steps / tuning::kFewestRounds, most);
}

std::size_t pieces_in_round(unsigned round, VertexId stops) {
  const bool is_due_whole = round % tuning::kWholeRoundPeriod == tuning::kFirstWholeRound;
  const VertexId too_many = round == tuning::kFirstWholeRound
                                ? tuning::kTooManyStopsForOneWholeRound
                                : tuning::kTooManyStopsForWholeRounds;
  if (is_due_whole && stops < too_many) return 1;
  const std::size_t pairs = 1 + stops / tuning::kStopsPerPairOfPieces;
  return 2 * pairs;
}

class IteratedTourSearch {
 public:
  IteratedTourSearch(const Stops& stops, const SearchBudget& budget, std::vector<VertexId>& order)
      : stops_(stops),
        budget_(budget),
        candidates_(stops.count, stops.candidates.ends, stops.candidates.lengths),
        total_steps_(steps_for_tour(stops, budget)),
        round_steps_(steps_for_round(stops, total_steps_)),
        order_(order),
        positions_(stops.count) {}

  double run() {
    double length = first_length();
    double bound = 0;
    // Round 0 leaves the tour whole, which takes one thread. Another finds the bound meanwhile.
    const bool has_round_zero = stops_.count < tuning::kTooManyStopsForWholeRounds;
    parallel_tasks(2, [&](std::size_t task) {
      if (task == 0) bound = tour_lower_bound(stops_, budget_);
      if (task == 1 && has_round_zero) length -= improve_in_pieces(1);
    });
    for (round_ = 1; round_ * round_steps_ < total_steps_ && !budget_.is_over(); ++round_) {
      const bool is_optimal = length <= bound * (1 + tuning::kOptimalityTolerance);
      if (is_optimal) break;
      budget_.report(length, round_ * round_steps_ / total_steps_);
      if (stops_.count < tuning::kFewestStopsForPieces) {
        length -= improve_by_rivals();
      } else {
        length -= improve_in_pieces(pieces_in_round(round_, stops_.count));
      }
    }
    return bound;
  }

 private:
  // Of no use if the budget ends meanwhile, but then no round looks at it.
  double first_length() const {
    const StopDistance distance = stops_.distance_function();
    double length = 0;
    for (std::size_t at = 0; at < order_.size(); ++at) {
      if (at % tuning::kStopsBetweenClockChecks == 0 && budget_.is_over()) break;
      length += distance(order_[at], order_[(at + 1) % order_.size()], kEndless);
    }
    return length;
  }

  // Each task of each round has a random stream of its own.
  Dice dice_for(std::size_t task) const {
    return {budget_.seed, std::uint64_t{round_} << 32 | task};
  }

  void record_positions() {
    for (VertexId position = 0; position < stops_.count; ++position)
      positions_[order_[position]] = position;
  }

  // Returns the gain. Each piece keeps its two ends, so the pieces still fit together afterwards.
  double improve_in_pieces(std::size_t count) {
    // The cuts must fall elsewhere in each round.
    const VertexId new_start = dice_for(count).below(order_.size());
    std::rotate(order_.begin(), order_.begin() + new_start, order_.end());
    record_positions();

    // A whole tour gets the steps of one piece of two, so that its round takes no longer.
    const auto shares = static_cast<double>(std::max<std::size_t>(count, 2));
    const LocalSearchPlan plan{.starts_with_descent = round_ < tuning::kRoundsWithFullDescent,
                               .steps = round_steps_ / shares};
    std::vector<double> gains(count);
    parallel_tasks(count, [&](std::size_t task) {
      if (budget_.is_over()) return;
      const std::size_t begin = task * order_.size() / count;
      const std::size_t end = (task + 1) * order_.size() / count;
      const TourPiece piece{std::span(order_).subspan(begin, end - begin), positions_,
                            static_cast<VertexId>(begin)};
      gains[task] = improve_piece(stops_, candidates_, piece, plan, dice_for(task), budget_);
    });
    return std::accumulate(gains.begin(), gains.end(), 0.0);
  }

  // Returns the gain. Each rival searches a copy of the whole tour, and the best copy is kept.
  double improve_by_rivals() {
    record_positions();
    const LocalSearchPlan plan{.starts_with_descent = false,
                               .steps = round_steps_ / tuning::kRivals};
    std::vector<std::vector<VertexId>> copies(tuning::kRivals, order_);
    std::array<double, tuning::kRivals> gains{};
    parallel_tasks(tuning::kRivals, [&](std::size_t task) {
      const TourPiece whole{copies[task], positions_, 0};
      gains[task] = improve_piece(stops_, candidates_, whole, plan, dice_for(task), budget_);
    });
    const auto best =
        static_cast<std::size_t>(std::max_element(gains.begin(), gains.end()) - gains.begin());
    order_ = copies[best];
    return gains[best];
  }

  const Stops& stops_;
  const SearchBudget& budget_;
  Network candidates_;
  double total_steps_;
  double round_steps_;
  std::vector<VertexId>& order_;
  std::vector<VertexId> positions_;  // Of each stop in `order_`, when the round began.
  unsigned round_ = 0;
};

}  // namespace

double improve_and_bound(const Stops& stops, const SearchBudget& budget,
                         std::vector<VertexId>& order) {
  return IteratedTourSearch(stops, budget, order).run();
}

}  // namespace spanwise::touring
