#include "design/tour/local_search.hpp"

#include "design/tour/moves/double_bridge.hpp"
#include "design/tour/moves/lin_kernighan.hpp"
#include "design/tour/moves/or_opt.hpp"
#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

// Applies the first move from `stop` that gains, if there is one.
double improve_from_stop(WorkingTour& tour, VertexId stop) {
  for (const bool forwards : {true, false}) {
    if (const double gain = try_lin_kernighan(tour, stop, forwards); gain > 0) return gain;
    if (const double gain = try_or_opt(tour, stop, forwards); gain > 0) return gain;
  }
  return 0;
}

// Tries moves from the active stops, until none is left or `most_stops` have had their turn.
double descend_from_active(WorkingTour& tour, std::size_t most_stops = SIZE_MAX) {
  double gain = 0;
  for (std::size_t turn = 0; turn < most_stops && tour.has_active(); ++turn) {
    tour.count_steps(1);
    throw_if_stopped(tour.steps());
    const VertexId stop = tour.take_active();
    gain += improve_from_stop(tour, stop);
  }
  return gain;
}

double descend_from_all(WorkingTour& tour, const SearchBudget& budget) {
  for (VertexId stop = 0; stop < tour.size(); ++stop) tour.activate(stop);
  double gain = 0;
  while (tour.has_active() && !budget.is_over()) {
    gain += descend_from_active(tour, tuning::kStopsBetweenClockChecks);
    tour.keep_changes();
  }
  return gain;
}

double steps_spent_on(const WorkingTour& tour) {
  return static_cast<double>(tour.steps()) +
         static_cast<double>(tour.swaps()) / tuning::kSwapsPerStep;
}

// Between kicks, the tour is the shortest so far. One that is equally short is accepted too, so
// that the search can cross a plateau.
double kick_and_descend(WorkingTour& tour, double steps, Dice& dice, const SearchBudget& budget) {
  double total_gain = 0;
  for (std::size_t kicks = 0; steps_spent_on(tour) < steps; ++kicks) {
    if (kicks % tuning::kKicksBetweenClockChecks == 0 && budget.is_over()) break;
    double gain = kick_with_double_bridge(tour, dice);
    gain += descend_from_active(tour);
    if (gain >= 0) {
      tour.keep_changes();
      total_gain += gain;
    } else {
      tour.undo_changes();
    }
  }
  return total_gain;
}

}  // namespace

double improve_piece(const Stops& stops, const Network& candidates, TourPiece piece,
                     LocalSearchPlan plan, Dice dice, const SearchBudget& budget) {
  WorkingTour tour(stops, candidates, piece);
  double gain = 0;
  if (plan.starts_with_descent) gain += descend_from_all(tour, budget);
  gain += kick_and_descend(tour, plan.steps, dice, budget);
  tour.write_to(piece.stops);
  return gain;
}

}  // namespace spanwise::touring
