#include "matroid/two_oracle_run.hpp"

#include <cmath>
#include <optional>

#include "matroid/counting_oracle.hpp"
#include "matroid/transcript/transcript_recorder.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Shows an algorithm only some of the positions, numbered anew.
class RestrictedOracle final : public Oracle {
 public:
  RestrictedOracle(Oracle& whole, std::span<const Position> shown) : whole_(whole), shown_(shown) {}

  void start(std::span<const Element> order) override { whole_.start(order); }
  void add(Position position) override { whole_.add(shown_[position]); }
  void remove(Position position) override { whole_.remove(shown_[position]); }
  bool independent(Position last) override { return whole_.independent(shown_[last]); }
  std::uint32_t rank(Position last) override { return whole_.rank(shown_[last]); }

 private:
  Oracle& whole_;
  std::span<const Position> shown_;
};

Array<Element> order_for(const TwoOracleProblem& problem, Ordering ordering,
                         std::span<const std::uint8_t> guesses) {
  if (ordering != Ordering::prediction_first) return problem.sort(guesses);
  Array<Element> order(problem.size);
  distribute(
      order.size(), [](std::size_t element) { return static_cast<Element>(element); }, 2,
      [&](Element element) { return guesses[element] == kRejected ? 1U : 0U; }, order.data());
  return order;
}

// The elements at the kept positions, ascending. The order is as good as random, so this starts
// from the prediction, and goes through the order only where that was wrong.
Array<Element> basis_of(const Flags& kept, std::span<const Element> order, const Flags& guesses,
                        const Prediction* prediction) {
  Flags chosen =
      prediction != nullptr ? prediction->guesses : filled<std::uint8_t>(order.size(), 1);
  parallel_for(kept.size(), [&](std::size_t at) {
    const bool predicted = prediction == nullptr || guesses[at] != kRejected;
    if (predicted != (kept[at] != 0)) chosen[order[at]] = kept[at];
  });
  return indices_of(chosen);
}

void count_errors(TwoOracleResult& result) {
  const Flags& guesses = result.prediction->guesses;
  CallCounts& counts = result.counts;
  counts.dirty_calls = result.prediction->dirty_calls;
  counts.dirty_rank =
      count_where(guesses.size(), [&](std::size_t e) { return guesses[e] != kRejected; });
  counts.additions = count_where(
      result.basis.size(), [&](std::size_t i) { return guesses[result.basis[i]] == kRejected; });
  counts.removals = counts.dirty_rank + counts.additions - result.basis.size();
}

}  // namespace

AlgorithmChoice choose_algorithm(const BasisOptions& options) {
  constexpr std::uint32_t kLargestK = 1'000'000;
  constexpr double kDefaultCleanCost = 10;
  const Algorithm& algorithm = row_named(
      algorithms(), options.algorithm.empty() ? "adaptive" : options.algorithm, "algorithm");
  const bool costed = algorithm.ordering == Ordering::before_prediction;
  if (options.k && (*options.k < 1 || *options.k > kLargestK)) {
    throw SettingError(fmt::format("-k must be from 1 to {}", grouped(kLargestK)));
  }
  if (options.clean_cost && !(*options.clean_cost > 0 && std::isfinite(*options.clean_cost))) {
    throw SettingError("--clean-cost must be a number above 0");
  }
  if (options.trust_rejections && costed) {
    throw SettingError(fmt::format("{} may never ask the dirty oracle, so drop --trust-rejections",
                                   algorithm.name));
  }
  return {&algorithm, algorithm.default_k == 0 ? 0 : options.k.value_or(algorithm.default_k),
          options.trust_rejections, options.clean_cost.value_or(costed ? kDefaultCleanCost : 0)};
}

TwoOracleResult run_two_oracles(const TwoOracleProblem& problem, const AlgorithmChoice& choice,
                                Oracle& clean) {
  const Algorithm& algorithm = *choice.algorithm;
  TwoOracleResult result;
  if (problem.predict && algorithm.ordering != Ordering::before_prediction)
    result.prediction = &problem.predict();
  const Array<Element> order =
      order_for(problem, algorithm.ordering,
                result.prediction != nullptr ? std::span(result.prediction->guesses)
                                             : std::span<const std::uint8_t>());
  Flags guesses;
  const auto guesses_by_position = [&] {
    if (result.prediction == nullptr) result.prediction = &problem.predict();
    guesses = gathered<std::uint8_t>(result.prediction->guesses, order);
    return std::span<const std::uint8_t>(guesses);
  };
  if (result.prediction != nullptr) guesses_by_position();

  std::optional<TranscriptRecorder> recorder;
  if (problem.transcript) recorder.emplace(clean, problem.transcript);
  CountingOracle counted(recorder ? *recorder : clean, problem.observer);
  counted.start(order);
  if (algorithm.needs_rank && !clean.answers_rank()) {
    throw MissingRank(
        fmt::format("{} needs rank questions, which this clean oracle does not answer; choose "
                    "another --algorithm, such as adaptive",
                    algorithm.name));
  }

  // Trusted rejections need no question, so the algorithm sees only the predicted elements.
  Array<Position> shown;
  if (choice.trust_rejections) {
    shown = indices_of(guesses);
    for (Position position = 0; recorder && position < problem.size; ++position) {
      if (guesses[position] == kRejected) recorder->assume_spanned(position);
    }
    guesses = gathered<std::uint8_t>(guesses, shown);
  }
  RestrictedOracle restricted(counted, shown);
  const auto n = choice.trust_rejections ? static_cast<Position>(shown.size()) : problem.size;
  WorkingSet set(choice.trust_rejections ? static_cast<Oracle&>(restricted) : counted, n);
  const Instance instance{guesses, choice.k, choice.clean_cost, guesses_by_position};
  const Flags kept = n == 0 ? Flags() : algorithm.run(instance, set);
  if (recorder) recorder->finish();

  result.basis = choice.trust_rejections
                     ? basis_of(kept, gathered<Element>(order, shown), guesses, result.prediction)
                     : basis_of(kept, order, guesses, result.prediction);
  CallCounts& counts = result.counts;
  counts.clean_calls = counted.calls();
  if (result.prediction != nullptr) count_errors(result);
  counts.bound = algorithm.bound({n, result.basis.size(), counts.dirty_rank, counts.additions,
                                  counts.removals, choice.k, result.prediction != nullptr});
  return result;
}

Prediction predict_greedily(Oracle& dirty, std::span<const Element> order) {
  CountingOracle counted(dirty);
  counted.start(order);
  WorkingSet set(counted, static_cast<Position>(order.size()));
  Flags guesses(order.size());
  for (Position position = 0; position < set.size(); ++position) {
    guesses[order[position]] = set.try_to_keep(position) ? kPredicted : kRejected;
  }
  return {std::move(guesses), counted.calls()};
}

}  // namespace spanwise
