#include "report/batch_report.hpp"

#include <algorithm>
#include <filesystem>
#include <span>

#include "experiment/grid.hpp"
#include "experiment/short_names.hpp"
#include "report/charts.hpp"
#include "report/groups.hpp"
#include "report/page.hpp"
#include "support/text/spec.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kMostSeries = 6;
constexpr std::size_t kMostCharts = 12;

// Two readings of one file are two graphs.
std::string graph_label(const Record& run) {
  std::string label = run.text("graph");
  for (const auto& [key, value] : run.fields()) {
    if (key.starts_with("reading.") || key.starts_with("siting."))
      label += fmt::format(" {}={}", key.substr(key.find('.') + 1), value.text);
  }
  return label + (run.flag("maximum") ? " (maximum)" : "");
}

std::string oracle_label(const Record& run) {
  return run.has("dirty") ? Spec(run.text("dirty")).without("seed").text() : "-";
}

std::string series_label(const Record& run) {
  return algorithm_label(run) + (run.has("dirty") ? " with " + oracle_label(run) : "");
}

struct Labels {
  explicit Labels(const BatchResults& results)
      : graphs(wishes_of_graphs(results)), oracles(names_of_oracles(specs_in(results))) {}

  std::string graph(const Record& run) const { return graphs(graph_label(run)); }
  std::string oracle(const Record& run) const { return oracles(oracle_label(run)); }
  std::string strategy(const Record& run) const {
    return algorithm_label(run) + (run.has("dirty") ? " with " + oracle(run) : "");
  }
  std::vector<std::string> legend() const {
    std::vector<std::string> notes;
    for (const ShortNames* names : {&graphs, &oracles}) {
      for (const auto& [name, full] : names->legend()) notes.push_back(name + " is " + full);
    }
    return notes;
  }

  static ShortNames::Pairs wishes_of_graphs(const BatchResults& results) {
    ShortNames::Pairs wishes;
    for (const Record& run : results.stored)
      wishes.emplace_back(graph_label(run),
                          shortened(std::filesystem::path(run.text("graph")).filename(), 26));
    return wishes;
  }
  static std::vector<std::string> specs_in(const BatchResults& results) {
    return names_in(Group::of(results.stored).split_by(oracle_label));
  }

  ShortNames graphs;
  ShortNames oracles;
};

Group runs_where(const BatchResults& results, bool failed) {
  Group runs = Group::of(results.stored);
  std::erase_if(runs.records, [&](const Record* run) { return run->has("error") != failed; });
  return runs;
}

std::vector<Group> alike_runs(const BatchResults& results) {
  return runs_where(results, false).split_by([](const Record& run) {
    return fmt::format("{}\n{}\n{}\n{}\n{}\n{}", graph_label(run), run.text("graph_hash"),
                       series_label(run), run.text("threads"), run.text("clean"),
                       run.text("clean_cost"));
  });
}

Table medians_table(const BatchResults& results, const Labels& labels) {
  Table table{{"graph", "dirty oracle", "algorithm", "threads", "runs", "calls", "time", "spread",
               "memory"}};
  const bool has_sites = std::any_of(results.stored.begin(), results.stored.end(),
                                     [](const Record& run) { return run.has("objective"); });
  if (has_sites) table.headings.insert(table.headings.end(), {"objective", "gap"});
  for (const Group& group : alike_runs(results)) {
    const Record& run = group.first();
    const Spread time = group.spread(work_seconds);
    const double spread = (time.most - time.least) / std::max(time.median, 1e-9);
    const double memory = group.spread_of_key("peak_memory").most;
    table.rows.push_back(
        {{labels.graph(run)},
         {labels.oracle(run)},
         {algorithm_label(run)},
         count_cell(run.number("threads")),
         count_cell(static_cast<double>(group.records.size())),
         run.has("clean_calls") ? count_cell(group.spread_of_key("clean_calls").median) : Cell{"-"},
         seconds_cell(time.median),
         {fmt::format("{:.0f}%", 100 * spread), spread},
         {readable_bytes(static_cast<std::uint64_t>(memory)), memory}});
    auto& row = table.rows.back();
    if (run.has("objective")) {
      const double objective = group.spread_of_key("objective").median;
      const double gap = group.spread_of_key("gap").median;
      row.push_back(objective < 1000 ? Cell{fmt::format("{:.4g}", objective), objective}
                                     : count_cell(objective));
      if (run.has("gap")) row.push_back({fmt::format("{:.2f}%", 100 * gap), gap});
    }
    row.resize(table.headings.size(), {"-"});
  }
  return table;
}

