// A prediction that follows the truth. When an element turns out to be down, the dirty oracle is
// asked again without it, and so predicts what takes its place.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "matroid/counting_oracle.hpp"
#include "matroid/working_set.hpp"

namespace spanwise {

/// The dirty oracle's word on an element. A prediction has only the first three, and of those any
/// but the first means that it is in B_d.
enum Guess : std::uint8_t {
  kRejected = 0,
  kPredicted = 1,
  kAcceptedUnchecked = 2,
  kRejectedUnchecked = 3,  ///< For no known circuit.
  kDropped = 4             ///< It was predicted, and the dirty side goes on without it.
};

/// An oracle that can tell at once what a binary search would find.
class KnowsCircuits {
 public:
  virtual ~KnowsCircuits() = default;
  /// The least length of a prefix of the working set that spans this absent position. If no prefix
  /// before the position does, the position itself.
  virtual Position spanned_from(Position absent) = 0;
};

/// What a run can still learn from the dirty side once it has the prediction.
struct DirtySide {
  /// Gives the dirty oracle, started on the run's order. Empty if the prediction is only a set.
  std::function<Oracle&()> open;
  /// The positions that were rejected for no known circuit.
  std::function<Array<Position>()> unchecked_rejections;
  bool checks_everything = false;
  std::uint64_t calls = 0;
};

class Forecast {
 public:
  Forecast(std::span<const std::uint8_t> guesses, DirtySide& side);
  Forecast(const Forecast&) = delete;
  Forecast& operator=(const Forecast&) = delete;
  ~Forecast();

  /// Tells the two kinds of rejection apart, which until then are all kRejected.
  void mark_unchecked_rejections();

  /// The guess as it last stood.
  Guess operator[](Position position) const { return static_cast<Guess>(guesses_[position]); }
  /// The guess, given all that was dropped. kRejected then means that the element is
  /// dirty-dependent with the kPredicted ones before it.
  Guess current(Position position) {
    while (current_before_ <= position) reconsider(current_before_++);
    return (*this)[position];
  }
  void drop(Position position);

  /// For each of these current rejections, the least length of a prefix whose kPredicted elements
  /// span it on the dirty side. The rejections ascend.
  Array<Position> spanned_from(std::span<const Position> rejections);

 private:
  void reconsider(Position position);
  void hold_predicted_before(Position length);
  Array<Position> search_spans(std::span<const Position> rejections);

  Flags guesses_;
  DirtySide& side_;
  Position current_before_;
  Oracle* oracle_ = nullptr;
  std::optional<CountingOracle> counted_;
  std::optional<WorkingSet> held_;  ///< The kPredicted positions before `held_before_`.
  Position held_before_ = 0;
};

}  // namespace spanwise
