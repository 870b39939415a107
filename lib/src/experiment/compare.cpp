#include "experiment/compare.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>

#include "experiment/steady_time.hpp"
#include "support/system/child_process.hpp"

namespace spanwise {
namespace {

struct SweepKind {
  std::string_view name;
  std::string_view title;
  std::string_view oracle;  // The SPEC that a value completes. Empty if no dirty oracle varies.
  std::string_view usual_values;
};

constexpr SweepKind kSweepKinds[] = {
    {"drift", "drift rate", "drift:rate=", "0,0.001,0.003,0.01,0.03,0.1,0.3,1"},
    {"size", "cluster size", "cluster:size=", ""},
    {"keep", "kept share", "sparse:keep=", "0,0.25,0.5,0.75,0.9,0.97,0.99,1"},
    {"down", "share of links down", "", "0,0.001,0.003,0.01,0.03,0.1,0.3"},
    {"k", "k", "", "1,2,4,8,16,32,64"},
};

// About 16 clusters, since one that holds everything is only the clean oracle again.
VertexId cluster_size_for(const GraphData& graph) {
  return std::clamp(std::bit_floor(graph.vertex_count / 16), graph.vertex_count > 2 ? 2U : 1U,
                    4096U);
}

std::vector<std::string> values_of(const Sweep& sweep, const GraphData& graph) {
  if (!sweep.values.empty()) return sweep.values;
  const auto usual = split(row_named(kSweepKinds, sweep.name, "sweep").usual_values, ',');
  if (usual.size() > 1) return {usual.begin(), usual.end()};
  std::vector<std::string> sizes{"1"};
  for (std::uint64_t size = 4; 2 * size <= graph.vertex_count; size *= 4)
    sizes.push_back(std::to_string(size));
  return sizes;
}

// Each with those that share its checked edges, which are then made and timed once.
std::vector<std::string> with_sharers_together(std::vector<std::string> specs) {
  for (auto rest = specs.begin(); rest != specs.end();) {
    rest = std::stable_partition(
        rest, specs.end(),
        [checks = checks_of(*rest)](const std::string& spec) { return checks_of(spec) == checks; });
  }
  return specs;
}

std::string solve_command_for(const Provenance& graph) {
  std::string command =
      "spanwise solve " + (graph.name.empty() ? "GRAPH" : shell_quoted(graph.name));
  for (const ReadOption& option : read_options()) {
    const std::string values = option.text_in(graph.options);
    for (const std::string_view value : split(values, '\n')) {
      if (!value.empty()) command += fmt::format(" --{} {}", option.name, shell_quoted(value));
    }
  }
  return command;
}

class Comparer {
 public:
  Comparer(const CompareSettings& settings, const RunContext& context)
      : settings_(settings), context_(context), grid_(settings.grid) {
    if (grid_.dirty.empty())
      grid_.dirty = {fmt::format("cluster:size={}", cluster_size_for(context.graph)),
                     "sparse:keep=0.9", "none"};
    for (const std::string& file : settings.snapshots) {
      grid_.dirty.insert(grid_.dirty.end(),
                         {"snapshot:" + file, "snapshot:" + file + ",outside=accept"});
    }
    grid_.dirty = with_sharers_together(grid_.dirty);
    // A pipe can be read only once.
    cache_.times_steadily =
        std::all_of(settings.files.begin(), settings.files.end(), [](const std::string& file) {
          std::error_code ignored;
          return std::filesystem::is_regular_file(file, ignored);
        });
    for (const Algorithm& algorithm : algorithms()) {
      if (settings.grid.algorithms.empty() && algorithm.optimal())
        grid_.algorithms.emplace_back(algorithm.name);
    }
    std::erase_if(grid_.algorithms, [&](const std::string& name) {
      if (find_algorithm(name) != nullptr) return name == "kruskal";
      result_.skipped.push_back(name + ": it asks no oracle, so it has no calls to compare");
      return true;
    });
  }

  Comparison compare() {
    Grid baseline{grid_.common};
    baseline.algorithms = {"kruskal"};
    run_all(baseline, result_.runs);
    run_all(grid_, result_.runs);
    std::stable_sort(result_.runs.begin(), result_.runs.end(),
                     [](const Record& a, const Record& b) {
                       return std::pair(!a.flag("optimal"), ranking_cost(a)) <
                              std::pair(!b.flag("optimal"), ranking_cost(b));
                     });
    cache_.times_steadily = false;
    for (const Sweep& sweep : settings_.sweeps) run_sweep(sweep);
    result_.kernel = referee_.reference();
    result_.command = solve_command_for(context_.graph.provenance);
    return std::move(result_);
  }

