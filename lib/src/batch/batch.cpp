#include "batch/batch.hpp"

#include <algorithm>

#include "batch/worker.hpp"

namespace spanwise {

Batch::Batch(const Plan& plan, Store store, BatchOptions options, Observer observer)
    : plan_(plan),
      store_(std::move(store)),
      options_(options),
      observer_(std::move(observer)),
      hashes_(store_.hashes()),
      settings_(settings_of(plan, hashes_)),
      queues_(plan.graphs.size()) {
  // Shards are dealt a few neighbouring runs at a time: neighbours share a graph, and dealing in
  // turn spreads the large graphs over all shards.
  const std::uint64_t total = settings_.size() * plan.repeats;
  const std::uint64_t hand = std::clamp<std::uint64_t>(total / options.shards, 1, 8);
  const std::uint64_t in_full_rounds = total - total % (hand * options.shards);
  std::vector<Pending> runs;
  for (std::uint64_t index = 0; index < total; ++index) {
    if ((index < in_full_rounds ? index / hand : index) % options.shards != options.shard) continue;
    runs.push_back({&settings_[index / plan.repeats], index % plan.repeats});
  }

  enum State : std::uint8_t { kMissing, kSound, kFailed };
  std::vector<State> states(runs.size(), kMissing);
  parallel_blocks({runs.size(), 256}, [&](Block block) {
    for (std::size_t at = block.begin; at < block.end; ++at) {
      const auto record = store_.find(run_id(runs[at].setting->key, runs[at].repeat));
      if (record && !record->has("error")) states[at] = kSound;
      if (record && record->has("error") && !options.retry_failed) states[at] = kFailed;
    }
  });
  tally_.planned = runs.size();
  for (std::size_t at = 0; at < runs.size(); ++at) {
    if (states[at] == kMissing) queues_[runs[at].setting->graph].runs.push_back(runs[at]);
    tally_.stored_before += states[at] != kMissing ? 1U : 0U;
    tally_.failed += states[at] == kFailed ? 1U : 0U;
  }
  watch_ = {};
}

void Batch::prepare() const {
  store_.prepare(settings_, hashes_);
  if (options_.shard == 0) store_.sweep();
}

std::optional<Record> Batch::take(std::size_t& graph) {
  std::unique_lock lock(mutex_);
  if (failure_) return std::nullopt;
  if (graph == kNoGraph || queues_[graph].runs.empty()) {
    // A new graph costs a read, so it is the one with the most runs for each worker that holds it.
    const auto best =
        std::max_element(queues_.begin(), queues_.end(), [](const Queue& a, const Queue& b) {
          return a.runs.size() * (b.holders + 1) < b.runs.size() * (a.holders + 1);
        });
    if (best->runs.empty()) return std::nullopt;
    ++best->holders;
    graph = static_cast<std::size_t>(best - queues_.begin());
  }
  const Pending next = queues_[graph].runs.front();
  queues_[graph].runs.pop_front();
  const std::string stamp = hashes_.of(plan_.resolve(plan_.graphs[graph].name)).stamp;
  lock.unlock();

  Record order = order_for(Record::from_json(next.setting->json, plan_.path), next.repeat);
  order.set("graph_stamp", stamp);
  order.set("folder", plan_.folder());
  order.set("time_limit", plan_.time_limit);
  order.set("memory_limit", plan_.memory_limit);
  return order;
}

void Batch::complete(const Record& record) {
  constexpr std::uint64_t kMostFailuresShown = 10;
  if (record.text("status") == kEnded) {
    const std::lock_guard lock(mutex_);
    ++tally_.ended;
    return;
  }
  try {
    store_.put(record);
  } catch (const Error& error) {
    const std::lock_guard lock(mutex_);
    failure_ = std::make_exception_ptr(Error(fmt::format(
        "{}; what is stored is whole, so mend that and run the same command again", error.what())));
    return;
  }
  const std::lock_guard lock(mutex_);
  ++tally_.ran;
  if (record.has("error") && ++tally_.failed <= kMostFailuresShown) {
    observer_.note(fmt::format("warning: {} on {} failed: {}", strategy_label(record),
                               record.text("graph"), record.text("error")));
  }
  const double share = static_cast<double>(tally_.ran) / static_cast<double>(tally_.to_run());
  observer_.progress(
      fmt::format("{} of {} runs, about {} left:", grouped(tally_.ran), grouped(tally_.to_run()),
                  readable_seconds(std::ceil(watch_.seconds() * (1 - share) / share))),
      share);
}

void Batch::work(unsigned threads) {
  try {
    Runner runner(threads);
    std::size_t graph = kNoGraph;
    for (std::optional<Record> order; !program_is_ending() && (order = take(graph));)
      complete(runner.execute(std::move(*order)));
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
  }
}

Tally Batch::tally() const {
  const std::lock_guard lock(mutex_);
  return tally_;
}

Tally Batch::finish() const {
  if (failure_) std::rethrow_exception(failure_);
  return tally();
}

}  // namespace spanwise
