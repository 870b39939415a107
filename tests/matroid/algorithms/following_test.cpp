// The algorithms against a truth with loops, with a dirty oracle that they may ask again.
#include "experiment/verify.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "matroid/two_oracle_run.hpp"

namespace spanwise::test {
namespace {

// Works on several questions at once, and hands the answers over backwards.
class Panel final : public ConcurrentOracle {
 public:
  Panel(const RankFunction& rank, std::size_t jobs) : inner_(black_box(rank, calls)), jobs_(jobs) {}

  void start(std::span<const Element> order) override { inner_->start(order); }
  void add(Position position) override { inner_->add(position); }
  void remove(Position position) override { inner_->remove(position); }
  bool answers_rank() const override { return true; }
  std::size_t jobs() const override { return jobs_; }
  void post(Question question) override {
    EXPECT_LT(answers_.size(), jobs_);
    answers_.push_back(question.kind == Question::rank ? inner_->rank(question.last)
                                                       : inner_->independent(question.last));
  }
  void collect(const std::function<void(std::size_t, std::uint32_t)>& take) override {
    ++rounds;
    for (; !answers_.empty(); answers_.pop_back()) take(answers_.size() - 1, answers_.back());
  }

  std::uint64_t calls = 0;
  std::uint64_t rounds = 0;

