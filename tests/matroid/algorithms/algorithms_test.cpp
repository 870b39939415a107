// Every algorithm, on matroids behind a black box: result, count, bound and transcript.
#include <set>

#include "experiment/verify.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "matroid/two_oracle_run.hpp"

namespace spanwise::test {
namespace {

struct Trial {
  RankFunction rank;
  std::vector<WeightKey> weights;
  Flags guesses;
  BasisOptions options;
};

struct Traced {
  TwoOracleResult result;
  std::uint64_t questions = 0;
  std::string transcript;
};

Traced trace(const Trial& trial) {
  Traced traced;
  const Prediction prediction{trial.guesses};
  const TwoOracleProblem problem{
      static_cast<Element>(trial.weights.size()),
      [&](std::span<const std::uint8_t> first) {
        return greedy_order({0, {}, trial.weights, Objective::minimum}, first);
      },
      [&]() -> const Prediction& { return prediction; },
      {},
      {{},
       [&](std::string_view text) { traced.transcript += text; },
       nullptr,
       trial.options.trust_rejections}};
  traced.result = run_two_oracles(problem, choose_algorithm(trial.options),
                                  *black_box(trial.rank, traced.questions));
  return traced;
}

bool is_proved(const Trial& trial, const std::string& transcript, std::span<const Element> basis) {
  const bool optimal = !trial.options.algorithm.starts_with("basis-");
  try {
    check_transcript(InputFile::of_bytes("transcript", transcript), trial.weights, basis,
                     optimal ? std::optional(Objective::minimum) : std::nullopt);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Element> greedy_basis(const Trial& trial) {
  std::vector<Element> order = all_elements(trial.weights.size());
  std::stable_sort(order.begin(), order.end(), [&](Element a, Element b) {
    return std::pair(trial.weights[a], trial.guesses[a] == kRejected) <
           std::pair(trial.weights[b], trial.guesses[b] == kRejected);
  });
  std::vector<Element> basis;
  for (const Element element : order) {
    basis.push_back(element);
    if (trial.rank(basis) < basis.size()) basis.pop_back();
  }
  std::sort(basis.begin(), basis.end());
  return basis;
}

// The ceilings as the paper and docs/algorithms.md state them, apart from the library's table.
double stated_ceiling(const Trial& trial, std::span<const Element> basis) {
  const auto count = [](auto value) { return static_cast<double>(value); };
  const auto log = [](double x) { return x <= 1 ? 0 : std::ceil(std::log2(x)); };
  const double n = count(trial.weights.size());
  const double r = count(basis.size());
  const double r_d = n - count(std::count(trial.guesses.begin(), trial.guesses.end(), kRejected));
  const double added = count(std::count_if(
      basis.begin(), basis.end(), [&](Element e) { return trial.guesses[e] == kRejected; }));
  const double removed = r_d + added - r;
  const double k = trial.options.k.value_or(1);
  const bool right = added + removed == 0;
  const double error_dependent = n - r + 1 + 2 * added + removed * log(r_d);
  const std::map<std::string, double> ceilings{
      {"kruskal", n},
      {"error-dependent", error_dependent},
      {"robust", std::min(n - r + k + added * (k + 1) + removed * (k + 1) * log(r_d), n + n / k)},
      {"adaptive", right ? n - r + 1 : n + std::ceil(n / k)},
      {"rank", n},
      {"basis-simple", right ? n - r + 1 : n + 1},
      {"basis-search", n - r + 1 + added + removed * log(r_d)},
      {"basis-robust", std::min(n - r + k + added + removed * (k + 1) * log(r_d), n + n / k)},
      {"basis-pairs",
       1 + removed * (1 + log(r_d)) + std::ceil((n - r_d) / 2) + 2 * (n - r_d - added)},
      {"basis-rank",
       std::min(n + 1, 2 + removed * log(r_d) + std::min(added * log(n - r_d), n - r_d))},
      {"basis-costed", 1 + std::max((n - r) * log(n), error_dependent)}};
  return ceilings.at(trial.options.algorithm);
}

void check_trial(const Trial& trial) {
  const Traced traced = trace(trial);
  const auto& basis = traced.result.basis;
  ASSERT_EQ(basis.size(), trial.rank(all_elements(trial.weights.size())));
  ASSERT_EQ(basis.size(), trial.rank(basis));
  if (!trial.options.algorithm.starts_with("basis-")) {
    ASSERT_EQ(std::vector<Element>(basis.begin(), basis.end()), greedy_basis(trial));
  }
  ASSERT_EQ(traced.result.counts.clean_calls, traced.questions);
  ASSERT_LE(traced.questions, traced.result.counts.bound);
  ASSERT_LE(static_cast<double>(traced.result.counts.bound), stated_ceiling(trial, basis));
  ASSERT_TRUE(is_proved(trial, traced.transcript, basis)) << traced.transcript;
}

// Empty, everything, perfect, the opposite of perfect, nearly perfect, or arbitrary.
Trial random_trial(Dice& dice, unsigned round, std::uint32_t most_elements) {
  const std::uint32_t size = dice.below(most_elements + 1);
  Trial trial{round % 37 == 0 ? partition_rank(std::vector<std::uint32_t>(size, 0), {0})
                              : random_matroid(dice, round % 4, size),
              {},
              Flags(size, std::uint8_t{kRejected}),
              {}};
  const std::uint32_t spread = 1 + dice.below(2 * size + 1);
  for (std::uint32_t element = 0; element < size; ++element)
    trial.weights.push_back(dice.below(spread));
  const std::vector<Element> best = greedy_basis(trial);
  const std::uint32_t style = dice.below(7);
  for (Element element = 0; element < size; ++element) {
    const bool right = std::binary_search(best.begin(), best.end(), element);
    const std::array<bool, 7> styles{false,
                                     true,
                                     right,
                                     !right,
                                     right != (dice.below(size) == 0),
                                     right != (dice.below(8) == 0),
                                     dice.below(2) == 0};
    if (styles[style])
      trial.guesses[element] = dice.below(3) == 0 ? kAcceptedUnchecked : kPredicted;
  }
  trial.options.k = std::array{1U, 2U, 3U, 8U}[dice.below(4)];
  trial.options.clean_cost = dice.below(2) == 0 ? 0.1 : 50;
  return trial;
}

class EveryAlgorithm : public ::testing::TestWithParam<std::string> {};

TEST_P(EveryAlgorithm, IsRightWithinItsBoundAndLeavesAProof) {
  Dice dice(11);
  for (unsigned round = 0; round < 3000 && !HasFailure(); ++round) {
    Trial trial = random_trial(dice, round, round % 25 == 0 ? 120 : 12);
    trial.options.algorithm = GetParam();
    SCOPED_TRACE(round);
    check_trial(trial);
  }
}

// Partition matroids in which C1 is free and C2 has room for one element, or for none.
TEST_P(EveryAlgorithm, HandlesThePapersLowerBoundInstances) {
  constexpr std::uint32_t kSize = 40;
  constexpr std::uint32_t kRank = 25;
  Dice dice(12);
  for (std::uint32_t errors = 0; errors <= 12; ++errors) {
    for (const bool additions : {false, true}) {
      std::vector<std::uint32_t> classes(kSize, 1);
      std::fill_n(classes.begin(), kRank - 1, 0);
      Trial trial{{},
                  std::vector<WeightKey>(kSize, 1),
                  Flags(kSize, std::uint8_t{kRejected}),
                  {GetParam(), 2}};
      std::fill_n(trial.guesses.begin(), kRank, kPredicted);
      for (std::uint32_t error = 0; error < errors; ++error) {
        classes[additions ? kRank + dice.below(kSize - kRank) : dice.below(kRank)] =
            additions ? 0 : 2;
      }
      trial.rank = partition_rank(classes, {kSize, 1, 0});
      check_trial(trial);
      if (errors == 0 && !choose_algorithm(trial.options).algorithm->needs_rank) {
        EXPECT_GE(trace(trial).questions, kSize - kRank + 1);
      }
    }
  }
}

// Here the oracle is declared to have no link down. following_test.cpp has those that do.
TEST_P(EveryAlgorithm, SkipsTrustedRejectionsAndListsThemAsAssumptions) {
  if (GetParam() == "basis-costed") {
    EXPECT_THROW(choose_algorithm({GetParam(), {}, false, true}), SettingError);
    return;
  }
  Dice dice(13);
  for (unsigned round = 0; round < 300; ++round) {
    Trial trial = random_trial(dice, round, 14);
    for (const Element element : greedy_basis(trial)) trial.guesses[element] = kPredicted;
    trial.options = {GetParam(), 2, false, true};
    const Traced traced = trace(trial);
    const auto rejected =
        static_cast<std::size_t>(std::count(trial.guesses.begin(), trial.guesses.end(), kRejected));
    ASSERT_EQ(trial.rank(traced.result.basis), trial.rank(all_elements(trial.weights.size())));
    ASSERT_LE(traced.questions, traced.result.counts.bound);
    ASSERT_EQ(traced.result.counts.additions, 0U);
    ASSERT_EQ(check_transcript(InputFile::of_bytes("t", traced.transcript), trial.weights,
                               traced.result.basis, {})
                  .assumed.size(),
              rejected);
  }
}

INSTANTIATE_TEST_SUITE_P(Table, EveryAlgorithm, ::testing::ValuesIn(names_in(algorithms())),
                         [](const auto& each) {
                           std::string name = each.param;
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

Trial trial_on_graph(std::vector<Edge> edges, Flags guesses, BasisOptions options) {
  const auto ids = all_elements(edges.size());
  return {graphic_rank(7, std::move(edges)),
          {ids.begin(), ids.end()},
          std::move(guesses),
          std::move(options)};
}

TEST(Mends, RobustWithKOfOneKeepsAnIndependentPrediction) {
  check_trial(trial_on_graph({{1, 2}, {0, 1}}, {1, 1}, {"robust", 1}));
}

TEST(Mends, ErrorDependentSearchesOnlyThePredictedElements) {
  check_trial(trial_on_graph({{6, 2}, {0, 5}, {0, 4}, {4, 0}, {5, 6}}, {0, 0, 0, 1, 0},
                             {"error-dependent"}));
}

TEST(BasisPairs, BeatsOneCallAnElementWhenNearlyAllAreAdditions) {
  const Trial trial{partition_rank(std::vector<std::uint32_t>(100, 0), {90}),
                    std::vector<WeightKey>(100, 1),
                    Flags(100, std::uint8_t{kRejected}),
                    {"basis-pairs"}};
  EXPECT_EQ(trace(trial).questions, 45U + 5 * 3);
}

TEST(BasisCosted, AsksTheDirtyOracleOnlyWhenCleanCallsAreDear) {
  Trial trial{partition_rank(std::vector<std::uint32_t>(64, 0), {62}),
              std::vector<WeightKey>(64, 1),
              Flags(64, std::uint8_t{kPredicted}),
              {"basis-costed"}};
  trial.guesses[62] = trial.guesses[63] = kRejected;
  trial.options.clean_cost = 2;  // 2 * 2 * lg 64 is below 64 + 2 * 3.
  EXPECT_EQ(trace(trial).result.prediction, nullptr);
  trial.options.clean_cost = 100;
  EXPECT_EQ(trace(trial).questions, 1U + 3);
}

// Each answer about an element that is left out is the only evidence against it.
TEST(Transcript, IsRefusedWithoutANeededAnswerOrForAnotherResult) {
  Dice dice(14);
  int refusals = 0;
  for (unsigned round = 0; round < 600; ++round) {
    Trial trial = random_trial(dice, round, 10);
    trial.options.algorithm =
        std::array{"kruskal", "error-dependent", "robust", "adaptive", "rank"}[round % 5];
    const std::vector<Element> best = greedy_basis(trial);
    for (Element e = 0; e < trial.weights.size(); ++e)
      trial.guesses[e] = std::binary_search(best.begin(), best.end(), e) ? 1 : 0;
    const Traced traced = trace(trial);
    for (const std::string_view line : split(traced.transcript, '\n')) {
      if (!line.ends_with(" no") && !(line.starts_with("rank") && trial.weights.size() > 1))
        continue;
      std::string shorter = traced.transcript;
      shorter.erase(static_cast<std::size_t>(line.data() - traced.transcript.data()), line.size());
      ASSERT_FALSE(is_proved(trial, shorter, best)) << line << "\n" << traced.transcript;
      ++refusals;
    }
    for (std::uint32_t mask = 0; round < 100 && mask < 1U << trial.weights.size(); ++mask) {
      ASSERT_EQ(is_proved(trial, traced.transcript, subset_of(mask)), subset_of(mask) == best);
    }
  }
  EXPECT_GT(refusals, 1000);
}

// Soundness: whatever true answers are given, in whatever order, only the greedy basis is accepted.
TEST(Transcript, OfArbitraryTrueAnswersNeverProvesAWrongResult) {
  Dice dice(15);
  int proofs = 0;
  for (unsigned round = 0; round < 1500; ++round) {
    const std::vector<Element> elements = all_elements(4);
    const Trial trial{random_matroid(dice, round % 4, 4),
                      {0, 1, 2, 3},
                      Flags(4, std::uint8_t{kRejected}),
                      {"kruskal"}};
    std::string text = "spanwise-transcript 2\nelements 4\norder 0 1 2 3\n";
    std::uint32_t members = 0;
    for (std::uint32_t steps = dice.below(60); steps > 0; --steps) {
      const std::uint32_t at = dice.below(4);
      const std::vector<Element> prefix = subset_of(members & ((2U << at) - 1));
      if (dice.below(2) == 0) {
        text += fmt::format("{} {}\n", (members >> at & 1) == 0 ? "add" : "remove", at);
        members ^= 1U << at;
      } else if (dice.below(6) == 0 && trial.rank(prefix) == prefix.size()) {
        text += fmt::format("independent {0} yes\nvouch {0}\n", at);
      } else if (dice.below(round % 2 == 0 ? 5 : 2) == 0) {
        text += fmt::format("rank {} {}\n", at, trial.rank(prefix));
      } else {
        text += fmt::format("independent {} {}\n", at,
                            trial.rank(prefix) == prefix.size() ? "yes" : "no");
      }
    }
    for (std::uint32_t mask = 0; mask < 16; ++mask) {
      if (!is_proved(trial, text + "end\n", subset_of(mask))) continue;
      ASSERT_EQ(subset_of(mask), greedy_basis(trial)) << text;
      ++proofs;
    }
  }
  EXPECT_GT(proofs, 50);
}

}  // namespace
}  // namespace spanwise::test
