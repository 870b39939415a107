// The user's own process as the clean oracle. docs/external-oracles.md has the protocol.
#pragma once

#include <string>
#include <string_view>

#include "graph/graph_data.hpp"
#include "matroid/transcript/position_lines.hpp"
#include "spanwise/oracle.hpp"
#include "support/system/child_process.hpp"

namespace spanwise {

constexpr std::string_view kOracleGreeting = "hello spanwise-oracle 1";

/// Every failure is an OracleError, and no process outlives the object.
class ExternalOracle final : public Oracle {
 public:
  /// `timeout` is how many seconds the process may stay silent; 0 is for ever.
  ExternalOracle(const GraphData& graph, std::string command, double timeout)
      : graph_(graph),
        command_(std::move(command)),
        timeout_(timeout),
        process_({"/bin/sh", "-c", command_}) {}

  void start(std::span<const Element> order) override;
  void add(Position position) override { edit("add", position); }
  void remove(Position position) override { edit("remove", position); }
  bool independent(Position last) override;
  bool answers_rank() const override { return answers_rank_; }
  std::uint32_t rank(Position last) override;

  /// Says goodbye, and waits for the process to end well.
  void finish();

 private:
  void edit(std::string_view verb, Position position);
  void send();
  std::string_view ask(std::string question);
  void check(ChildProcess::Outcome outcome, const std::string& doing);
  [[noreturn]] void refuse_reply(std::string_view expected) const;
  [[noreturn]] void fail(const std::string& fault) const;

  const GraphData& graph_;
  std::string command_;
  double timeout_;
  ChildProcess process_;
  PositionLines pending_;
  std::string question_;
  std::string reply_;
  bool answers_rank_ = false;
};

}  // namespace spanwise
