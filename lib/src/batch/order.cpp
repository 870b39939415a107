#include "batch/order.hpp"

#include <set>

#include "batch/planned_sites.hpp"
#include "support/system/machine.hpp"
#include "support/text/digest.hpp"

namespace spanwise {
namespace {

std::string reading_key(const ReadOption& option) { return "reading." + std::string(option.name); }

// Only what is set is written, so that a later release's new options leave old ids alone.
Record describe_setting(const PlannedGraph& graph, const GridRun& run) {
  const SolveOptions& options = run.options;
  Record setting;
  setting.set("graph", graph.name);
  for (const ReadOption& option : read_options()) {
    if (const std::string text = option.text_in(graph.reading); !text.empty())
      setting.set(reading_key(option), text);
  }
  setting.set("algorithm", options.algorithm);
  if (options.k) setting.set("k", *options.k);
  if (!options.dirty.empty()) setting.set("dirty", options.dirty);
  if (run.seed) setting.set("seed", *run.seed);
  if (options.maximum) setting.set("maximum", true);
  if (options.trust_rejections) setting.set("trust_rejections", true);
  if (options.threads != 0) setting.set("threads", options.threads);
  if (!options.clean.empty()) setting.set("clean", options.clean);
  if (options.clean_cost) setting.set("clean_cost", *options.clean_cost);
  if (run.down > 0) setting.set("down", run.down);
  for (const auto& [key, value] : run.for_sites.fields()) setting.set(key, value);
  return setting;
}

}  // namespace

std::vector<Setting> settings_of(const Plan& plan, InputHashes& hashes) {
  const auto hash_of = [&](const std::string& file) {
    return file.empty() ? "" : hashes.of(plan.resolve(file)).hash;
  };
  std::vector<Setting> settings;
  std::set<std::string> seen;
  for (std::size_t index = 0; index < plan.graphs.size(); ++index) {
    const PlannedGraph& graph = plan.graphs[index];
    const std::string beside = coordinates_beside(plan.resolve(graph.name));
    for (const GridRun& run : graph.runs) {
      Record setting = describe_setting(graph, run);
      setting.set("settings_hash", quick_hash_of(setting.json()));
      std::string content = hash_of(graph.name);
      ReadOptions resolved = graph.reading;
      if (!resolved.existing.empty()) resolved.existing = plan.resolve(resolved.existing);
      for (std::string& file : resolved.more_existing) file = plan.resolve(file);
      for (const auto& files : {files_in(resolved), companions_of(plan.resolve(graph.name))}) {
        for (const std::string& file : files) content += hash_of(file);
      }
      if (const RunPlan checked(run.options); checked.dirty) {
        for (const std::string& file : checked.dirty->files) content += hash_of(file);
      }
      for (const std::string& sites : files_in(site_options_in(setting), plan.folder())) {
        content += hash_of(sites);
        for (const std::string& file : companions_of(plan.resolve(sites))) content += hash_of(file);
      }
      const ReadSettings reading = read_settings_in(setting);
      if (reading.coordinates.empty() &&
          (reading.needs.coordinates || reading.weight == "distance"))
        content += hash_of(beside);
      const std::string key = quick_hash_of(setting.text("settings_hash") + content);
      if (!seen.insert(key).second) continue;
      setting.set("graph_hash", hash_of(graph.name));
      setting.set("key", key);
      setting.set("repeats", plan.repeats);
      if (run.options.clean_timeout) setting.set("clean_timeout", *run.options.clean_timeout);
      settings.push_back({index, key, setting.json()});
    }
  }
  return settings;
}

std::string run_id(const std::string& key, std::uint64_t repeat) {
  return quick_hash_of(fmt::format("{} {}", key, repeat));
}

Record order_for(Record setting, std::uint64_t repeat) {
  setting.set("run_id", run_id(setting.text("key"), repeat));
  setting.set("repeat", repeat);
  return setting;
}

const ProblemKind* problem_in(const Record& order) { return find_problem(order.text("algorithm")); }

SiteOptions site_options_in(const Record& order) {
  SiteOptions options;
  for (const SiteOption& option : site_options()) {
    const std::string key = plan_key_of(option);
    for (const std::string_view text : split(order.text(setting_key_of(option)), '\n')) {
      if (!text.empty()) option.set_in(options, text, key);
    }
  }
  options.threads = parse<unsigned>(order.text("threads")).value_or(0);
  return options;
}

std::string graph_identity(const Record& order) {
  const ReadSettings settings = read_settings_in(order);
  std::string identity = order.text("graph") + '\0' + order.text("graph_hash");
  for (const ReadOption& option : read_options()) identity += '\0' + option.text_in(settings);
  return identity + (settings.needs.coordinates ? "+" : "-");
}

SolveOptions solve_options_in(const Record& order) {
  SolveOptions options{problem_in(order) != nullptr ? "" : order.text("algorithm"),
                       order.text("dirty"), parse<std::uint32_t>(order.text("k"))};
  options.maximum = order.flag("maximum");
  options.trust_rejections = order.flag("trust_rejections");
  options.threads = parse<unsigned>(order.text("threads")).value_or(0);
  options.clean = order.text("clean");
  options.clean_timeout = parse<double>(order.text("clean_timeout"));
  options.clean_cost = parse<double>(order.text("clean_cost"));
  return options;
}

ReadSettings read_settings_in(const Record& order) {
  ReadSettings settings;
  for (const ReadOption& option : read_options())
    option.set_in(settings, order.text(reading_key(option)));
  settings.needs = RunPlan(solve_options_in(order)).needs();
  settings.needs.coordinates |= may_need_coordinates(site_options_in(order));
  return settings;
}

Record stored_record(const Record& order, Record result) {
  result.set("status", "ok");
  for (const char* key : {"error", "notes", "peak_memory"}) result.set(key, JsonScalar{});
  for (const char* key : {"seed", "repeat", "run_id", "settings_hash", "graph_hash"})
    result.set(key, order.at(key));
  result.set("host", host_name());
  result.set("cpu", cpu_name());
  for (const auto& [key, value] : order.fields()) {
    if (key.starts_with("reading.") || key.starts_with("siting.") ||
        is_any_of(key, {"algorithm", "effort", "down"}))
      result.set(key, value);
  }
  return result;
}

Record failure_record(const Record& order, const std::string& cause) {
  Record record =
      stored_record(order, blank_record(RunPlan(solve_options_in(order)), order.text("graph")));
  record.set("threads", order.at("threads"));
  record.set("status", "failed");
  record.set("error", cause);
  return record;
}

}  // namespace spanwise
