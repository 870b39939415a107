// One copy of the user's oracle, and our end of the protocol. docs/external-oracles.md has that.
#pragma once

#include <string>
#include <string_view>

#include "graph/graph_data.hpp"
#include "matroid/question.hpp"
#include "matroid/transcript/position_lines.hpp"
#include "support/system/child_process.hpp"

namespace spanwise {

constexpr std::string_view kOracleGreeting = "hello spanwise-oracle 1";

/// The process died, hung or broke the protocol.
class ProcessFailure : public OracleError {
 public:
  using OracleError::OracleError;
};

/// Every failure is a ProcessFailure, and no process outlives the object. Sending and hearing are
/// apart, so that several copies can work at once.
class OracleProcess {
 public:
  /// `timeout` is how many seconds the process may stay silent; 0 is for ever.
  OracleProcess(std::string command, double timeout)
      : command_(std::move(command)), timeout_(timeout), process_({"/bin/sh", "-c", command_}) {}

  void send_greeting(std::size_t edges);
  /// Returns whether it answers rank questions.
  bool hear_greeting();
  void send_edges(const GraphData& graph, std::span<const Element> order);
  void edit(Position position, bool adding);
  void send_question(Question question);
  /// `waited` seconds of the timeout have passed already.
  std::uint32_t hear_answer(double waited);
  void send_goodbye();
  /// Waits for the process to end well.
  void hear_exit();

  const Descriptor& output() const { return process_.output(); }

 private:
  void send();
  void send_line(std::string line);
  std::string_view hear(double waited);
  void check(ChildProcess::Outcome outcome, const std::string& doing);
  [[noreturn]] void refuse_reply(std::string_view expected) const;
  [[noreturn]] void fail(const std::string& fault) const;

  std::string command_;
  double timeout_;
  ChildProcess process_;
  PositionLines pending_;
  std::string question_;
  std::string reply_;
};

}  // namespace spanwise
