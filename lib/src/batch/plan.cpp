#include "batch/plan.hpp"

#include <glob.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "batch/planned_sites.hpp"
#include "batch/toml_table.hpp"
#include "io/sites/osm_sites.hpp"
#include "support/text/option_text.hpp"

namespace spanwise {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kMostRuns = 10'000'000;

// Those that the plan and a [[graph]] may both have.
std::vector<std::string> with_shared_keys(std::vector<std::string> keys) {
  for (const ReadOption& option : read_options()) keys.push_back(keyword_of(option.name));
  return with_site_keys(std::move(keys));
}

// A number and a unit, as in "90s" or "4G".
double amount_of(const TomlValue& value,
                 std::initializer_list<std::pair<std::string_view, double>> units,
                 std::string_view examples) {
  const std::string text = lower(value.scalar);
  const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789."));
  const double number = parse<double>(text.substr(0, end)).value_or(0);
  for (const auto& [unit, size] : units) {
    if (number > 0 && number * size < 1e18 && trim(std::string_view(text).substr(end)) == unit)
      return number * size;
  }
  value.fail(fmt::format("{} must be like {}", value.key, examples));
}

SlurmSettings read_slurm(const TomlValue& table) {
  table.allow({"partition", "account", "qos", "constraint", "time", "memory", "cpus", "throttle",
               "max_array_size", "runs_per_task"});
  SlurmSettings slurm;
  for (const std::string key : {"partition", "account", "qos", "constraint", "time", "memory"}) {
    const TomlValue* value = table.one(key);
    if (value == nullptr) continue;
    const std::string& text =
        value->kind == TomlValue::Kind::integer ? value->scalar : value->text();
    if (std::any_of(text.begin(), text.end(), is_control)) {
      value->fail(key + " must be one line, with no control characters");
    }
    slurm.options.emplace_back(key == "memory" ? "mem" : key, text);
  }
  for (const auto& [key, field] :
       {std::pair("cpus", &slurm.cpus), std::pair("throttle", &slurm.throttle),
        std::pair("max_array_size", &slurm.max_array_size),
        std::pair("runs_per_task", &slurm.runs_per_task)}) {
    if (const TomlValue* value = table.one(key)) *field = value->count(1, kMostRuns);
  }
  return slurm;
}

class PlanReader {
 public:
  explicit PlanReader(const std::string& path) : root_(TomlValue::read(path)) {
    plan_.path = fs::absolute(path).lexically_normal();
  }

  Plan read() {
    root_.allow(with_shared_keys({"graphs", "graph", "dirty", "algorithms", "k", "trust_rejections",
                                  "seeds", "threads", "repeats", "maximum", "clean", "clean_cost",
                                  "clean_timeout", "time_limit", "memory_limit", "slurm", "down"}));
    read_lists();
    read_limits();
    if (const TomlValue* slurm = root_.one("slurm")) plan_.slurm = read_slurm(*slurm);
    for (const char* key : {"graphs", "graph"}) {
      for (const TomlValue* entry : root_.all(key)) add_graphs(*entry);
    }
    if (plan_.graphs.empty()) root_.fail("the plan names no graph; add graphs = [\"FILE\"]");
    if (plan_.run_count() == 0)
      root_.fail("the plan has no run that makes sense: " + join(plan_.skipped, "; ") +
                 ". In a plan a flag is a key, as in dirty = [\"cluster\"]");
    if (plan_.run_count() > kMostRuns)
      root_.fail(fmt::format("the plan has over {} runs; split it", grouped(kMostRuns)));
    return std::move(plan_);
  }

 private:
  void require_file(const TomlValue& where, const std::string& file) const {
    const std::string path = plan_.resolve(file);
    if (access(path.c_str(), R_OK) != 0 || !fs::is_regular_file(path)) {
      where.fail(fmt::format("cannot read {}; paths count from the plan's folder, {}",
                             in_quotes(file), plan_.folder()));
    }
  }

  std::vector<std::string> dirty_oracles(const TomlValue& table) const {
    std::vector<std::string> specs;
    for (const std::string key : {"dirty", "snapshot"}) {
      for (const TomlValue* value : table.all(key)) {
        specs.push_back((key == "dirty" ? "" : "snapshot:") + value->text());
        value->checked([&] {
          for (const std::string& file : parse_dirty(specs.back()).files)
            require_file(*value, file);
        });
      }
    }
    return specs;
  }

  ReadOptions reading_options(const TomlValue& table, ReadOptions options) const {
    for (const ReadOption& option : read_options()) {
      const std::string key = keyword_of(option.name);
      if (option.list != nullptr) {
        // A graph's factors add to the plan's, and its existing files take their place.
        const bool names_files = option.name == "existing";
        if (names_files && !table.all(key).empty()) option.set_in(options, "");
        for (const TomlValue* entry : table.all(key)) {
          (options.*option.list).push_back(entry->text());
          if (names_files) require_file(*entry, entry->text());
          entry->checked([&] { check_read_options(options); });
        }
        continue;
      }
      const TomlValue* value = table.one(key);
      if (value == nullptr) continue;
      options.*option.field = value->scalar.empty() ? value->text() : value->scalar;
      if (option.name == "coordinates") require_file(*value, options.*option.field);
      if (option.name == "source" && table.one("target") != nullptr)
        options.target = options.source;
      value->checked([&] { check_read_options(options); });
    }
    return options;
  }

