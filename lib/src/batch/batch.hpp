// The runs of a plan that a store still lacks, handed out to whoever is free.
#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "batch/store.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

struct BatchOptions {
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;
  bool retry_failed = false;
};

struct Tally {
  std::uint64_t planned = 0;  ///< In this shard.
  std::uint64_t stored_before = 0;
  std::uint64_t ran = 0;
  std::uint64_t failed = 0;  ///< Now or before.
  std::uint64_t ended = 0;   ///< From outside, and so still missing.

  std::uint64_t to_run() const { return planned - stored_before; }
};

/// After prepare(), any number of threads may use it.
class Batch {
 public:
  static constexpr std::size_t kNoGraph = SIZE_MAX;

  /// Looks at the store, and changes nothing.
  Batch(const Plan& plan, Store store, BatchOptions options, Observer observer);

  void prepare() const;

  /// The next order for a worker that holds `graph`, which is updated. Nothing once none is left.
  std::optional<Record> take(std::size_t& graph);
  /// Stores a record. If that fails, no more is handed out, and finish() throws the error.
  void complete(const Record& record);
  /// Takes, runs and completes orders until none is left.
  void work(unsigned threads);

  Tally tally() const;
  /// The tally, once all work has ended.
  Tally finish() const;

 private:
  struct Pending {
    const Setting* setting;
    std::uint64_t repeat;
  };
  struct Queue {
    std::deque<Pending> runs;
    std::size_t holders = 0;
  };

  const Plan& plan_;
  Store store_;
  BatchOptions options_;
  Observer observer_;
  InputHashes hashes_;
  std::vector<Setting> settings_;

  mutable std::mutex mutex_;
  std::vector<Queue> queues_;  ///< One for each graph.
  Tally tally_;
  std::exception_ptr failure_;
  Stopwatch watch_;
};

}  // namespace spanwise