 private:
  std::unique_ptr<Oracle> inner_;
  std::size_t jobs_;
  std::vector<std::uint32_t> answers_;
};

// Element e weighs e. The dirty oracle is the file's matroid on the checked elements.
struct SimulatedNetwork {
  RankFunction file;
  RankFunction truth;
  std::vector<bool> checked;
  bool can_ask_again = true;
};

std::vector<Element> greedy_of(const RankFunction& rank, const std::vector<bool>& among) {
  std::vector<Element> basis;
  for (Element element = 0; element < among.size(); ++element) {
    if (!among[element]) continue;
    basis.push_back(element);
    if (rank(basis) < basis.size()) basis.pop_back();
  }
  return basis;
}

RankFunction with_loops(const RankFunction& rank, const std::vector<bool>& down,
                        std::uint32_t most) {
  return [=](std::span<const Element> set) {
    std::vector<Element> up;
    std::copy_if(set.begin(), set.end(), std::back_inserter(up),
                 [&](Element e) { return !down[e]; });
    return std::min(most, rank(up));
  };
}

SimulatedNetwork random_network(Dice& dice, unsigned round) {
  const std::uint32_t size = 1 + dice.below(round % 4 == 0 ? 150 : 14);
  SimulatedNetwork network{
      random_matroid(dice, dice.below(6), size), {}, std::vector<bool>(size, true)};
  std::vector<bool> down(size);
  const std::uint32_t down_in_100 = std::array{0U, 3U, 10U, 50U}[dice.below(4)];
  const std::uint32_t unchecked_in_100 = std::array{0U, 0U, 10U, 60U}[dice.below(4)];
  for (Element element = 0; element < size; ++element) {
    down[element] = dice.below(100) < down_in_100;
    network.checked[element] = dice.below(100) >= unchecked_in_100;
  }
  // A limit on the size gives the truth circuits that are no loops, and that the file lacks.
  network.truth = with_loops(network.file, down, dice.below(5) == 0 ? dice.below(size) : size);
  network.can_ask_again = dice.below(5) != 0;
  return network;
}

// Checks the result, the proof and the count, and returns the rounds.
std::uint64_t check_run(const SimulatedNetwork& network, const BasisOptions& options,
                        std::size_t jobs) {
  const auto size = static_cast<Element>(network.checked.size());
  const auto elements = all_elements(size);
  const std::vector<WeightKey> weights(elements.begin(), elements.end());
  Prediction prediction{Flags(size)};
  for (const Element e : elements) {
    prediction.guesses[e] = network.checked[e] ? kRejected : kAcceptedUnchecked;
    prediction.checks_everything = prediction.checks_everything && network.checked[e];
  }
  for (const Element e : greedy_of(network.file, network.checked))
    prediction.guesses[e] = kPredicted;

  std::uint64_t dirty_calls = 0;
  const auto dirty = black_box(network.file, dirty_calls);
  std::string transcript;
  TwoOracleProblem problem{size,
                           [&](auto first) {
                             return greedy_order({0, {}, weights, Objective::minimum}, first);
                           },
                           [&]() -> const Prediction& { return prediction; }};
  if (network.can_ask_again) problem.dirty_oracle = [&]() -> Oracle& { return *dirty; };
  problem.session.transcript = [&](std::string_view text) { transcript += text; };
  Panel clean(network.truth, jobs);
  const TwoOracleResult result = run_two_oracles(problem, choose_algorithm(options), clean);

  const std::vector<Element> best = greedy_of(network.truth, std::vector<bool>(size, true));
  const bool optimal = !options.algorithm.starts_with("basis-");
  EXPECT_EQ(result.basis.size(), best.size());
  EXPECT_EQ(network.truth(result.basis), best.size());
  EXPECT_TRUE(!optimal ||
              std::equal(best.begin(), best.end(), result.basis.begin(), result.basis.end()));
  EXPECT_EQ(result.counts.clean_calls, clean.calls);
  EXPECT_EQ(result.counts.clean_rounds, clean.rounds);
  EXPECT_EQ(result.counts.dirty_calls, dirty_calls);
  EXPECT_LE(clean.calls, result.counts.bound);
  EXPECT_NO_THROW(check_transcript(InputFile::of_bytes("t", transcript), weights, result.basis,
                                   optimal ? std::optional(Objective::minimum) : std::nullopt))
      << transcript;
  return clean.rounds;
}

TEST(Following, AdaptiveAndRankAreRightAndKeepTheirCeilingsWithOrWithoutTrustAndJobs) {
  Dice dice(31);
  for (unsigned round = 0; round < 1600 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const SimulatedNetwork network = random_network(dice, round);
    const std::uint64_t n = network.checked.size();
    const std::uint32_t k = std::array{1U, 2U, 8U, 1000U}[dice.below(4)];
    const std::size_t jobs = std::array{1U, 1U, 2U, 5U}[dice.below(4)];
    const bool trust = dice.below(2) == 0;
    EXPECT_LE(check_run(network, {"adaptive", k, false, trust}, jobs), n + (n + k - 1) / k);
    EXPECT_LE(check_run(network, {"rank", {}, false, trust}, jobs), n);
  }
}

TEST(Following, TheOtherAlgorithmsAreRightWithTrustAndLinksDown) {
  Dice dice(32);
  for (unsigned round = 0; round < 300 && !HasFailure(); ++round) {
    const SimulatedNetwork network = random_network(dice, 4 * round + 1);
    for (const Algorithm& algorithm : algorithms()) {
      SCOPED_TRACE(fmt::format("{} in round {}", algorithm.name, round));
      if (algorithm.follows || algorithm.name == "basis-costed") continue;
      check_run(network, {std::string(algorithm.name), {}, false, true},
                algorithm.uses_jobs ? 3 : 1);
    }
  }
}

TEST(Following, RankKeepsItsCeilingWhereTheDirtyMatroidIsAnotherOne) {
  Dice dice(33);
  for (unsigned round = 0; round < 500 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    SimulatedNetwork network = random_network(dice, 2 * round);
    const auto size = static_cast<std::uint32_t>(network.checked.size());
    network.truth = random_matroid(dice, dice.below(6), size);
    EXPECT_LE(check_run(network, {"rank"}, 1 + round % 3), size);
    EXPECT_LE(check_run(network, {"adaptive", 8}, 1 + round % 3), size + (size + 7) / 8);
  }
}

// The bound of docs/algorithms.md, with s and j found from their definitions.
TEST(Following, RankAsksOnceForEachStabWhenTheDirtyOracleIsRight) {
  Dice dice(34);
  for (unsigned round = 0; round < 200 && !HasFailure(); ++round) {
    const std::uint32_t size = 1 + dice.below(70);
    const RankFunction rank = random_matroid(dice, dice.below(6), size);
    const std::vector<bool> all(size, true);
    const std::vector<Element> basis = greedy_of(rank, all);
    const auto in_basis = [&](Element e) {
      return std::binary_search(basis.begin(), basis.end(), e);
    };
    std::uint64_t stabs = 0;
    std::vector<Element> before_stab;
    for (Element x = 0; x < size; ++x) {
      if (in_basis(x)) continue;
      std::vector<Element> with_x = before_stab;
      with_x.push_back(x);
      if (stabs > 0 && rank(with_x) == before_stab.size()) continue;
      ++stabs;
      before_stab.assign(basis.begin(), std::lower_bound(basis.begin(), basis.end(), x));
    }
    std::uint64_t runs = 0;
    for (Element e = 0, length = 0; e < size && length < 4; ++e, ++length) {
      if (e > 0 && in_basis(e) == in_basis(e - 1)) continue;
      ++runs;
      length = 0;
    }
    EXPECT_LE(check_run({rank, rank, all}, {"rank"}, 1), stabs + runs + 1) << round;
    EXPECT_LE(check_run({rank, rank, all}, {"adaptive", {}, false, true}, 1), 1U) << round;
  }
}

TEST(Following, WeighingFindsLoopsInFewerQuestionsThanYesAndNoCould) {
  constexpr std::uint32_t kSize = 3000;
  Dice dice(35);
  std::vector<bool> down(kSize);
  for (Element element = 0; element < kSize; ++element) down[element] = dice.below(20) == 0;
  const RankFunction free = [](std::span<const Element> set) {
    return static_cast<std::uint32_t>(set.size());
  };
  const double loops = static_cast<double>(std::count(down.begin(), down.end(), true));
  const auto calls =
      check_run({free, with_loops(free, down, kSize), std::vector<bool>(kSize, true)}, {"rank"}, 1);
  EXPECT_LT(static_cast<double>(calls), loops * std::log2(kSize / loops));
}

}  // namespace
}  // namespace spanwise::test
