#include "problems/objective.hpp"

#include <algorithm>
#include <numeric>

#include "design/search/tolerances.hpp"

namespace spanwise {
namespace {

// Whole prizes up to this are added as 128-bit integers, with room for 2^32 of them.
constexpr double kLargestWholePrize = 1e28;

bool is_whole_prize(double prize) {
  return prize == std::floor(prize) && prize < kLargestWholePrize;
}

// Exact, however large, if the weights and the prizes are whole.
std::string objective_text(const Weights& weights, std::span<const EdgeId> edges,
                           std::span<const double> lost_prizes) {
  if (weights.real || !std::all_of(lost_prizes.begin(), lost_prizes.end(), is_whole_prize)) {
    const std::string total = weights.total(edges);
    const double lost = std::accumulate(lost_prizes.begin(), lost_prizes.end(), 0.0);
    return lost == 0 ? total : fmt::to_string(parse<double>(total).value_or(0) + lost);
  }
  __int128_t sum = 0;
  for (const EdgeId edge : edges) sum += weights.keys[edge];
  for (const double prize : lost_prizes) sum += static_cast<__int128_t>(prize);
  return fmt::to_string(sum);
}

}  // namespace

void record_objective(SiteResult& result) {
  const Weights& weights = result.graph->weights;
  const Flags is_reached = result.reached_flags();
  std::vector<double> lost_prizes;
  bool is_whole = !weights.real;
  for (std::size_t at = 0; at < result.sites.size(); ++at) {
    const ChosenSite& site = result.sites[at];
    if (site.is_required()) continue;
    if (is_reached[at] == 0) lost_prizes.push_back(site.prize);
    is_whole = is_whole && is_whole_prize(site.prize);
  }
  Record& record = result.record;
  record.set("total_weight", {JsonScalar::Kind::number, weights.total(result.edges)});
  record.set("objective",
             {JsonScalar::Kind::number, objective_text(weights, result.edges, lost_prizes)});

  // The searches work in doubles, which cannot tell whole numbers apart from 2^53 on.
  const double objective = record.number("objective");
  const bool is_blurred = is_whole && objective >= kExactlySummable;
  double bound = std::clamp(result.bound, 0.0, objective);
  if (is_blurred) bound = sure_bound(bound, is_whole);
  const bool is_optimal = bound >= objective * (is_whole ? 1 : 1 - kProofTolerance);
  record.set("lower_bound", bound);
  record.set_if(is_optimal || bound > 0, "gap", is_optimal ? 0 : objective / bound - 1);
  record.set("optimal", is_optimal);
}

}  // namespace spanwise
