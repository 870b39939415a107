// Writes down everything that passes to and from an oracle. docs/formats.md has the format.
#pragma once

#include "matroid/transcript/position_lines.hpp"
#include "matroid/two_oracle_run.hpp"

namespace spanwise {

constexpr std::string_view kTranscriptMagic = "spanwise-transcript";
constexpr unsigned kTranscriptVersion = 1;

class TranscriptRecorder final : public Oracle {
 public:
  TranscriptRecorder(Oracle& inner, TextSink sink) : inner_(inner), sink_(std::move(sink)) {}

  void start(std::span<const Element> order) override {
    inner_.start(order);
    lines_.text() +=
        fmt::format("{} {}\nelements {}\n", kTranscriptMagic, kTranscriptVersion, order.size());
    for (const Element element : order) list("order", element);
  }
  void assume_spanned(Position position) { list("assume", position); }
  void add(Position position) override {
    inner_.add(position);
    list("add", position);
  }
  void remove(Position position) override {
    inner_.remove(position);
    list("remove", position);
  }
  bool independent(Position last) override {
    const bool answer = inner_.independent(last);
    write(fmt::format("independent {} {}\n", last, answer ? "yes" : "no"));
    return answer;
  }
  std::uint32_t rank(Position last) override {
    const std::uint32_t answer = inner_.rank(last);
    write(fmt::format("rank {} {}\n", last, answer));
    return answer;
  }
  void finish() { sink_(lines_.text() += "end\n"); }

 private:
  void list(std::string_view verb, std::uint32_t number) {
    lines_.list(verb, number);
    if (lines_.is_long()) write("");
  }
  void write(std::string_view line) {
    lines_.text() += line;
    if (lines_.is_long()) sink_(std::exchange(lines_.text(), {}));
  }

  Oracle& inner_;
  TextSink sink_;
  PositionLines lines_;
};

}  // namespace spanwise
