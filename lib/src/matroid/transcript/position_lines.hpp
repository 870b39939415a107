// Lines such as "add 4 5 9", which the oracle protocol and transcripts share.
#pragma once

#include <string>
#include <string_view>

#include "support/text/text.hpp"

namespace spanwise {

/// Collects text, putting consecutive numbers with one verb on one line.
class PositionLines {
 public:
  void list(std::string_view verb, std::uint32_t number) {
    constexpr unsigned kMostOnLine = 1000;
    if (verb != verb_ || ++on_line_ == kMostOnLine) {
      text() += verb;
      verb_ = verb;
      on_line_ = 0;
    }
    append_number(text_ += ' ', number);
  }

  bool is_long() const { return text_.size() >= 1 << 16; }

  /// The text so far, with any open line ended.
  std::string& text() {
    if (!verb_.empty()) text_ += '\n';
    verb_ = {};
    return text_;
  }

 private:
  std::string text_;
  std::string_view verb_;
  unsigned on_line_ = 0;
};

}  // namespace spanwise
