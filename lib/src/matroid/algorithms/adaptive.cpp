// Ours: the best basis in at most n + ceil(n/k) calls, and n - r + 1 if the prediction is perfect.
//
// This is the greedy algorithm, but predicted elements are confirmed in blocks. A question tells
// most when both answers are equally likely, so a block ends where the chance that it holds a
// surprise reaches about one half. A block that fails is narrowed in the same way.
// docs/algorithms.md has the proof.
#include <array>
#include <cmath>

#include "matroid/algorithms/algorithms.hpp"

namespace spanwise {
namespace {

// The recent share of surprises among the elements of one kind. Old ones fade with each new one.
class SurpriseRate {
 public:
  void pass(std::size_t elements) { elements_ += static_cast<double>(elements); }
  void surprise() {
    surprises_ = surprises_ * kMemory + 1;
    elements_ = elements_ * kMemory + 1;
  }
  /// Minus the logarithm of the chance that one element passes.
  double hazard() const {
    const double rate = surprises_ / (elements_ + 1);
    return rate * (1 + rate / 2);
  }

 private:
  static constexpr double kMemory = 0.85;
  double surprises_ = 0.5;
  double elements_ = 0;
};

class AdaptiveRun {
 public:
  AdaptiveRun(const Instance& instance, WorkingSet& set)
      : instance_(instance),
        set_(set),
        predicted_(instance.load_prediction(set)),
        unchecked_before_(predicted_.size() + 1),
        allowance_((set.size() + instance.k - 1) / instance.k) {
    unchecked_before_[0] = 0;
    for (std::size_t index = 0; index < predicted_.size(); ++index) {
      const bool unchecked = instance.guesses[predicted_[index]] == kAcceptedUnchecked;
      unchecked_before_[index + 1] = unchecked_before_[index] + (unchecked ? 1U : 0U);
    }
  }

  void run() {
    if (!predicted_.empty()) ask(predicted_.size() - 1);
    for (Position position = 0; position < set_.size(); ++position) {
      if (instance_.predicts(position)) {
        decide_predicted(position);
        continue;
      }
      ++calls_;
      // An addition may close a circuit in what was confirmed beyond it.
      if (set_.try_to_keep(position)) confirmed_ = next_;
    }
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  void decide_predicted(Position position) {
    while (confirmed_ == next_ && failing_ != next_) {
      // Every position before this one is decided. A single question always decides one more.
      const bool affordable = calls_ + 1 <= position + allowance_;
      ask(affordable ? block_end() : next_);
    }
    if (confirmed_ == next_) {
      set_.remove(position);
      catch_up(next_);
      removals_[instance_.guesses[position] == kAcceptedUnchecked ? 1 : 0].surprise();
      confirmed_ = learned_ = next_ + 1;
      failing_ = kNone;
    }
    ++next_;
  }

  void ask(std::size_t index) {
    ++calls_;
    if (set_.independent(predicted_[index])) {
      confirmed_ = index + 1;
    } else {
      failing_ = index;
    }
  }

  void catch_up(std::size_t index) {
    const std::size_t unchecked = unchecked_before_[index] - unchecked_before_[learned_];
    removals_[0].pass(index - learned_ - unchecked);
    removals_[1].pass(unchecked);

    learned_ = index;
  }

  // The last predicted element of the next block.
  std::size_t block_end() {
    catch_up(next_);
    const double of_checked = removals_[0].hazard();
    const double of_unchecked = removals_[1].hazard();
    const auto hazard_through = [&](std::size_t last) {
      const auto unchecked =
          static_cast<double>(unchecked_before_[last + 1] - unchecked_before_[next_]);
      return (static_cast<double>(last + 1 - next_) - unchecked) * of_checked +
             unchecked * of_unchecked;
    };
    std::size_t last = predicted_.size() - 1;
    double wanted = kEvenOdds;
    if (failing_ != kNone) {
      last = failing_ - 1;
      const double known = hazard_through(failing_);
      if (known < 8) wanted = -std::log((1 + std::exp(-known)) / 2);
    }
    // Galloping keeps the search near the cursor, and so in the cache.
    std::size_t reach = 1;
    while (next_ + reach < last && hazard_through(next_ + reach) < wanted) reach *= 2;
    const std::size_t end =
        first_dependent(next_ + reach / 2, std::min(last, next_ + reach),
                        [&](std::size_t index) { return hazard_through(index) >= wanted; });
    const bool overshoots =
        end > next_ && hazard_through(end) + hazard_through(end - 1) > 2 * wanted;
    return overshoots ? end - 1 : end;
  }

  static constexpr double kEvenOdds = 0.693;

  const Instance& instance_;
  WorkingSet& set_;
  const Array<Position> predicted_;
  Array<std::uint32_t> unchecked_before_;
  const std::uint64_t allowance_;
  std::uint64_t calls_ = 0;

  // Indices into predicted_.
  std::size_t next_ = 0;                  // The first that is not yet decided.
  std::size_t confirmed_ = 0;             // The set is independent before this one.
  std::size_t failing_ = kNone;           // The set is dependent up to this one.
  std::size_t learned_ = 0;               // The rates know of those before this one.
  std::array<SurpriseRate, 2> removals_;  // Of checked and of unchecked elements.
};

}  // namespace

Flags run_adaptive(const Instance& instance, WorkingSet& set) {
  AdaptiveRun(instance, set).run();
  return set.release();
}

}  // namespace spanwise
