// Writes down the steps of a run. docs/formats.md has the format.
#pragma once

#include <functional>

#include "matroid/transcript/position_lines.hpp"
#include "matroid/transcript/step.hpp"

namespace spanwise {

using TextSink = std::function<void(std::string_view)>;

constexpr std::string_view kTranscriptMagic = "spanwise-transcript";
/// Version 2 adds `vouch`.
constexpr unsigned kNewestTranscript = 2;

class TranscriptRecorder {
 public:
  TranscriptRecorder(TextSink sink, unsigned version) : sink_(std::move(sink)), version_(version) {}

  void start(std::span<const Element> order) {
    lines_.text() += fmt::format("{} {}\nelements {}\n", kTranscriptMagic, version_, order.size());
    for (const Element element : order) {
      lines_.list("order", element);
      pass_on();
    }
  }

  void record(Step step) {
    if (step.verb == Step::rank) {
      lines_.text() += fmt::format("rank {} {}\n", step.position, step.answer);
    } else if (step.verb == Step::independent) {
      lines_.text() +=
          fmt::format("independent {} {}\n", step.position, step.answer != 0 ? "yes" : "no");
    } else {
      lines_.list(Step::kWords[step.verb], step.position);
    }
    pass_on();
  }

  void finish() { sink_(lines_.text() += "end\n"); }

 private:
  void pass_on() {
    if (lines_.is_long()) sink_(std::exchange(lines_.text(), {}));
  }

  TextSink sink_;
  unsigned version_;
  PositionLines lines_;
};

}  // namespace spanwise
