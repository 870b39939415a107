#include "batch/planned_sites.hpp"

#include "batch/order.hpp"
#include "problems/site_run.hpp"

namespace spanwise {

std::vector<std::string> with_site_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"command", "sites", "root", "start", "prize", "attach", "max_drop",
                           "effort", "search_time"});
  return keys;
}

std::vector<const TomlValue*> values_for(const TomlValue& graph, const TomlValue& plan,
                                         std::string_view key) {
  return graph.all(key).empty() ? plan.all(key) : graph.all(key);
}

std::vector<GridRun> site_runs(const TomlValue& command, const TomlValue& graph,
                               const TomlValue& plan, const Grid& grid) {
  const bool is_tour = command.text() == "tour";
  Record settings;
  settings.set("algorithm", command.text());
  for (const std::string key :
       {"sites", "root", "start", "prize", "attach", "max_drop", "search_time"}) {
    if (is_tour ? is_any_of(key, {"root", "prize"}) : key == "start") continue;
    std::vector<std::string> texts;
    for (const TomlValue* value : values_for(graph, plan, key)) {
      if (key != "root" && !texts.empty()) value->fail(key + " takes one value");
      if (is_any_of(key, {"max_drop", "search_time"})) value->positive();
      texts.push_back(value->scalar.empty() ? value->text() : value->scalar);
    }
    if (!texts.empty()) settings.set("siting." + key, join(texts, "\n"));
  }
  command.checked([&] { check_site_options(site_options_in(settings), *site_goal_in(settings)); });

  std::vector<std::optional<std::uint64_t>> efforts;
  for (const TomlValue* effort : values_for(graph, plan, "effort"))
    efforts.emplace_back(effort->count(0, 1'000'000));
  if (efforts.empty())
    efforts.push_back(settings.has("siting.search_time")
                          ? std::nullopt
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
