// Runs happen in a worker process, so that a crash or a limit ends one run and not the batch.
// A worker serves one graph, so that no other's memory counts in its figures.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "batch/order.hpp"
#include "support/system/child_process.hpp"

namespace spanwise {

/// A program that uses Runner must, given only this argument, pass each line of its input to a
/// Worker.
constexpr std::string_view kWorkerFlag = "--batch-worker";

class Worker {
 public:
  /// Replies with an empty line once the graph is at hand, and then with the record.
  void execute(std::string_view order_json, const TextSink& reply);

 private:
  void hold_graph(const Record& order);
  Record run_order(const Record& order, const RunPlan& plan, const Observer& observer);

  std::string held_;  ///< What identifies the graph, or the failure to read it.
  std::optional<GraphData> graph_;
  std::string read_error_;
  std::vector<std::string> read_notes_;
  Referee referee_;
};

/// The parent's side: starts a worker when needed, and holds it to the order's limits.
class Runner {
 public:
  /// `threads` is for orders that name no number.
  explicit Runner(unsigned threads) : threads_(threads) {}

  /// Always gives a record. That of a failed or ended run says why.
  Record execute(Record order);

 private:
  struct Failure {
    std::string cause;
    bool killed_from_outside = false;
  };
  std::optional<Failure> await_line(const Record& order, std::string_view phase, std::string& line);

  unsigned threads_;
  std::optional<ChildProcess> worker_;
  std::string workers_graph_;
};

/// The threads that the user or the scheduler gave this process, or else its cores over `sharers`.
unsigned allocated_threads(unsigned sharers);

}  // namespace spanwise
