#include "report/compare_report.hpp"

#include "report/charts.hpp"
#include "report/groups.hpp"
#include "report/maps/write_svg.hpp"

namespace spanwise {
namespace {

double share_of_n(const Record& run, std::string_view key) {
  return run.number(key) / std::max(1.0, run.number("edges"));
}
double call_share(const Record& run) { return share_of_n(run, "clean_calls"); }
double least_share(const Record& run) {
  return 1 - share_of_n(run, "forest_edges") + 1 / std::max(1.0, run.number("edges"));
}
std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string marked_label(Record run, bool show_k = true) {
  if (!show_k) run.set("k", JsonScalar{});
  return algorithm_label(run) + (assumes_more(run) ? "*" : "") + (run.flag("optimal") ? "" : "~");
}

// In a sweep over k, the runs of one algorithm are one curve.
std::string curve_label(const Record& run) { return marked_label(run, run.text("sweep") != "k"); }

std::string sweep_heading(const Group& sweep) {
  return fmt::format(
      "Sweep over {}{}", sweep_title(sweep.name),
      sweep.name == "k" || sweep.name == "down" ? ", with " + dirty_label(sweep.first()) : "");
}

Figure calls_chart(const Comparison& comparison) {
  const ShortNames oracles = names_of_oracles(comparison.runs);
  std::vector<Bar> bars;
  for (const Group& oracle : Group::of(comparison.runs).split_by_key("dirty")) {
    for (const Record* run : oracle.records) {
      bars.push_back({run->has("dirty") ? oracles(run->text("dirty")) : "without a dirty oracle",
                      marked_label(*run), call_share(*run), percent(call_share(*run)),
                      assumes_more(*run)});
    }
  }
  return {bar_chart("Clean calls by strategy", bars,
                    {{"n − r + 1", least_share(comparison.runs[0])}, {"n", 1}}),
          "Clean calls, as a share of n"};
}

Figure cost_chart(const Comparison& comparison) {
  const Record& kruskal = baseline_of(comparison);
  // Measured runs already hold their calls' time, so they are drawn in the paper's units.
  const bool in_dirty_calls = kruskal.has("total_cost") || kruskal.has("clean");
  const auto total = [&](const Record& run, double cost) {
    return (in_dirty_calls ? run.number("dirty_calls") : work_seconds(run)) +
           cost * run.number("clean_calls");
  };
  std::vector<const Record*> shown;
  for (const Group& oracle : Group::of(comparison.runs).split_by_key("dirty")) {
    const auto plain = std::find_if(oracle.records.begin(), oracle.records.end(),
                                    [](const Record* run) { return !assumes_more(*run); });
    if (plain != oracle.records.end() && *plain != &kruskal && shown.size() < 5)
      shown.push_back(*plain);
  }
  if (assumes_more(comparison.runs[0])) shown.push_back(comparison.runs.data());
  const ShortNames oracles = names_of_oracles(comparison.runs);
  std::vector<Series> series;
  for (const Record* run : shown) {
    series.push_back({marked_label(*run) + " with " + oracles(run->text("dirty"))});
    for (int step = 0; step <= 10; ++step) {
      const double cost = std::pow(10, step / 2.0 - (in_dirty_calls ? 1 : 8));
      series.back().points.push_back(
          {cost, total(*run, cost) / std::max(total(kruskal, cost), 1e-12)});
    }
  }
  const Axis cost = in_dirty_calls ? Axis{"cost of a clean call, in dirty calls", true}
                                   : Axis{"cost of a clean call", true, readable_seconds};
  return {line_chart(cost, {"total cost ÷ Kruskal's", false, nullptr, 3}, series, {{"Kruskal", 1}}),
          "Total cost of each dirty oracle's best run; below 1 it beats Kruskal"};
}

std::vector<Figure> sweep_charts(const Group& sweep) {
  std::vector<Figure> figures;
  for (const Group& curve : sweep.split_by(curve_label)) {
    std::vector<Series> series{{"calls asked (median, with least and most)"}, {"proven bound"}};
    auto steps = curve.split_by_key("sweep_value");
    std::sort(steps.begin(), steps.end(), [](const Group& a, const Group& b) {
      return a.first().number("sweep_value") < b.first().number("sweep_value");
    });
    for (const Group& step : steps) {
      const double x = step.first().number("sweep_value");
      const Spread calls = step.spread(call_share);
      series[0].points.push_back({x, calls.median, calls.least, calls.most});
      series[1].points.push_back(
          {x, step.spread([](const Record& run) { return share_of_n(run, "bound"); }).median});
    }
    figures.push_back({line_chart({std::string(sweep_title(sweep.name)), sweep.name != "keep"},
                                  {"clean calls ÷ n", false, nullptr, 2.5}, series,
                                  {{"n", 1}, {"n − r + 1", least_share(curve.first())}}),
                       curve.name});
  }
  return figures;
}

Table sweep_table(const Group& sweep) {
  const auto curves = sweep.split_by(curve_label);
  Table table{{std::string(sweep_title(sweep.name))}};
  for (const Group& curve : curves) table.headings.push_back(curve.name);
  for (const Group& step : sweep.split_by_key("sweep_value")) {
    auto& row = table.rows.emplace_back(table.headings.size(), Cell{"-"});
    row[0] = {step.name, step.first().number("sweep_value")};
    for (const Group& runs : step.split_by(curve_label)) {
      const double share = runs.spread(call_share).median;
      const auto column = std::find(table.headings.begin() + 1, table.headings.end(), runs.name) -
                          table.headings.begin();
      row[static_cast<std::size_t>(column)] = {percent(share), share};
    }
  }
  return table;
}

}  // namespace

Table comparison_table(const Comparison& comparison) {
  const Record& any = comparison.runs[0];
  Table table{
      {"algorithm", "dirty oracle", "calls", "of n", "bound", "added", "removed", "dirty", "time"}};
  if (any.has("total_cost") || any.has("total_seconds")) table.headings.emplace_back("total");
  const ShortNames oracles = names_of_oracles(comparison.runs);
  // Width is scarce, so k is shown only where some run has not the default.
  const bool show_k =
      std::any_of(comparison.runs.begin(), comparison.runs.end(), [](const Record& run) {
        return run.number("k") != find_algorithm(run.text("algorithm"))->default_k;
      });
  for (const Record& run : comparison.runs) {
    const auto count = [&](std::string_view key) {
      return run.has(key) ? count_cell(run.number(key)) : Cell{"-"};
    };
    table.rows.push_back({{marked_label(run, show_k)},
                          {oracles(run.text("dirty"))},
                          count("clean_calls"),
                          {percent(call_share(run)), call_share(run)},
                          count("bound"),
                          count("additions"),
                          count("removals"),
                          count("dirty_calls"),
                          seconds_cell(work_seconds(run))});
    if (any.has("total_seconds"))
      table.rows.back().push_back(seconds_cell(run.number("total_seconds")));
    if (any.has("total_cost"))
      table.rows.back().push_back(
          {fmt::format("{:.3g}", run.number("total_cost")), run.number("total_cost")});
  }
  return table;
}

std::vector<std::pair<std::string, Table>> sweep_tables(const Comparison& comparison) {
  std::vector<std::pair<std::string, Table>> tables;
  for (const Group& sweep : Group::of(comparison.sweep_runs).split_by_key("sweep"))
    tables.emplace_back(sweep_heading(sweep), sweep_table(sweep));
  return tables;
}

std::string describe_graph(const Record& run) {
  const auto count = [&](std::string_view key) { return grouped_digits(run.text(key)); };
  return fmt::format("{} vertices, n = {} edges, r = {} forest edges; weights: {}",
                     count("vertices"), count("edges"), count("forest_edges"),
                     run.text("weight_source"));
}

std::string comparison_text(const Comparison& comparison, const std::string& graph_name) {
  const auto [words, command] = verdict(comparison);
  std::string text = wrapped(graph_name + ": " + describe_graph(comparison.runs[0]), 0) + "\n\n" +
                     comparison_table(comparison).text() + "\n";
  for (const std::string& note : footnotes(comparison)) text += wrapped(note, 2) + "\n";
  for (const auto& [title, table] : sweep_tables(comparison))
    text += "\n" + title + " (median calls, as a share of n)\n" + table.text();
  return text + "\n" + wrapped(words, 0) + "\n  " + command + "\n";
}

Figure error_map(const GraphData& graph, const RunResult& result) {
  return {draw_map({graph, result.edges, result.predicted}, {70'000, 512}),
          dirty_label(result.record)};
}

Page comparison_page(const Comparison& comparison, const std::string& graph_name,
                     const std::vector<Figure>& maps,
                     const std::vector<std::pair<std::string, std::string>>& provenance) {
  Page page("Dirty oracles on " + graph_name);
  page.paragraph(describe_graph(comparison.runs[0]) + ".");
  const auto [words, command] = verdict(comparison);
  page.verdict(words, command);
  page.heading("Calls and cost");
  page.paragraph(
      "Kruskal asks the clean oracle n questions. With a perfect prediction, n − r + 1 are enough. "
      "Hollow bars "
      "(marked *) can go lower, since they assume rank questions or trust the dirty oracle's "
      "rejections.");
  page.figures({calls_chart(comparison), cost_chart(comparison)});
  page.heading("All runs");
  page.paragraph(
      "Calls are clean calls, and bound is their proven ceiling. Added and removed count the "
      "prediction's errors, and "
      "dirty its calls. Time is for predicting and solving. Select a heading to sort.");
  page.summary(comparison_table(comparison), footnotes(comparison));
  for (const Group& sweep : Group::of(comparison.sweep_runs).split_by_key("sweep")) {
    page.heading(sweep_heading(sweep));
    page.paragraph("A curve that leaves its chart is above 2.5 n. The table has the medians.");
    page.figures(sweep_charts(sweep));
    page.table(sweep_table(sweep));
  }
  if (!maps.empty()) {
    page.heading("Where each prediction was wrong");
    page.figures(maps);
  }
  page.heading("To reproduce this");
  page.facts(provenance);
  return page;
}

}  // namespace spanwise