// Repeats that went wrong in one way share a row.
Table trouble_table(const Group& runs) {
  Table table{{"graph", "strategy", "runs", "cause"}};
  for (const Group& group : runs.split_by([](const Record& run) {
         return graph_label(run) + series_label(run) + run.text("error");
       })) {
    const Record& run = group.first();
    table.rows.push_back({{graph_label(run)},
                          {series_label(run)},
                          count_cell(static_cast<double>(group.records.size())),
                          {run.has("error") ? run.text("error") : "not run yet"}});
  }
  return table;
}

std::string status_of(const BatchResults& results) {
  const std::size_t failed = runs_where(results, true).records.size();
  return fmt::format(
      "{} done, {} failed, {} missing.{}", counted(results.stored.size() - failed, "run"),
      grouped(failed), grouped(results.missing.size()),
      results.outdated == 0
          ? ""
          : fmt::format(" Left out: {} on inputs that have since changed (--all includes them).",
                        counted(results.outdated, "run")));
}

// Time against the figure `key`, with a line for each strategy that has two values of it.
void add_time_charts(const Labels& labels, const Group& runs, std::string_view key,
                     const Axis& axis, const std::string& caption, std::vector<Figure>& figures) {
  std::vector<Series> series;
  for (const Group& strategy : runs.split_by(series_label)) {
    Series line{labels.strategy(strategy.first())};
    for (const Group& step : strategy.split_by_key(key)) {
      const Spread time = step.spread(work_seconds);
      line.points.push_back({step.first().number(key), time.median, time.least, time.most});
    }
    std::sort(line.points.begin(), line.points.end(),
              [](const ChartPoint& a, const ChartPoint& b) { return a.x < b.x; });
    if (line.points.size() > 1) series.push_back(line);
  }
  for (std::size_t first = 0; first < series.size() && figures.size() < kMostCharts;
       first += kMostSeries) {
    const auto part =
        std::span(series).subspan(first, std::min(kMostSeries, series.size() - first));
    figures.push_back({line_chart(axis, {"time to predict and solve", true, readable_seconds},
                                  {part.begin(), part.end()}),
                       caption});
  }
}

void add_calls(const BatchResults& results, const Labels& labels, Page& page) {
  Group runs = runs_where(results, false);
  std::erase_if(runs.records, [](const Record* run) { return !run->has("clean_calls"); });
  std::vector<Figure> figures;
  for (const Group& graph : runs.split_by(graph_label)) {
    if (figures.size() == kMostCharts) break;
    std::vector<Bar> bars;
    for (const Group& oracle : graph.split_by(oracle_label)) {
      for (const Group& algorithm : oracle.split_by(algorithm_label)) {
        const Record& run = algorithm.first();
        const double share =
            algorithm.spread_of_key("clean_calls").median / std::max(1.0, run.number("edges"));
        bars.push_back({run.has("dirty") ? labels.oracle(run) : "without a dirty oracle",
                        algorithm.name, share, fmt::format("{:.1f}%", 100 * share),
                        run.flag("trust_rejections") || run.text("algorithm") == "rank"});
      }
    }
    figures.push_back({bar_chart("Clean calls by strategy", bars, {{"n", 1}}),
                       "Calls on " + labels.graph(graph.first())});
  }
  if (figures.empty()) return;
  page.heading("Clean calls");
  page.paragraph(fmt::format(
      "Medians, as a share of the n edges, which is what Kruskal asks. Hollow bars assume rank "
      "questions or trust.{}",
      figures.size() == kMostCharts ? " Only the first graphs are drawn." : ""));
  page.figures(figures);
}

