#include "experiment/verify.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/source/lines.hpp"
#include "matroid/transcript/certificate.hpp"
#include "matroid/transcript/transcript_recorder.hpp"

namespace spanwise {
namespace {

class TranscriptReplay {
 public:
  TranscriptReplay(const InputFile& file, Position size)
      : certificate(size), lines_(file), size_(size) {}

  Certificate certificate;
  std::vector<Element> order;
  std::uint64_t answers = 0;

  void read() {
    read_header();
    while (lines_.next_content("#")) {
      std::string_view rest = lines_.line();
      const std::string_view verb = take_word(rest);
      if (verb == "end") return read_end();
      read_step(verb, rest);
    }
    lines_.fail("the transcript has no 'end' line; it may be cut short");
  }

 private:
  void read_header() {
    auto words = words_of(lines_.next_content("#") ? lines_.line() : "");
    if (words.size() != 2 || words[0] != kTranscriptMagic) {
      lines_.fail("this is not a transcript; `spanwise solve --transcript FILE` writes one");
    }
    version_ = parse<unsigned>(words[1]).value_or(0);
    if (version_ < 1 || version_ > kNewestTranscript) {
      lines_.fail(fmt::format("transcript version {} is unknown to this release; upgrade spanwise",
                              in_quotes(words[1])));
    }
    words = words_of(lines_.next_content("#") ? lines_.line() : "");
    if (words.size() != 2 || words[0] != "elements" || parse<Position>(words[1]) != size_) {
      lines_.fail(
          fmt::format("expected 'elements {}'; this transcript may be of another graph", size_));
    }
  }

  Position index_in(std::string_view word) const {
    const auto index = parse<Position>(word);
    if (!index || *index >= size_)
      lines_.fail(fmt::format("{} is not a number below {}", in_quotes(word), size_));
    return *index;
  }

  void require(bool consistent) const {
    if (!consistent) lines_.fail("this line contradicts the lines before it");
  }

  void read_step(std::string_view verb, std::string_view rest) {
    if (verb == "independent" || verb == "rank") {
      const Position last = index_in(take_word(rest));
      const auto rank = parse<std::uint32_t>(rest = trim(rest));
      if (verb == "rank" ? !rank : rest != "yes" && rest != "no")
        lines_.fail("unexpected answer " + in_quotes(rest));
      require(certificate.follow(
          {rank ? Step::rank : Step::independent, last, rank.value_or(rest == "yes")}));
      ++answers;
      return;
    }
    const auto known = std::find(Step::kWords.begin(), Step::kWords.end(), verb);
    if ((known == Step::kWords.end() && verb != "order") || (verb == "vouch" && version_ < 2))
      lines_.fail("unknown word " + in_quotes(verb));
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
      const Position index = index_in(word);
      if (verb == "order") order.push_back(index);
      if (verb != "order")
        require(certificate.follow({static_cast<Step::Verb>(known - Step::kWords.begin()), index}));
    }
  }

  void read_end() {
    std::vector<bool> seen(size_);
    for (const Element element : order) seen[element] = true;
    if (order.size() != size_ || std::find(seen.begin(), seen.end(), false) != seen.end()) {
      lines_.fail("the 'order' lines do not list each element once");
    }
    if (lines_.next_content("#")) lines_.fail("there is more after 'end'");
  }

  LineReader lines_;
  Position size_;
  unsigned version_ = 0;
};

// The trust is only that a cycle of the file is dependent. That proves an edge spanned if the rest
// of its cycle is known to be independent: all in the result, or all in the set that was vouched
// for.
void check_assumptions(const InputFile& transcript, const TranscriptReplay& replay,
                       const std::vector<bool>& chosen_at, const GraphData& graph) {
  DisjointSets by_result(graph.vertex_count);
  DisjointSets by_vouched(graph.vertex_count);
  for (Position position = 0; position < chosen_at.size(); ++position) {
    const Edge ends = graph.edges[replay.order[position]];
    if (chosen_at[position]) by_result.unite(ends);
    if (replay.certificate.is_vouched(position)) by_vouched.unite(ends);
    if (!replay.certificate.is_assumed(position) || by_result.connected(ends) ||
        by_vouched.connected(ends))
      continue;
    transcript.fail(0,
                    fmt::format("{} is left out on trust, but closes no cycle with earlier edges "
                                "that the answers show to be up; solve again",
                                graph.describe(replay.order[position])));
  }
}

}  // namespace

TranscriptProof check_transcript(const InputFile& transcript, std::span<const WeightKey> weights,
                                 std::span<const Element> basis, std::optional<Objective> objective,
                                 const GraphData* graph) {
  const auto size = static_cast<Position>(weights.size());
  TranscriptReplay replay(transcript, size);
  replay.read();
  const std::vector<Element>& order = replay.order;
  for (Position position = 1; objective && position < size; ++position) {
    const ForestProblem costs{0, {}, weights, *objective};
    if (costs.cost(order[position]) >= costs.cost(order[position - 1])) continue;
    transcript.fail(
        0, fmt::format(
               "edge {} comes after the worse edge {}, so this proves no optimum; check --maximum "
               "and --weight, and for a basis-* algorithm give --spanning",
               order[position], order[position - 1]));
  }

  std::vector<bool> chosen(size);
  for (const Element element : basis) {
    if (element >= size || chosen[element])
      transcript.fail(0, fmt::format("the result lists edge {} twice, or out of range", element));
    chosen[element] = true;
  }
  std::vector<bool> chosen_at(size);
  for (Position position = 0; position < size; ++position) {
    chosen_at[position] = chosen[order[position]];
    if (chosen_at[position] == replay.certificate.proves_spanned(position)) {
      transcript.fail(
          0,
          fmt::format(
              chosen_at[position]
                  ? fmt::runtime(
                        "edge {} is in the result, but the answers show that earlier edges span it")
                  : fmt::runtime(
                        "edge {} is left out, but no answer shows that earlier edges span it"),
              order[position]));
    }
  }
  if (!replay.certificate.proves_independent(chosen_at)) {
    transcript.fail(0, "the answers do not show that the result is independent");
  }
  TranscriptProof proof{replay.answers, {}};
  for (Position position = 0; position < size; ++position) {
    if (replay.certificate.is_assumed(position)) proof.assumed.push_back(order[position]);
  }
  if (graph != nullptr && !proof.assumed.empty())
    check_assumptions(transcript, replay, chosen_at, *graph);
  std::sort(proof.assumed.begin(), proof.assumed.end());
  return proof;
}

}  // namespace spanwise
