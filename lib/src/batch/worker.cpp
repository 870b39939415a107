#include "batch/worker.hpp"

#include <malloc.h>

#include <filesystem>

#include "problems/site_run.hpp"
#include "support/system/machine.hpp"
#include "support/text/digest.hpp"

namespace spanwise {
namespace {

// Where a large array has lain, the heap keeps its request for huge pages, and a later run's few
// bytes there would count as 2 MB. Neither threshold grows by itself once one is set.
void keep_large_arrays_off_heap() {
  mallopt(M_MMAP_THRESHOLD, 2 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

}  // namespace

void Worker::hold_graph(const Record& order) {
  const ReadSettings settings = read_settings_in(order);
  const std::string identity = graph_identity(order);
  const Observer reading_observer{[&](std::string_view note) { read_notes_.emplace_back(note); }};
  if (identity != held_) {
    *this = {};
    held_ = identity;
    try {
      std::filesystem::current_path(order.text("folder"));
      const InputFile file(order.text("graph") == "-" ? "./-" : order.text("graph"),
                           reading_observer, settings.encoding);
      if (stamp_of(file.path()) != order.text("graph_stamp") &&
          quick_hash_of(file.stored()) != order.text("graph_hash"))
        file.fail(0, "it changed while the batch ran; run the batch again");
      graph_ = load_graph(file, settings);
      graph_->provenance.name = order.text("graph");
    } catch (const Error& error) {
      read_error_ = error.what();
    }
  }
  if (!graph_) throw Error(read_error_);
  fit_graph(*graph_, settings.needs, reading_observer);
}

Record Worker::run_order(const Record& order, const RunPlan& plan, const Observer& observer) {
  const auto measured = [&](Record result) {
    Record record = stored_record(order, std::move(result));
    record.set("peak_memory", peak_memory());
    return record;
  };
  malloc_trim(0);  // What earlier runs freed must not count for this one.
  reset_peak_memory();
  if (const ProblemKind* kind = problem_in(order)) {
    const SiteResult result =
        run_for_sites({std::shared_ptr<void>(), &*graph_}, site_options_in(order), *kind, observer);
    Record record = measured(result.record);
    const std::string fault =
        kind->verify != nullptr ? kind->verify(result, result.edges, {}).fault : "";
    if (!fault.empty()) throw Error(fault + "; this is a bug, so please report it");
    return record;
  }
  if (order.has("down")) {
    FaultyNetwork faults(*graph_, order.number("down"),
                         parse<std::uint64_t>(order.text("seed")).value_or(1));
    return measured(faults.run_checked(plan, {{*graph_, observer}}).record);
  }
  Record record = measured(run(plan, {{*graph_, observer}}).record);
  if (plan.options.clean.empty()) referee_.check(plan, *graph_, record);
  return record;
}

void Worker::execute(std::string_view order_json, const TextSink& reply) {
  const Record order = Record::from_json(order_json, "an order");
  keep_large_arrays_off_heap();
  Record record;
  try {
    const RunPlan plan(solve_options_in(order));
    const ThreadCount threads(plan.options.threads);
    hold_graph(order);
    reply("\n");
    std::vector<std::string> notes = read_notes_;
    const Observer observer{[&](std::string_view note) { notes.emplace_back(note); }};
    record = run_order(order, plan, observer);
    record.set_if(!notes.empty(), "notes", join(notes, "; "));
  } catch (const std::bad_alloc&) {
    held_.clear();
    record = failure_record(order, "out of memory");
  } catch (const std::exception& error) {
    record = failure_record(order, error.what());
  }
  reply(record.json() + "\n");
}

}  // namespace spanwise