void add_scaling(const BatchResults& results, const Labels& labels, Page& page) {
  const Group runs = runs_where(results, false);
  std::vector<Figure> by_size;
  std::vector<Figure> by_threads;
  for (const Group& group : runs.split_by_key("threads"))
    add_time_charts(labels, group, "edges", {"edges", true}, "Threads: " + group.name, by_size);
  for (const Group& group : runs.split_by(graph_label))
    add_time_charts(labels, group, "threads", {"threads"}, labels.graph(group.first()), by_threads);
  for (const auto& [title, figures] : {std::pair("Scaling with the graph's size", &by_size),
                                       std::pair("Scaling with threads", &by_threads)}) {
    if (figures->empty()) continue;
    page.heading(title);
    page.paragraph(fmt::format("Points are medians, and whiskers reach the least and the most.{}",
                               figures->size() == kMostCharts
                                   ? " Only the first charts are drawn; the table has all."
                                   : ""));
    page.figures(*figures);
  }
}

}  // namespace

std::vector<Record> summarise(const BatchResults& results) {
  std::vector<Record> summaries;
  for (const Group& group : alike_runs(results)) {
    const Record& run = group.first();
    Record& summary = summaries.emplace_back();
    summary.set("graph", graph_label(run));
    summary.set_if(run.has("dirty"), "dirty", oracle_label(run));
    for (const char* key : {"algorithm", "k", "trust_rejections", "threads", "vertices", "edges"})
      summary.set(key, run.at(key));
    summary.set("runs", group.records.size());
    const auto add = [&](const std::string& name, bool applies, Spread spread) {
      summary.set_if(applies, name + ".median", spread.median);
      summary.set_if(applies, name + ".min", spread.least);
      summary.set_if(applies, name + ".max", spread.most);
    };
    add("clean_calls", run.has("clean_calls"), group.spread_of_key("clean_calls"));
    add("seconds", true, group.spread(work_seconds));
    add("peak_memory", true, group.spread_of_key("peak_memory"));
    for (const char* key : {"down", "effort"}) {
      if (run.has(key)) summary.set(key, run.at(key));
    }
    if (run.has("objective")) add("objective", true, group.spread_of_key("objective"));
  }
  return summaries;
}

std::string batch_text(const BatchResults& results) {
  const Labels labels(results);
  const Table medians = medians_table(results, labels);
  std::string text = medians.rows.empty() ? "" : medians.text(150) + "\n";
  for (const std::string& note : labels.legend()) text += note + "\n";
  for (const auto& [label, runs] : {std::pair("failed", runs_where(results, true)),
                                    std::pair("missing", Group::of(results.missing))}) {
    for (const auto& row : trouble_table(runs).rows)
      text += fmt::format("{} ({}): {} on {}: {}\n", label, row[2].text, row[1].text, row[0].text,
                          row[3].text);
  }
  return text + status_of(results) + "\n";
}

Page batch_page(const BatchResults& results, const std::string& name) {
  const Labels labels(results);
  Page page("Batch " + name);
  page.verdict(status_of(results), "");
  for (const auto& [title, runs] : {std::pair("Failed runs", runs_where(results, true)),
                                    std::pair("Missing runs", Group::of(results.missing))}) {
    if (runs.records.empty()) continue;
    page.heading(title);
    page.table(trouble_table(runs));
  }
  page.heading("Medians over repeats and seeds");
  page.paragraph(
      "Calls are clean calls. Time is for predicting and solving, and spread is its range as a "
      "share of the median. "
      "Memory is the highest peak, with the graph. Select a heading to sort.");
  page.summary(medians_table(results, labels), labels.legend());
  add_calls(results, labels, page);
  add_scaling(results, labels, page);
  page.heading("Where it ran");
  std::vector<std::pair<std::string, std::string>> machines;
  for (const Group& group : Group::of(results.stored).split_by([](const Record& run) {
         return run.text("cpu") + ", spanwise " + run.text("version");
       })) {
    machines.emplace_back(group.name, fmt::format("{} on {}", counted(group.records.size(), "run"),
                                                  join(names_in(group.split_by_key("host")))));
  }
  page.facts(machines);
  return page;
}

}  // namespace spanwise
