#include "oracles/protocol/external_oracle.hpp"

#include <poll.h>

#include "support/parallel/parallel.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

ExternalOracle::ExternalOracle(const GraphData& graph, const std::string& command, double timeout,
                               std::size_t jobs)
    : graph_(graph), timeout_(timeout) {
  while (copies_.size() < jobs) copies_.emplace_back(command, timeout);
}

void ExternalOracle::start(std::span<const Element> order) {
  members_.assign(order.size(), false);
  for (Copy& copy : copies_) {
    copy.holds = copy.is_edited = members_;
    copy.process.send_greeting(order.size());
  }
  for (Copy& copy : copies_) answers_rank_ = copy.process.hear_greeting() && answers_rank_;
  // A little to each in turn, so that all read at once.
  const Blocks blocks{order.size(), 1024};
  for (std::size_t index = 0; index < blocks.count(); ++index) {
    for (Copy& copy : copies_)
      copy.process.send_edges(graph_, order.subspan(blocks[index].begin, blocks[index].size()));
  }
}

void ExternalOracle::edit(Position position, bool adding) {
  members_[position] = adding;
  for (Copy& copy : copies_) {
    if (!copy.is_edited[position]) copy.edited.push_back(position);
    copy.is_edited[position] = true;
  }
}

void ExternalOracle::post(Question question) {
  const std::size_t turn = posted_++;
  if (failure_) return;
  Copy& copy = copies_.at(turn);
  try {
    for (const Position position : copy.edited) {
      copy.is_edited[position] = false;
      if (copy.holds[position] == members_[position]) continue;
      copy.holds[position] = members_[position];
      copy.process.edit(position, members_[position]);
    }
    copy.edited.clear();
    copy.process.send_question(question);
    awaited_.push_back(turn);
  } catch (const OracleError&) {
    failure_ = std::current_exception();
  }
}

void ExternalOracle::collect(const std::function<void(std::size_t, std::uint32_t)>& take) {
  posted_ = 0;
  std::vector<pollfd> outputs;
  for (const Stopwatch waited; !awaited_.empty();) {
    outputs.clear();
    for (const std::size_t turn : awaited_)
      outputs.push_back({copies_[turn].process.output().get(), POLLIN, 0});
    // If none is ready in time, hearing the first finds that it timed out.
    const double left = timeout_ == 0 ? 0 : std::max(1e-3, timeout_ - waited.seconds());
    const std::size_t ready = outputs.size() == 1 ? 0 : first_ready(outputs, left).value_or(0);
    const std::size_t turn = awaited_[ready];
    awaited_.erase(awaited_.begin() + static_cast<std::ptrdiff_t>(ready));
    try {
      take(turn, copies_[turn].process.hear_answer(waited.seconds()));
      ++answer_count_;
    } catch (const OracleError&) {
      if (!failure_) failure_ = std::current_exception();
    }
  }
  if (failure_) std::rethrow_exception(failure_);
}

void ExternalOracle::finish() {
  for (Copy& copy : copies_) copy.process.send_goodbye();
  for (Copy& copy : copies_) copy.process.hear_exit();
}

}  // namespace spanwise
