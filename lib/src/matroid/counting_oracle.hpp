// Counts the calls of an oracle that needs no CleanSession: a dirty one, or one of an intersection.
#pragma once

#include <cstdint>

#include "spanwise/oracle.hpp"
#include "support/parallel/stop.hpp"

namespace spanwise {

class CountingOracle final : public Oracle {
 public:
  explicit CountingOracle(Oracle& inner) : inner_(inner) {}

  std::uint64_t calls() const { return calls_; }

  void start(std::span<const Element> order) override { inner_.start(order); }
  void add(Position position) override { inner_.add(position); }
  void remove(Position position) override { inner_.remove(position); }
  bool independent(Position last) override {
    throw_if_stopped();
    ++calls_;
    return inner_.independent(last);
  }

 private:
  Oracle& inner_;
  std::uint64_t calls_ = 0;
};

}  // namespace spanwise
