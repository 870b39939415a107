#include "batch/planned_sites.hpp"

#include "batch/order.hpp"
#include "problems/site_run.hpp"
#include "support/text/option_text.hpp"

namespace spanwise {
namespace {

// A plan runs each of its efforts and seeds, and has one value of any other option.
bool is_varied(const SiteOption& option) { return is_any_of(option.name, {"effort", "seed"}); }

// The options of one problem that the plan does not vary. A plan may list several commands, so it
// is no fault to give another problem's.
Record fixed_settings(const ProblemKind& kind, const TomlValue& graph, const TomlValue& plan) {
  Record settings;
  settings.set("algorithm", kind.name);
  SiteOptions parsed;
  for (const SiteOption& option : site_options()) {
    if (!option.is_for(kind) || is_varied(option)) continue;
    const std::string key = plan_key_of(option);
    std::vector<std::string> texts;
    for (const TomlValue* value : values_for(graph, plan, key)) {
      if (!option.repeats() && !texts.empty()) value->fail(key + " takes one value");
      texts.push_back(value->scalar.empty() ? value->text() : value->scalar);
      value->checked([&] { option.set_in(parsed, texts.back(), key); });
    }
    if (!texts.empty()) settings.set(setting_key_of(option), join(texts, "\n"));
  }
  return settings;
}

}  // namespace

std::string plan_key_of(const SiteOption& option) {
  // A plan's own time_limit ends a run as failed.
  return option.name == "time-limit" ? "search_time" : keyword_of(option.name);
}

std::string setting_key_of(const SiteOption& option) {
  return (is_varied(option) ? "" : "siting.") + plan_key_of(option);
}

std::vector<std::string> with_site_keys(std::vector<std::string> keys) {
  keys.emplace_back("command");
  for (const SiteOption& option : site_options()) {
    // The list `seeds` serves every command.
    if (option.name != "seed") keys.push_back(plan_key_of(option));
  }
  return keys;
}

std::string site_commands() {
  std::vector<std::string> names;
  for (const ProblemKind* kind : problem_kinds()) names.emplace_back(kind->name);
  return join(names, " or ");
}

std::vector<const TomlValue*> values_for(const TomlValue& graph, const TomlValue& plan,
                                         std::string_view key) {
  return graph.all(key).empty() ? plan.all(key) : graph.all(key);
}

std::vector<GridRun> site_runs(const TomlValue& command, const TomlValue& graph,
                               const TomlValue& plan, const Grid& grid) {
  const ProblemKind* kind = find_problem(command.text());
  if (kind == nullptr) command.fail("command takes solve, " + site_commands());
  Record settings = fixed_settings(*kind, graph, plan);
  const SiteOptions options = site_options_in(settings);
  command.checked([&] { check_site_options(options, *kind); });

  std::vector<std::optional<std::uint64_t>> efforts;
  for (const TomlValue* effort : values_for(graph, plan, "effort"))
    efforts.emplace_back(effort->count(0, 1'000'000));
  if (efforts.empty())
    efforts.push_back(options.time_limit ? std::nullopt
                                         : std::optional<std::uint64_t>(kUsualEffort));
  std::vector<GridRun> runs;
  for (const auto effort : efforts) {
    if (effort) settings.set("effort", *effort);
    for (const std::uint64_t seed :
         grid.seeds.empty() ? std::vector<std::uint64_t>{1} : grid.seeds) {
      for (const unsigned threads : grid.threads.empty() ? std::vector{0U} : grid.threads)
        runs.push_back({{.threads = threads}, seed, 0, settings});
    }
  }
  return runs;
}

}  // namespace spanwise
