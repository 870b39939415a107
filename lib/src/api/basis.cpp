#include "spanwise/basis.hpp"

#include "api/columns.hpp"
#include "experiment/verify.hpp"
#include "report/outputs.hpp"
#include "support/text/digest.hpp"

namespace spanwise {
namespace {

Basis find_predicted_basis(std::span<const double> values, Oracle& clean, Oracle* dirty,
                           const BasisOptions& options,
                           const std::function<Prediction(const TwoOracleProblem&)>& predict) {
  const AlgorithmChoice choice = choose_algorithm(options);
  const StopScope stop(options.observer.stop);
  const ThreadCount threads(options.threads);
  const Weights weights = weights_of(values);
  Outputs outputs({}, IfExists::refuse);
  outputs.reserve(options.journal);
  TwoOracleProblem problem{
      static_cast<Element>(values.size()), [&](std::span<const std::uint8_t> first) {
        return greedy_order({0, {}, weights.keys, objective_of(options.maximum)}, first);
      }};
  Prediction prediction;
  problem.predict = [&]() -> const Prediction& { return prediction = predict(problem); };
  problem.session = {options.observer, sink_of(outputs.open(options.transcript))};
  if (dirty != nullptr) problem.dirty_oracle = [dirty]() -> Oracle& { return *dirty; };
  std::optional<Journal> journal;
  if (!options.journal.empty()) {
    JournalSubject subject = journal_subject(choice, options.maximum);
    subject.insert(subject.begin(), {"weights", quick_hash_of_array<WeightKey>(weights.keys)});
    problem.session.journal = &journal.emplace(options.journal, subject);
  }
  const TwoOracleResult result = run_two_oracles(problem, choice, clean);
  outputs.commit();
  return {{result.basis.begin(), result.basis.end()}, result.counts, choice.algorithm->optimal()};
}

}  // namespace

Basis find_basis(std::span<const double> weights, Oracle& clean, std::span<const Element> predicted,
                 const BasisOptions& options) {
  Prediction prediction{Flags(weights.size(), std::uint8_t{kRejected})};
  for (const Element element : predicted) {
    if (element >= weights.size()) {
      throw SettingError(
          fmt::format("element {} is predicted, but there are only {}", element, weights.size()));
    }
    prediction.guesses[element] = kPredicted;
  }
  return find_predicted_basis(weights, clean, nullptr, options,
                              [&](const TwoOracleProblem&) { return std::move(prediction); });
}

Basis find_basis(std::span<const double> weights, Oracle& clean, Oracle& dirty,
                 const BasisOptions& options) {
  if (&clean == &dirty) throw SettingError("the clean and the dirty oracle must be two objects");
  return find_predicted_basis(
      weights, clean, &dirty, options,
      [&](const TwoOracleProblem& problem) { return predict_greedily(dirty, problem.sort({})); });
}

std::vector<Element> verify_transcript(const std::string& path, std::span<const double> weights,
                                       const Basis& basis, bool maximum, unsigned threads) {
  const ThreadCount thread_count(threads);
  return check_transcript(InputFile(path), weights_of(weights).keys, basis.elements,
                          basis.optimal ? std::optional(objective_of(maximum)) : std::nullopt)
      .assumed;
}

}  // namespace spanwise