 private:
  void run_all(const Grid& grid, std::vector<Record>& records) {
    if (grid.algorithms.empty()) return;
    const bool in_table = &records == &result_.runs;
    const GridRuns runs = expand(grid);
    for (const std::string& reason : runs.skipped) skip(reason);
    for (const GridRun& each : runs.runs) {
      RunPlan plan(each.options);
      run_one(plan, each.seed, in_table, records);
      // Trust is tried by default where it can change the count, and for our own algorithm.
      if ((in_table || faults_) && settings_.grid.algorithms.empty() &&
          grid.trust_rejections.empty() && plan.algorithm() == "adaptive" && plan.dirty &&
          plan.dirty->accepts_unchecked && plan.options.dirty != "none") {
        plan.options.trust_rejections = true;
        run_one(RunPlan(plan.options), each.seed, in_table, records);
      }
    }
  }

  void skip(const std::string& reason) {
    if (std::find(result_.skipped.begin(), result_.skipped.end(), reason) == result_.skipped.end())
      result_.skipped.push_back(reason);
  }

  void run_one(const RunPlan& plan, std::optional<std::uint64_t> seed, bool in_table,
               std::vector<Record>& records) {
    RunContext context = context_;
    context.cache = &cache_;
    context.observer.on_progress = [&](std::string_view /*phase*/, double share) {
      context_.observer.progress(
          fmt::format("{} {}", plan.algorithm(), Spec(plan.options.dirty).name()), share);
    };
    RunResult result;
    try {
      result = faults_ ? faults_->run_checked(plan, context) : run(plan, context);
    } catch (const MissingRank& lack) {
      return skip(lack.what());
    }
    if (!faults_) referee_.check(plan, context.graph, result.record);
    if (in_table && plan.options.clean.empty()) {  // The user's oracle is never paid twice.
      context.observer.on_note = nullptr;
      result.record.set_seconds("seconds.solve",
                                steady_seconds(result.record.number("seconds.solve"), [&] {
                                  return run(plan, context).record.number("seconds.solve");
                                }));
    }
    if (in_table && settings_.on_prediction && plan.dirty && plan.optimal() &&
        std::exchange(shown_spec_, plan.options.dirty) != plan.options.dirty) {
      settings_.on_prediction(result);
    }
    Record& record = records.emplace_back(std::move(result.record));
    if (settings_.seconds_per_call) {
      record.set_seconds("total_seconds", work_seconds(record) + *settings_.seconds_per_call *
                                                                     record.number("clean_calls"));
    }
    if (!in_table) record.set_if(seed.has_value(), "seed", seed.value_or(0));
  }

  void run_sweep(const Sweep& sweep) {
    const SweepKind& kind = row_named(kSweepKinds, sweep.name, "sweep");
    if (sweep.name == "down") return sweep_down(values_of(sweep, context_.graph));
    Grid grid = grid_;
    grid.seeds.clear();
    for (std::uint64_t repeat = 0; repeat < settings_.repeats; ++repeat)
      grid.seeds.push_back(settings_.seed + repeat);
    const std::vector<std::string> values = values_of(sweep, context_.graph);
    std::vector<Record>& records = result_.sweep_runs;
    const auto run_marked = [&](const std::string& value) {
      const std::size_t first = records.size();
      run_all(grid, records);
      for (Record& record : std::span(records).subspan(first)) {
        record.set("sweep", sweep.name);
        record.set("sweep_value",
                   parse<double>(value.empty() ? record.text("k") : value).value_or(0));
      }
    };
    if (!kind.oracle.empty()) {
      for (const std::string& value : values) {
        grid.dirty = {std::string(kind.oracle) + value};
        run_marked(value);
      }
      return;
    }
    grid.dirty.resize(1);
    grid.k.clear();
    for (const std::string& value : values)
      grid.k.push_back(parse<std::uint32_t>(value).value_or(0));
    std::erase_if(grid.algorithms,
                  [](const std::string& name) { return find_algorithm(name)->default_k == 0; });
    if (grid.algorithms.empty()) skip("the sweep over k: none of these algorithms takes k");
    run_marked("");
  }

