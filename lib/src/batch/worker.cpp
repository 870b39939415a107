#include "batch/worker.hpp"

#include <filesystem>

#include "support/system/machine.hpp"
#include "support/text/digest.hpp"

namespace spanwise {

void Worker::hold_graph(const Record& order) {
  const ReadSettings settings = read_settings_in(order);
  std::string identity = order.text("graph") + '\0' + order.text("graph_hash");
  for (const ReadOption& option : read_options()) identity += '\0' + option.text_in(settings);
  const Observer reading_observer{[&](std::string_view note) { read_notes_.emplace_back(note); }};
  if (identity != held_) {
    *this = {};
    held_ = identity;
    try {
      std::filesystem::current_path(order.text("folder"));
      const InputFile file(order.text("graph") == "-" ? "./-" : order.text("graph"),
                           reading_observer, settings.encoding);
      if (quick_hash_of(file.stored()) != order.text("graph_hash"))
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

void Worker::execute(std::string_view order_json, const TextSink& reply) {
  const Record order = Record::from_json(order_json, "an order");
  Record record;
  try {
    const RunPlan plan(solve_options_in(order));
    const ThreadCount threads(plan.options.threads);
    hold_graph(order);
    reply("\n");
    std::vector<std::string> notes = read_notes_;
    const Observer observer{[&](std::string_view note) { notes.emplace_back(note); }};
    reset_peak_memory();
    record = stored_record(order, run(plan, {{*graph_, observer}}).record);
    record.set("peak_memory", peak_memory());
    record.set_if(!notes.empty(), "notes", join(notes, "; "));
    if (plan.options.clean.empty()) referee_.check(plan, *graph_, record);
  } catch (const std::bad_alloc&) {
    held_.clear();
    record = failure_record(order, "out of memory");
  } catch (const std::exception& error) {
    record = failure_record(order, error.what());
  }
  reply(record.json() + "\n");
}

}  // namespace spanwise
