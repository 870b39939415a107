// One thing that happens between an algorithm and the clean oracle.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "spanwise/oracle.hpp"

namespace spanwise {

struct Step {
  enum Verb : std::uint8_t { add, remove, assume, vouch, independent, rank };
  /// As a transcript writes them.
  static constexpr std::array<std::string_view, 6> kWords{"add",   "remove",      "assume",
                                                          "vouch", "independent", "rank"};

  bool is_question() const { return verb >= independent; }

  Verb verb;
  Position position;
  std::uint32_t answer = 0;  ///< A rank, or 1 for yes and 0 for no.
};

class Contradiction : public OracleError {
 public:
  explicit Contradiction(const std::string& when = "")
      : OracleError("the clean oracle contradicts itself: " + when +
                    "no matroid gives its answers. Either it errs, or the network changed during "
                    "the run") {}
};

}  // namespace spanwise
