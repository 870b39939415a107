#include "experiment/grid.hpp"
#include "graph/generate/generators.hpp"
#include "oracles/clean/union_find_oracle.hpp"

#include <filesystem>
#include <set>

namespace spanwise {
namespace {

template <class T>
std::vector<T> or_default(const std::vector<T>& list, T fallback) {
  return list.empty() ? std::vector<T>{fallback} : list;
}

std::vector<GridRun> seeded_oracles(const Grid& grid) {
  std::vector<GridRun> oracles;
  for (const std::string& text : or_default<std::string>(grid.dirty, "")) {
    const Spec spec(text);
    const bool takes_seed = !text.empty() && parse_dirty(text).takes_seed;
    GridRun oracle{grid.common, takes_seed ? std::optional(spec.count("seed", 1)) : std::nullopt};
    oracle.options.dirty = text;
    if (!takes_seed || grid.seeds.empty() || spec.get("seed")) {
      oracles.push_back(oracle);
      continue;
    }
    for (const std::uint64_t seed : grid.seeds) {
      oracle.options.dirty = spec.with("seed", std::to_string(seed)).text();
      oracle.seed = seed;
      oracles.push_back(oracle);
    }
  }
  return oracles;
}

class Expansion {
 public:
  explicit Expansion(const Grid& grid) : grid_(grid) {}

  void add_algorithm(GridRun run, const std::string& name) {
    SolveOptions& options = run.options;
    options.algorithm = name.empty() ? std::string(RunPlan(options).algorithm()) : name;
    const Algorithm* algorithm = find_algorithm(options.algorithm);
    if (algorithm == nullptr) {
      options.clean = "";
      options.clean_jobs = 1;
      return add_thread_counts(without_prediction(run));
    }
    for (const std::uint32_t k : or_default(grid_.k, algorithm->default_k)) {
      if (algorithm->default_k != 0) options.k = k;
      for (const bool trust : or_default(grid_.trust_rejections, false)) {
        options.trust_rejections = trust;
        // Only with trust does Kruskal gain by a prediction.
        add_faults(options.algorithm == "kruskal" && !trust ? without_prediction(run) : run);
      }
    }
  }

  GridRuns result;

 private:
  static GridRun without_prediction(GridRun run) {
    run.options.dirty.clear();
    run.seed.reset();
    return run;
  }

  void add_faults(const GridRun& sound) {
    for (const double down : or_default(grid_.down, 0.0)) {
      GridRun run = sound;
      run.down = down;
      if (down == 0 || sound.seed) {
        add_thread_counts(run);
        continue;
      }
      for (const std::uint64_t seed : or_default<std::uint64_t>(grid_.seeds, 1)) {
        run.seed = seed;
        add_thread_counts(run);
      }
    }
  }

  void add_thread_counts(GridRun run) {
    SolveOptions& options = run.options;
    try {
      const RunPlan plan(options);
    } catch (const SettingError& senseless) {
      const std::string reason =
          fmt::format("{}{}: {}", options.algorithm,
                      options.dirty.empty() ? "" : " with " + options.dirty, senseless.what());
      if (seen_.insert(reason).second) result.skipped.push_back(reason);
      return;
    }
    for (const unsigned threads : or_default(grid_.threads, grid_.common.threads)) {
      options.threads = threads;
      const std::string identity = fmt::format(
          "{} {} {} {} {} {} {}", options.algorithm, options.k.value_or(0),
          options.trust_rejections, threads, run.down, run.seed.value_or(0), options.dirty);
      if (seen_.insert(identity).second) result.runs.push_back(run);
    }
  }

  const Grid& grid_;
  std::set<std::string> seen_;
};

}  // namespace

GridRuns expand(const Grid& grid) {
  Expansion expansion(grid);
  for (const GridRun& oracle : seeded_oracles(grid)) {
    for (const std::string& name : or_default<std::string>(grid.algorithms, ""))
      expansion.add_algorithm(oracle, name);
  }
  return std::move(expansion.result);
}

void Referee::check(const RunPlan& plan, const GraphData& graph, const Record& record) {
  if (!reference_.has("maximum") || reference_.flag("maximum") != plan.options.maximum) {
    SolveOptions kernel;
    kernel.maximum = plan.options.maximum;
    reference_ = run(RunPlan(kernel), {{graph, {.stop = StopScope::token()}}}).record;
  }
  const auto agrees = [&](std::string_view key) {
    return record.text(key) == reference_.text(key);
  };
  // The same reals, added in another order, may differ in the last bit.
  const double total = reference_.number("total_weight");
  const bool close = graph.weights.real &&
                     std::abs(record.number("total_weight") - total) <= 1e-15 * std::abs(total);
  if (agrees("forest_edges") && (!plan.optimal() || agrees("total_weight") || close)) return;
  throw Error(
      fmt::format("mismatch: {} found {} edges of total {}, but parallel found {} of "
                  "total {}; {}",
                  strategy_label(record), record.text("forest_edges"), record.text("total_weight"),
                  reference_.text("forest_edges"), reference_.text("total_weight"),
                  record.has("clean") ? "the clean oracle must agree with the graph here"
                                      : "this is a bug, so please report it"));
}

FaultyNetwork::FaultyNetwork(const GraphData& graph, double down, std::uint64_t seed) {
  truth_.vertex_count = graph.vertex_count;
  truth_.edges = graph.edges;
  truth_.weights = graph.weights;
  take_links_down(truth_.edges, down, seed);
}

RunResult FaultyNetwork::run_checked(const RunPlan& plan, RunContext context) {
  UnionFindOracle clean(truth_.vertex_count, truth_.edges);
  context.clean = &clean;
  context.observer.on_note = nullptr;  // That links are down is no news here.
  RunResult result = run(plan, context);
  referee_.check(plan, truth_, result.record);
  return result;
}

std::string algorithm_label(const Record& record) {
  return record.text("algorithm") + (record.has("k") ? " k=" + record.text("k") : "") +
         (record.flag("trust_rejections") ? " +trust" : "") +
         (record.has("effort") ? " effort=" + record.text("effort") : "") +
         (record.has("down") ? fmt::format(", {:g}% down", 100 * record.number("down")) : "");
}

std::string dirty_label(const Record& record) {
  if (!record.has("dirty")) return "-";
  Spec spec(record.text("dirty"));
  for (const char* key : {"", "file"}) {
    if (const auto path = spec.get(key))
      spec = spec.with(key, std::filesystem::path(*path).filename());
  }
  return spec.text();
}

std::string strategy_label(const Record& record) {
  return algorithm_label(record) + (record.has("dirty") ? " with " + dirty_label(record) : "");
}

double work_seconds(const Record& record) {
  return record.number("seconds.dirty") + record.number("seconds.solve");
}

}  // namespace spanwise
