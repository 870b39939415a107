// The one place where calls are counted.
#pragma once

#include <cstdint>
#include <utility>

#include "spanwise/oracle.hpp"
#include "support/parallel/stop.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

class CountingOracle final : public Oracle {
 public:
  explicit CountingOracle(Oracle& inner, Observer observer = {})
      : inner_(inner), observer_(std::move(observer)) {}

  std::uint64_t calls() const { return calls_; }

  void start(std::span<const Element> order) override {
    size_ = order.size();
    inner_.start(order);
  }
  void add(Position position) override { inner_.add(position); }
  void remove(Position position) override { inner_.remove(position); }
  bool answers_rank() const override { return inner_.answers_rank(); }

  bool independent(Position last) override {
    count(last);
    return inner_.independent(last);
  }
  std::uint32_t rank(Position last) override {
    count(last);
    const std::uint32_t answer = inner_.rank(last);
    if (answer > last + 1)
      throw OracleError("the clean oracle gave a rank above the size of the set");
    return answer;
  }

 private:
  void count(Position last) {
    ++calls_;
    throw_if_stopped();
    if (!observer_.on_progress) return;
    // Questions about the whole set say nothing of how far a run has come.
    if (last + 1 != size_) reached_ = last;
    if (metronome_.ticks())
      observer_.progress("asking", static_cast<double>(reached_) / static_cast<double>(size_));
  }

  Oracle& inner_;
  Observer observer_;
  std::size_t size_ = 0;
  std::uint64_t calls_ = 0;
  Position reached_ = 0;
  Metronome metronome_;
};

}  // namespace spanwise
