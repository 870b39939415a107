#include "matroid/two_oracle_run.hpp"

#include <cmath>
#include <optional>

#include "matroid/counting_oracle.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// The paper's algorithms cannot ask the dirty oracle again. So they may trust it only if one
// question shows that the checked part of the prediction, which holds every circuit's rest, is up.
bool vouch_for_checked(CleanSession& session, std::span<const std::uint8_t> guesses) {
  const auto checked =
      indices_where(guesses.size(), [&](std::size_t at) { return guesses[at] == kPredicted; });
  if (checked.empty()) return true;
  for (const Position position : checked) session.add(position);
  const bool independent = session.independent(checked.back());
  if (independent) session.vouch(checked.back());
  for (const Position position : checked) session.remove(position);
  return independent;
}

// Whether all rejections can go before the algorithm starts.
bool can_skip_rejections(const TwoOracleProblem& problem, const Algorithm& algorithm,
                         CleanSession& session, std::span<const std::uint8_t> guesses) {
  if (problem.session.oracle_is_the_file) return true;
  if (algorithm.follows || std::find(guesses.begin(), guesses.end(), kRejected) == guesses.end())
    return false;
  if (vouch_for_checked(session, guesses)) return true;
  problem.session.observer.note(fmt::format(
      "warning: some predicted links are down, so {} cannot trust the rejections, and asks about "
      "them all; adaptive and rank trust those whose cycles are up",
      algorithm.name));
  return false;
}

// One wrong "yes" lets a circuit in, and all after it is then refused. No algorithm asks twice
// about what it has confirmed, so without this question the answers need show no contradiction.
void ask_again_about(const Flags& kept, WorkingSet& set, CleanSession& session) {
  // An algorithm that released its set left the result in the oracle.
  for (Position position = 0; position < set.size(); ++position)
    kept[position] != 0 ? set.add(position) : set.remove(position);
  if (!session.independent(static_cast<Position>(kept.size() - 1)))
    throw Contradiction("it refuses as a whole what it accepted in parts, and ");
}

DirtySide dirty_side_of(const TwoOracleProblem& problem, const Prediction* prediction,
                        std::span<const Element> order, bool sees_rejections) {
  DirtySide side{{}, [] { return Array<Position>(); }};
  if (prediction == nullptr || !sees_rejections) return side;
  side.checks_everything = prediction->checks_everything;
  if (!prediction->unchecked_rejections.empty()) {
    side.unchecked_rejections = [=] {
      return indices_of(gathered<std::uint8_t>(prediction->unchecked_rejections, order));
    };
  }
  if (problem.dirty_oracle) {
    side.open = [&problem, order]() -> Oracle& {
      Oracle& oracle = problem.dirty_oracle();
      oracle.start(order);
      return oracle;
    };
  }
  return side;
}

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

  const bool may_vouch = (choice.trust_rejections && !problem.session.oracle_is_the_file) ||
                         (algorithm.follows && algorithm.needs_rank);
  CleanSession session(clean, problem.session, may_vouch ? kNewestTranscript : 1);
  session.start(order);
  if (algorithm.needs_rank && !clean.answers_rank()) {
    throw MissingRank(
        fmt::format("{} needs rank questions, which this clean oracle does not answer; choose "
                    "another --algorithm, such as adaptive",
                    algorithm.name));
  }

  // Rejections that are trusted beforehand need no question, so the algorithm does not see them.
  const bool skips =
      choice.trust_rejections && can_skip_rejections(problem, algorithm, session, guesses);
  const std::uint64_t calls_before = session.calls();
  Array<Position> shown;
  if (skips) {
    shown = indices_of(guesses);
    for (Position position = 0; problem.session.transcript && position < problem.size; ++position) {
      if (guesses[position] == kRejected) session.assume_spanned(position);
    }
    guesses = gathered<std::uint8_t>(guesses, shown);
    session.show_only(shown);
  } else if (!algorithm.needs_rank && !(algorithm.follows && choice.trust_rejections)) {
    session.progress().expect_a_call_for_each_rejection(guesses);
  }
  const auto n = skips ? static_cast<Position>(shown.size()) : problem.size;
  WorkingSet set(session, n);
  DirtySide dirty = dirty_side_of(problem, result.prediction, order, !skips);
  const bool trusts = choice.trust_rejections && !skips && algorithm.follows;
  const Instance instance{session, guesses, choice.k, choice.clean_cost, guesses_by_position,
                          &dirty,  trusts};
  const Flags kept = n == 0 ? Flags() : algorithm.run(instance, set);

  result.basis = skips ? basis_of(kept, gathered<Element>(order, shown), guesses, result.prediction)
                       : basis_of(kept, order, guesses, result.prediction);
  const bool suspect = problem.is_suspect && problem.is_suspect(result.basis);
  if (suspect) ask_again_about(kept, set, session);
  session.finish();

  CallCounts& counts = result.counts;
  counts.clean_calls = session.calls();
  counts.clean_rounds = session.rounds();
  counts.journal_calls = session.journal_calls();
  if (result.prediction != nullptr) count_errors(result);
  counts.dirty_calls += dirty.calls;
  counts.bound =
      calls_before + session.jobs() * algorithm.bound({n, result.basis.size(), counts.dirty_rank,
                                                       counts.additions, counts.removals, choice.k,
                                                       result.prediction != nullptr, trusts});
  return result;
}

JournalSubject journal_subject(const AlgorithmChoice& choice, bool maximum) {
  return {{"algorithm", std::string(choice.algorithm->name)},
          {"k", choice.k == 0 ? "" : std::to_string(choice.k)},
          {"maximum", maximum ? "yes" : "no"},
          {"trust-rejections", choice.trust_rejections ? "yes" : "no"}};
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
