// What a comparison means, in words.
#include <algorithm>

#include "experiment/compare.hpp"

namespace spanwise {
namespace {

// From what cost of a call the run beats Kruskal, given that it asks less.
std::string break_even(const Record& run, const Record& kruskal) {
  const double saved = kruskal.number("clean_calls") - run.number("clean_calls");
  if (run.has("total_cost")) {
    return fmt::format("once a clean call costs more than {:.3g} dirty ones",
                       run.number("dirty_calls") / saved);
  }
  const double extra = work_seconds(run) - work_seconds(kruskal);
  if (run.has("clean")) {
    return fmt::format("as measured, in {} against {}, where a call took about {}",
                       readable_seconds(work_seconds(run)), readable_seconds(work_seconds(kruskal)),
                       readable_seconds(work_seconds(kruskal) / kruskal.number("clean_calls")));
  }
  return extra <= 0 ? "at any cost of a clean call"
                    : "once a clean call costs more than " + readable_seconds(extra / saved);
}

std::string share_of_calls(const Record& run) {
  return fmt::format("{:.1f}%", 100 * run.number("clean_calls") / run.number("edges"));
}

}  // namespace

bool assumes_more(const Record& run) {
  return run.flag("trust_rejections") || find_algorithm(run.text("algorithm"))->needs_rank;
}

const Record& baseline_of(const Comparison& comparison) {
  return *std::find_if(comparison.runs.begin(), comparison.runs.end(),
                       [](const Record& run) { return !run.has("dirty"); });
}

std::string verdict(const Comparison& comparison) {
  const Record& kruskal = baseline_of(comparison);
  const auto saves = [&](const Record& run) {
    return run.flag("optimal") && run.number("clean_calls") < kruskal.number("clean_calls");
  };
  const auto end = comparison.runs.end();
  const auto best = std::find_if(comparison.runs.begin(), end, saves);
  if (best == end)
    return "No strategy for a minimum forest asks fewer questions than Kruskal, so none beats it "
           "at any cost of a clean call.";
  if (&*best > &kruskal) {
    return kruskal.has("clean")
               ? "No strategy beats Kruskal as measured, since this clean oracle's calls are too "
                 "cheap."
               : fmt::format("No strategy beats Kruskal at this cost; {} would {}.",
                             strategy_label(*best), break_even(*best, kruskal));
  }
  const auto plain = std::find_if(best, end, [&](const Record& run) {
    return saves(run) && !assumes_more(run) && &run < &kruskal;
  });
  const Record& winner = plain == end ? *best : *plain;
  std::string sentence =
      fmt::format("The winner{} is {}: it asks {} of Kruskal's questions, and beats Kruskal {}",
                  &winner != &*best ? " without extra assumptions" : "", strategy_label(winner),
                  share_of_calls(winner), break_even(winner, kruskal));
  if (&winner != &*best)
    sentence +=
        fmt::format("; with them, {} asks {}", strategy_label(*best), share_of_calls(*best));
  return sentence + ".";
}

std::vector<std::string> footnotes(const Comparison& comparison) {
  const auto any = [&](const auto& test) {
    return std::any_of(comparison.runs.begin(), comparison.runs.end(), test);
  };
  std::vector<std::string> notes;
  if (any(assumes_more))
    notes.emplace_back(
        "* assumes more: rank questions, or that the dirty oracle's rejections are right "
        "(+trust).");
  if (any([](const Record& run) { return !run.flag("optimal"); }))
    notes.emplace_back("~ finds a spanning forest, not a minimum one.");
  notes.push_back(
      fmt::format("Every result was checked against parallel, which asks no oracle and took {}.",
                  readable_seconds(work_seconds(comparison.kernel))));
  for (const std::string& reason : comparison.skipped) notes.push_back("Skipped " + reason + ".");
  return notes;
}

}  // namespace spanwise
