// `tour`: a short round trip through the sites.
#include "design/search/tolerances.hpp"
#include "design/tour/tour_sites.hpp"
#include "problems/site_problem.hpp"

namespace spanwise {
namespace {

SiteNetwork trips_for(SiteProblem& problem, const SearchBudget& budget, const Observer& observer) {
  if (problem.has_all_vertices && has_direct_legs(*problem.graph)) {
    auto with_legs = std::make_shared<GraphData>(*problem.graph);
    problem.graph = with_legs;
    return tour_directly(*with_legs, problem.sites, budget);
  }
  observer.note("a tour takes every edge to be two-way");
  return tour_sites(*problem.graph, problem.sites, budget);
}

SiteNetwork solve_tour(SiteProblem& problem, const SearchBudget& budget, const Observer& observer) {
  SiteNetwork trips = trips_for(problem, budget, observer);
  trips.bound = sure_bound(trips.bound, !problem.graph->weights.real);
  return trips;
}

constexpr std::string_view kTourExamples[] = {
    "spanwise tour town.osm.pbf --sites schools.csv --start depot -o trip.html",
    "spanwise tour villages.csv -o trip.geojson"};

}  // namespace

constexpr ProblemKind kTourProblem{
    .name = "tour",
    .summary = "find a short round trip through chosen sites",
    .description =
        "Finds a short closed trip through the sites on GRAPH, or else through all its vertices or "
        "points, and proves how much shorter the best could be at most. Every edge counts as "
        "two-way. Ctrl-C keeps the best so far.",
    .examples = kTourExamples,
    .result = "round trip",
    .activity = "touring",
    .piece = "trip",
    .legend = "trip",
    .shape = ProblemKind::Shape::walk,
    .defaults_to_all_vertices = true,
    .heeds_prizes = false,
    .memory_factor = 1.7,
    .solve = solve_tour,
    .describe = nullptr,
    .verify = nullptr};

}  // namespace spanwise
