// Questions as values, and oracles that can work on several at once.
#pragma once

#include <cstdint>
#include <functional>

#include "spanwise/oracle.hpp"

namespace spanwise {

/// The answer to the first kind is 1 for yes and 0 for no.
struct Question {
  enum Kind : std::uint8_t { independent, rank };
  Kind kind;
  Position last;
};

constexpr unsigned kMostCleanJobs = 256;

class ConcurrentOracle : public Oracle {
 public:
  /// How many questions may be under way.
  virtual std::size_t jobs() const = 0;
  /// Asks about the working set as it is now, and does not wait. Edits may follow at once.
  virtual void post(Question question) = 0;
  /// Hands over each answer as it arrives, with the turn in which its question was posted. If one
  /// fails, the others are still handed over before that is thrown.
  virtual void collect(const std::function<void(std::size_t turn, std::uint32_t answer)>& take) = 0;

  bool independent(Position last) final { return ask({Question::independent, last}) != 0; }
  std::uint32_t rank(Position last) final { return ask({Question::rank, last}); }

 private:
  std::uint32_t ask(Question question) {
    std::uint32_t result = 0;
    post(question);
    collect([&](std::size_t /*turn*/, std::uint32_t answer) { result = answer; });
    return result;
  }
};

}  // namespace spanwise