  void read_lists() {
    grid_.dirty = dirty_oracles(root_);
    for (const TomlValue* name : root_.all("algorithms")) {
      name->checked([&] { find_algorithm(grid_.algorithms.emplace_back(name->text())); });
    }
    for (const TomlValue* k : root_.all("k"))
      grid_.k.push_back(static_cast<std::uint32_t>(k->count(1, 1'000'000)));
    for (const TomlValue* trust : root_.all("trust_rejections"))
      grid_.trust_rejections.push_back(trust->flag());
    for (const TomlValue* seed : root_.all("seeds"))
      grid_.seeds.push_back(seed->count(0, INT64_MAX));
    for (const TomlValue* threads : root_.all("threads"))
      grid_.threads.push_back(static_cast<unsigned>(threads->count(1, 4096)));
    for (const TomlValue* down : root_.all("down")) {
      const double share = grid_.down.emplace_back(parse<double>(down->scalar).value_or(-1));
      if (!(share >= 0 && share <= 1)) down->fail("down takes shares from 0 to 1");
      if (root_.one("clean") != nullptr)
        down->fail("down makes up its own clean oracle, so drop clean");
    }
    if (const TomlValue* value = root_.one("repeats")) plan_.repeats = value->count(1, kMostRuns);
    if (const TomlValue* value = root_.one("maximum")) grid_.common.maximum = value->flag();
    if (const TomlValue* value = root_.one("clean_cost"))
      grid_.common.clean_cost = value->positive();
    if (const TomlValue* value = root_.one("clean_timeout"))
      grid_.common.clean_timeout = value->positive();
    if (const TomlValue* value = root_.one("clean")) {
      grid_.common.clean = value->text();
      value->checked([&] { const RunPlan valid(grid_.common); });
    }
  }

  void read_limits() {
    if (const TomlValue* value = root_.one("time_limit")) {
      plan_.time_limit =
          amount_of(*value, {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}},
                    R"(90 (seconds), "10min" or "2h")");
    }
    if (const TomlValue* value = root_.one("memory_limit")) {
      plan_.memory_limit = static_cast<std::uint64_t>(amount_of(*value,
                                                                {{"m", 0x1p20},
                                                                 {"mib", 0x1p20},
                                                                 {"mb", 1e6},
                                                                 {"g", 0x1p30},
                                                                 {"gib", 0x1p30},
                                                                 {"gb", 1e9},
                                                                 {"t", 0x1p40}},
                                                                R"("500M" or "4G")"));
    }
  }

  // A name that exists is never a pattern.
  std::vector<std::string> matching_files(const TomlValue& pattern) const {
    const std::string& text = pattern.text();
    std::error_code ignored;
    if (text.find_first_of("*?[") == std::string::npos || fs::exists(plan_.resolve(text), ignored))
      return {text};
    const std::string prefix = text.starts_with('/') ? "" : plan_.folder() + "/";
    std::string escaped;
    for (const char c : prefix) escaped.append(c == '/' ? "" : "\\").push_back(c);
    glob_t found{};
    std::vector<std::string> files;
    if (glob((escaped + text).c_str(), 0, nullptr, &found) == 0) {
      for (const char* path : std::span(found.gl_pathv, found.gl_pathc))
        files.emplace_back(path + prefix.size());
    }
    globfree(&found);
    if (files.empty())
      pattern.fail(fmt::format("no file matches {} in {}", in_quotes(text), plan_.folder()));
    return files;
  }

  std::vector<GridRun> forest_runs(const TomlValue& entry) {
    Grid grid = grid_;
    for (const std::string& spec : dirty_oracles(entry)) grid.dirty.push_back(spec);
    if (grid.dirty.empty() && !grid.down.empty()) grid.dirty = {"graph"};
    const GridRuns runs = expand(grid);
    for (const std::string& reason : runs.skipped) {
      if (std::find(plan_.skipped.begin(), plan_.skipped.end(), reason) == plan_.skipped.end())
        plan_.skipped.push_back(reason);
    }
    return runs.runs;
  }

  void add_graphs(const TomlValue& entry) {
    const TomlValue* pattern = &entry;
    if (entry.kind == TomlValue::Kind::table) {
      entry.allow(with_shared_keys({"path", "snapshot", "dirty"}));
      pattern = entry.one("path");
      if (pattern == nullptr) entry.fail("this graph has no path = \"FILE\"");
    }
    std::vector<GridRun> runs;
    const auto commands = values_for(entry, root_, "command");
    if (commands.empty()) runs = forest_runs(entry);
    for (const TomlValue* command : commands) {
      const auto more = command->text() == "solve" ? forest_runs(entry)
                                                   : site_runs(*command, entry, root_, grid_);
      runs.insert(runs.end(), more.begin(), more.end());
    }
    for (const TomlValue* sites : values_for(entry, root_, "sites")) {
      if (commands.empty()) sites->fail("sites need a command: " + site_commands());
      if (!names_osm_sites(sites->text())) require_file(*sites, sites->text());
    }
    const ReadOptions reading = reading_options(entry, reading_options(root_, {}));
    for (const std::string& name : matching_files(*pattern)) {
      require_file(*pattern, name);
      plan_.graphs.push_back({name, reading, runs});
    }
  }

  const TomlValue root_;
  Plan plan_;
  Grid grid_;
};

}  // namespace

std::string Plan::folder() const { return fs::path(path).parent_path(); }
std::string Plan::resolve(const std::string& file) const { return fs::path(folder()) / file; }

std::uint64_t Plan::run_count() const {
  std::uint64_t count = 0;
  for (const PlannedGraph& graph : graphs) count += graph.runs.size() * repeats;
  return count;
}

Plan read_plan(const std::string& path) { return PlanReader(path).read(); }

}  // namespace spanwise
