#include <omp.h>

#include <csignal>
#include <cstdlib>

#include "batch/worker.hpp"
#include "support/system/machine.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {
namespace {

std::string over_memory(const Record& order, std::string_view phase) {
  return fmt::format("it passed the memory limit of {} while {}",
                     readable_bytes(static_cast<std::uint64_t>(order.number("memory_limit"))),
                     phase);
}

std::string over_time(const Record& order, std::string_view phase) {
  return fmt::format("it passed the time limit of {} while {}",
                     readable_seconds(order.number("time_limit")), phase);
}

bool exceeds(const Record& order, std::string_view limit, double used) {
  return order.number(limit) > 0 && used > order.number(limit);
}

// Of the worker, or of its clean oracle.
bool tells_of_sigterm(std::string_view cause) {
  return cause.find(describe_exit(128 + SIGTERM)) != std::string_view::npos;
}

}  // namespace

// Resident memory is watched and not capped, since readers reserve far more than they touch.
std::optional<Runner::Failure> Runner::await_line(const Record& order, std::string_view phase,
                                                  std::string& line) {
  constexpr double kWatchInterval = 0.02;
  const bool limited = order.number("time_limit") > 0 || order.number("memory_limit") > 0;
  for (const Stopwatch watch;;) {
    const auto outcome = worker_->read_line(line, limited ? kWatchInterval : 0);
    if (outcome == ChildProcess::Outcome::done) return std::nullopt;
    if (outcome == ChildProcess::Outcome::closed) {
      const int code = worker_->wait(5).value_or(128 + SIGKILL);
      return Failure{fmt::format("it crashed: its process {} while {}", describe_exit(code), phase),
                     code == 128 + SIGKILL || code == 128 + SIGTERM};
    }
    if (exceeds(order, "time_limit", watch.seconds())) return Failure{over_time(order, phase)};
    if (exceeds(order, "memory_limit", static_cast<double>(resident_memory(worker_->id()))))
      return Failure{over_memory(order, phase)};
  }
}

Record Runner::execute(Record order) {
  if (!order.has("threads")) order.set("threads", threads_);
  if (const std::string graph = graph_identity(order);
      std::exchange(workers_graph_, graph) != graph)
    worker_.reset();
  // A scheduler that ends a job signals the worker too. Trying again outlasts that moment. A second
  // SIGKILL is most likely for lack of memory, and so a failure.
  for (bool second_try = false;; second_try = true) {
    if (!worker_) worker_.emplace(std::vector{own_program(), std::string(kWorkerFlag)});
    worker_->write(order.json() + "\n", 0);  // If the worker is dead, the reply will say how.
    std::string line;
    auto failure = await_line(order, "reading the graph", line);
    if (!failure && line.empty()) failure = await_line(order, "solving", line);
    Record record = failure ? Record() : Record::from_json(line, "a worker's reply");
    if (tells_of_sigterm(record.text("error"))) failure = {record.text("error"), true};
    if (!failure) {
      if (exceeds(order, "memory_limit", record.number("peak_memory")))
        return failure_record(order, over_memory(order, "solving"));
      if (exceeds(order, "time_limit", work_seconds(record))) {
        return failure_record(order, over_time(order, "solving"));
      }
      return record;
    }
    kill(worker_->id(), SIGTERM);  // Lets it end its clean oracle.
    worker_->wait(2);
    worker_.reset();
    if (!second_try && failure->killed_from_outside && !program_is_ending()) continue;
    record = failure_record(order, failure->cause);
    if (tells_of_sigterm(failure->cause) || program_is_ending()) record.set("status", kEnded);
    return record;
  }
}

unsigned allocated_threads(unsigned sharers) {
  for (const char* variable : {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"}) {
    const char* value = std::getenv(variable);
    if (const unsigned threads = parse<unsigned>(value == nullptr ? "" : value).value_or(0))
      return threads;
  }
  return std::max(1U, static_cast<unsigned>(omp_get_num_procs()) / sharers);
}

}  // namespace spanwise