  // The truth has the faults of `spanwise oracle --down`, and by default the file predicts.
  void sweep_down(const std::vector<std::string>& shares) {
    Grid grid = grid_;
    if (settings_.grid.dirty.empty() && settings_.snapshots.empty()) grid.dirty = {"graph"};
    grid.dirty.resize(1);
    std::vector<Record>& records = result_.sweep_runs;
    for (const std::string& text : shares) {
      const double share = parse<double>(text).value_or(0);
      for (std::uint64_t seed = settings_.seed; seed - settings_.seed < settings_.repeats; ++seed) {
        faults_.emplace(context_.graph, share, seed);
        const std::size_t first = records.size();
        run_all(grid, records);
        for (Record& record : std::span(records).subspan(first)) {
          record.set("seed", seed);
          record.set("sweep", "down");
          record.set("sweep_value", share);
        }
      }
    }
    faults_.reset();
  }

  const CompareSettings& settings_;
  const RunContext& context_;
  Grid grid_;
  Comparison result_;
  Referee referee_;
  PredictionCache cache_;
  std::string shown_spec_;
  std::optional<FaultyNetwork> faults_;
};

}  // namespace

Sweep::Sweep(std::string_view text) : name(text.substr(0, text.find_first_of("=:"))) {
  const SweepKind& kind = row_named(kSweepKinds, name, "sweep");
  if (name.size() == text.size()) return;
  for (const std::string_view value : split(text.substr(name.size() + 1), ',')) {
    if (name == "down") {
      if (const double share = parse<double>(value).value_or(-1); !(share >= 0 && share <= 1))
        throw SettingError("--sweep down takes shares from 0 to 1, not " + in_quotes(value));
    } else if (kind.oracle.empty()) {
      choose_algorithm({"robust", parse<std::uint32_t>(value).value_or(0)});
    } else {
      parse_dirty(std::string(kind.oracle).append(value));
    }
    values.emplace_back(value);
  }
}

CompareSettings::CompareSettings(const CompareOptions& options)
    : needs{objective_of(options.maximum)},
      files(options.snapshots),
      snapshots(options.snapshots),
      sweeps(options.sweeps.begin(), options.sweeps.end()),
      seed(options.seed.value_or(1)),
      repeats(options.repeats.value_or(1)),
      seconds_per_call(options.seconds_per_call) {
  if ((options.clean_cost || seconds_per_call) && !options.clean.empty())
    throw SettingError("--clean measures the cost, so drop --clean-cost");
  if (seconds_per_call && (options.clean_cost || !(*seconds_per_call > 0)))
    throw SettingError("give one cost of a clean call, above 0");
  if (options.repeats && (sweeps.empty() || repeats == 0))
    throw SettingError("--repeats applies to --sweep, and is 1 or more; add one, or drop it");
  for (const Sweep& sweep : sweeps) {
    if (sweep.name == "down" && !options.clean.empty())
      throw SettingError("--sweep down makes up its own clean oracle, so drop --clean");
  }
  grid.common.clean_jobs = options.clean_jobs;
  grid.common.maximum = options.maximum;
  grid.common.clean = options.clean;
  grid.common.clean_timeout = options.clean_timeout;
  grid.common.clean_cost = options.clean_cost;
  grid.common.threads = options.threads;
  grid.dirty = options.dirty;
  grid.algorithms = options.algorithms;
  grid.k = options.k;
  if (options.trust_rejections) grid.trust_rejections = {false, true};
  if (options.seed) grid.seeds = {seed};
  const RunPlan baseline(grid.common);
  expand(grid);
  for (const std::string& spec : grid.dirty) {
    const DirtyOracle dirty = parse_dirty(spec);
    files.insert(files.end(), dirty.files.begin(), dirty.files.end());
    needs.coordinates = needs.coordinates || dirty.needs_coordinates;
  }
}

double ranking_cost(const Record& run) {
  if (run.has("clean")) return work_seconds(run);
  if (run.has("total_seconds")) return run.number("total_seconds");
  return run.number(run.has("total_cost") ? "total_cost" : "clean_calls");
}

std::vector<Record> Comparison::all_runs() const {
  std::vector<Record> records = runs;
  records.insert(records.end(), sweep_runs.begin(), sweep_runs.end());
  return records;
}

std::string_view sweep_title(std::string_view name) {
  return row_named(kSweepKinds, name, "sweep").title;
}

Comparison compare(const CompareSettings& settings, const RunContext& context) {
  const StopScope stop(context.observer.stop);
  const ThreadCount threads(settings.grid.common.threads);
  return Comparer(settings, context).compare();
}

}  // namespace spanwise
