#include "report/batch_report.hpp"

#include "report/charts.hpp"
#include "report/groups.hpp"
#include "report/page.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kMostSeries = 6;
constexpr std::size_t kMostCharts = 12;

// Two readings of one file are two graphs.
std::string graph_label(const Record& run) {
  std::string label = run.text("graph");
  for (const auto& [key, value] : run.fields()) {
    if (key.starts_with("reading."))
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

Table medians_table(const BatchResults& results) {
  Table table{{"graph", "dirty oracle", "algorithm", "threads", "runs", "calls", "time", "spread",
               "memory"}};
  for (const Group& group : alike_runs(results)) {
    const Record& run = group.first();
    const Spread time = group.spread(work_seconds);
    const double spread = (time.most - time.least) / std::max(time.median, 1e-9);
    const double memory = group.spread_of_key("peak_memory").most;
    table.rows.push_back(
        {{graph_label(run)},
         {oracle_label(run)},
         {algorithm_label(run)},
         count_cell(run.number("threads")),
         count_cell(static_cast<double>(group.records.size())),
         run.has("clean_calls") ? count_cell(group.spread_of_key("clean_calls").median) : Cell{"-"},
         seconds_cell(time.median),
         {fmt::format("{:.0f}%", 100 * spread), spread},
         {readable_bytes(static_cast<std::uint64_t>(memory)), memory}});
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
void add_time_charts(const Group& runs, std::string_view key, const Axis& axis,
                     const std::string& caption, std::vector<Figure>& figures) {
  std::vector<Series> series;
  for (const Group& strategy : runs.split_by(series_label)) {
    Series line{strategy.name};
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

void add_scaling(const BatchResults& results, Page& page) {
  const Group runs = runs_where(results, false);
  std::vector<Figure> by_size;
  std::vector<Figure> by_threads;
  for (const Group& group : runs.split_by_key("threads"))
    add_time_charts(group, "edges", {"edges", true}, "Threads: " + group.name, by_size);
  for (const Group& group : runs.split_by(graph_label))
    add_time_charts(group, "threads", {"threads"}, group.name, by_threads);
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
  }
  return summaries;
}

std::string batch_text(const BatchResults& results) {
  const Table medians = medians_table(results);
  std::string text = medians.rows.empty() ? "" : medians.text(120) + "\n";
  for (const auto& [label, runs] : {std::pair("failed", runs_where(results, true)),
                                    std::pair("missing", Group::of(results.missing))}) {
    for (const auto& row : trouble_table(runs).rows)
      text += fmt::format("{} ({}): {} on {}: {}\n", label, row[2].text, row[1].text, row[0].text,
                          row[3].text);
  }
  return text + status_of(results) + "\n";
}

std::string batch_page(const BatchResults& results, const std::string& name) {
  Page page("Batch " + name);
  page.paragraph(status_of(results), "verdict");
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
  page.table(medians_table(results));
  add_scaling(results, page);
  page.heading("Where it ran");
  std::vector<std::pair<std::string, std::string>> machines;
  for (const Group& group : Group::of(results.stored).split_by([](const Record& run) {
         return run.text("cpu") + ", spanwise " + run.text("version");
       })) {
    machines.emplace_back(group.name, fmt::format("{} on {}", counted(group.records.size(), "run"),
                                                  join(names_in(group.split_by_key("host")))));
  }
  page.facts(machines);
  return page.html();
}

}  // namespace spanwise
