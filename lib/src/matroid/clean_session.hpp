// All that passes between an algorithm and the clean oracle passes here, where it is counted,
// kept in the journal, written to the transcript and checked for contradictions.
#pragma once

#include <optional>
#include <vector>

#include "matroid/asking_progress.hpp"
#include "matroid/question.hpp"
#include "matroid/transcript/certificate.hpp"
#include "matroid/transcript/journal.hpp"
#include "matroid/transcript/transcript_recorder.hpp"

namespace spanwise {

struct SessionSettings {
  Observer observer{};
  TextSink transcript{};
  Journal* journal = nullptr;
  /// Our own union-find on the file's edges: no link is down, and no answer needs checking.
  bool oracle_is_the_file = false;
};

class CleanSession final : public Oracle {
 public:
  /// `transcript_version` is the oldest that can hold this run.
  CleanSession(Oracle& oracle, const SessionSettings& settings, unsigned transcript_version);

  void start(std::span<const Element> order) override;
  void add(Position position) override {
    oracle_.add(position = actual(position));
    if (!plain_) note_edit({Step::add, position});
  }
  void remove(Position position) override {
    oracle_.remove(position = actual(position));
    if (!plain_) note_edit({Step::remove, position});
  }
  bool independent(Position last) override;
  std::uint32_t rank(Position last) override;
  void finish();

  /// How many questions may be posted before collect().
  std::size_t jobs() const { return concurrent_ == nullptr ? 1 : concurrent_->jobs(); }
  /// Asks about the working set as it is now. Edits may follow before the answer is known.
  void post(Question question);
  /// Waits for the answers, in the order of posting. That is one round.
  std::vector<std::uint32_t> collect();

  /// Takes it on trust that earlier elements span this one.
  void assume_spanned(Position position) { witness({Step::assume, actual(position)}); }
  /// Says that the answers show the set to be independent up to `last`, for later proofs to use.
  void vouch(Position last) { witness({Step::vouch, actual(last)}); }

  /// From now on, position p stands for shown[p], and the others do not exist.
  void show_only(std::span<const Position> shown) { shown_ = shown; }
  /// For an algorithm whose questions do not tell how far it has come.
  void report_reached(Position position) { reported_ = actual(position); }
  AskingProgress& progress() { return progress_; }

  std::uint64_t calls() const { return calls_; }
  std::uint64_t rounds() const { return rounds_; }
  std::uint64_t journal_calls() const { return journal_calls_; }

 private:
  struct Awaited {
    std::size_t turn;
    Journal::Key key;
  };

  Position actual(Position position) const { return shown_.empty() ? position : shown_[position]; }
  void count(Position last);
  void end_round();
  void note_edit(Step step);
  void witness(Step step);

  Oracle& oracle_;
  ConcurrentOracle* concurrent_;
  Journal* journal_;
  std::optional<TranscriptRecorder> recorder_;
  std::optional<Certificate> certificate_;
  bool checks_answers_;
  bool plain_;  ///< Nobody follows the steps.
  std::span<const Position> shown_;
  Position size_ = 0;

  std::vector<Step> round_;  ///< From the first question that is under way.
  std::vector<std::uint32_t> answers_;
  std::vector<Awaited> awaited_;

  std::uint64_t calls_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t journal_calls_ = 0;
  AskingProgress progress_;
  Position asked_about_ = 0;
  std::optional<Position> reported_;
};

}  // namespace spanwise
