#include "matroid/forecast.hpp"

#include "support/parallel/radix_sort.hpp"

namespace spanwise {

Forecast::Forecast(std::span<const std::uint8_t> guesses, DirtySide& side)
    : guesses_(guesses.size()),
      side_(side),
      current_before_(static_cast<Position>(guesses.size())) {
  std::copy(guesses.begin(), guesses.end(), guesses_.begin());
}

Forecast::~Forecast() {
  if (counted_) side_.calls += counted_->calls();
}

void Forecast::mark_unchecked_rejections() {
  for (const Position position : side_.unchecked_rejections())
    guesses_[position] = kRejectedUnchecked;
}

// What was predicted stays so: in a matroid, a deletion only lets more elements in.
void Forecast::drop(Position position) {
  if (held_before_ > position) hold_predicted_before(position);
  guesses_[position] = kDropped;
  current_before_ = std::min(current_before_, position + 1);
}

void Forecast::reconsider(Position position) {
  if (guesses_[position] != kRejected) return;
  if (!side_.open) {
    guesses_[position] = kRejectedUnchecked;
    return;
  }
  hold_predicted_before(position);
  if (!held_->try_to_keep(position)) return;
  guesses_[position] = kPredicted;
  held_before_ = position + 1;
}

void Forecast::hold_predicted_before(Position length) {
  if (!held_) {
    oracle_ = &side_.open();
    held_.emplace(counted_.emplace(*oracle_), static_cast<Position>(guesses_.size()));
  }
  for (; held_before_ < length; ++held_before_) {
    throw_if_stopped(held_before_);
    if (guesses_[held_before_] == kPredicted) held_->add(held_before_);
  }
  while (held_before_ > length) held_->remove(--held_before_);
}

Array<Position> Forecast::spanned_from(std::span<const Position> rejections) {
  if (rejections.empty()) return {};
  hold_predicted_before(rejections.back());
  auto* knowing = dynamic_cast<KnowsCircuits*>(oracle_);
  if (knowing == nullptr) return search_spans(rejections);
  side_.calls += rejections.size();
  Array<Position> lengths(rejections.size());
  for_each_item({0, 0, lengths.size()},
                [&](std::size_t at) { lengths[at] = knowing->spanned_from(rejections[at]); });
  return lengths;
}

// All binary searches take each step together, so that the dirty set only grows in a step.
Array<Position> Forecast::search_spans(std::span<const Position> rejections) {
  Array<Position> low(rejections.size(), Position{0});
  Array<Position> high(rejections.begin(), rejections.end());
  const auto middle = [&](std::uint32_t at) { return low[at] + (high[at] - low[at]) / 2; };
  for (;;) {
    auto searching = indices_where(low.size(), [&](std::size_t at) { return low[at] < high[at]; });
    if (searching.empty()) return high;
    radix_sort(searching, bits_in(rejections.back()), middle);
    for (const std::uint32_t at : searching) {
      const Position length = middle(at);
      hold_predicted_before(length);
      if (held_->try_to_keep(rejections[at])) {
        held_->remove(rejections[at]);
        low[at] = length + 1;
      } else {
        high[at] = length;
      }
    }
  }
}

}  // namespace spanwise
