#include "matroid/clean_session.hpp"

#include "support/parallel/stop.hpp"

namespace spanwise {

CleanSession::CleanSession(Oracle& oracle, const SessionSettings& settings,
                           unsigned transcript_version)
    : oracle_(oracle),
      concurrent_(dynamic_cast<ConcurrentOracle*>(&oracle)),
      journal_(settings.journal),
      checks_answers_(!settings.oracle_is_the_file),
      plain_(!checks_answers_ && !settings.transcript && journal_ == nullptr),
      progress_(settings.observer) {
  if (settings.transcript) recorder_.emplace(settings.transcript, transcript_version);
}

void CleanSession::start(std::span<const Element> order) {
  size_ = static_cast<Position>(order.size());
  oracle_.start(order);
  if (journal_ != nullptr) journal_->start(order);
  if (recorder_) recorder_->start(order);
  if (checks_answers_) certificate_.emplace(size_);
}

void CleanSession::finish() {
  if (recorder_) recorder_->finish();
}

bool CleanSession::independent(Position last) {
  if (!plain_) {
    post({Question::independent, last});
    return collect()[0] != 0;
  }
  count(last = actual(last));
  const bool answer = oracle_.independent(last);
  end_round();
  return answer;
}

std::uint32_t CleanSession::rank(Position last) {
  post({Question::rank, last});
  return collect()[0];
}

void CleanSession::post(Question question) {
  count(question.last = actual(question.last));
  const bool of_rank = question.kind == Question::rank;
  round_.push_back({of_rank ? Step::rank : Step::independent, question.last});
  const Journal::Key key = journal_ == nullptr ? Journal::Key() : journal_->key_of(question);
  if (const auto kept = journal_ == nullptr ? std::nullopt : journal_->take(key)) {
    ++journal_calls_;
    return answers_.push_back(*kept);
  }
  if (concurrent_ != nullptr) {
    concurrent_->post(question);
    awaited_.push_back({answers_.size(), key});
    return answers_.push_back(0);
  }
  answers_.push_back(of_rank ? oracle_.rank(question.last)
                             : std::uint32_t{oracle_.independent(question.last)});
  if (journal_ != nullptr) journal_->append(key, answers_.back());
}

std::vector<std::uint32_t> CleanSession::collect() {
  if (!awaited_.empty()) {
    concurrent_->collect([&](std::size_t turn, std::uint32_t answer) {
      answers_[awaited_[turn].turn] = answer;
      if (journal_ != nullptr) journal_->append(awaited_[turn].key, answer);
    });
    awaited_.clear();
  }
  for (std::size_t turn = 0; Step step : round_) {
    if (step.is_question()) step.answer = answers_[turn++];
    witness(step);
  }
  round_.clear();
  end_round();
  return std::exchange(answers_, {});
}

void CleanSession::count(Position last) {
  throw_if_stopped();
  ++calls_;
  // Questions about the whole set say nothing of how far a run has come.
  if (last + 1 != size_) asked_about_ = last;
}

void CleanSession::end_round() {
  ++rounds_;
  if (progress_.wanted())
    progress_.update(reported_.value_or(asked_about_), size_, calls_, calls_ - journal_calls_);
}

void CleanSession::note_edit(Step step) {
  if (journal_ != nullptr) journal_->edit(step.position, step.verb == Step::add);
  round_.empty() ? witness(step) : round_.push_back(step);
}

void CleanSession::witness(Step step) {
  if (recorder_) recorder_->record(step);
  if (certificate_ && !certificate_->follow(step))
    throw Contradiction(fmt::format("by question {}, ", grouped(calls_)));
}

}  // namespace spanwise
