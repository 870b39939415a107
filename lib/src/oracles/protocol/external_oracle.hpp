// The user's own process as the clean oracle, in as many copies as there are jobs.
#pragma once

#include <deque>
#include <exception>
#include <vector>

#include "oracles/protocol/oracle_process.hpp"

namespace spanwise {

class ExternalOracle final : public ConcurrentOracle {
 public:
  /// `timeout` is how many seconds a process may stay silent; 0 is for ever.
  ExternalOracle(const GraphData& graph, const std::string& command, double timeout,
                 std::size_t jobs);

  void start(std::span<const Element> order) override;
  void add(Position position) override { edit(position, true); }
  void remove(Position position) override { edit(position, false); }
  bool answers_rank() const override { return answers_rank_; }

  std::size_t jobs() const override { return copies_.size(); }
  void post(Question question) override;
  void collect(const std::function<void(std::size_t, std::uint32_t)>& take) override;

  /// Says goodbye, and waits for the processes to end well.
  void finish();
  /// How many answers it has given.
  std::uint64_t answer_count() const { return answer_count_; }

 private:
  // A copy is told of edits only with its next question, and only of those that still hold.
  struct Copy {
    Copy(const std::string& command, double timeout) : process(command, timeout) {}

    OracleProcess process;
    std::vector<bool> holds;
    std::vector<bool> is_edited;
    std::vector<Position> edited;
  };

  void edit(Position position, bool adding);

  const GraphData& graph_;
  double timeout_;
  std::deque<Copy> copies_;
  bool answers_rank_ = true;
  std::vector<bool> members_;
  std::vector<std::size_t> awaited_;  ///< The copy that has the question of turn i is copy i.
  std::size_t posted_ = 0;
  std::exception_ptr failure_;
  std::uint64_t answer_count_ = 0;
};

}  // namespace spanwise
