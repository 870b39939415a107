// What a comparison means, in words.
#include <algorithm>

#include "experiment/compare.hpp"
#include "support/system/child_process.hpp"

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

// Timings of the same work differ by this much here, even as medians.
bool is_tie(const Record& a, const Record& b) {
  constexpr double kNoise = 0.15;
  const bool is_timed = a.has("clean") || a.has("total_seconds");
  return std::abs(ranking_cost(a) - ranking_cost(b)) <=
         (is_timed ? kNoise * std::max(work_seconds(a), work_seconds(b)) : 0);
}

std::string flags_of(const Record& run) {
  std::string flags = run.flag("maximum") ? " --maximum" : "";
  if (run.has("dirty")) flags += " --dirty " + shell_quoted(run.text("dirty"));
  flags += " --algorithm " + run.text("algorithm");
  if (run.number("k") != find_algorithm(run.text("algorithm"))->default_k)
    flags += " -k " + run.text("k");
  if (run.flag("trust_rejections")) flags += " --trust-rejections";
  if (run.has("clean")) flags += " --clean " + shell_quoted(run.text("clean"));
  return flags + (run.number("clean_jobs") > 1 ? " --clean-jobs " + run.text("clean_jobs") : "");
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

Verdict verdict(const Comparison& comparison) {
  const Record& kruskal = baseline_of(comparison);
  const ShortNames oracles = names_of_oracles(comparison.runs);
  const auto name = [&](const Record* run) {
    return algorithm_label(*run) + " with " + oracles(run->text("dirty"));
  };
  const auto ending = [&](const std::string& words, const Record& run) {
    return Verdict{fmt::format("{} To run {}:", words, &run == &kruskal ? "Kruskal" : "the winner"),
                   comparison.command + flags_of(run)};
  };
  std::vector<const Record*> savers;
  for (const Record& run : comparison.runs) {
    if (run.flag("optimal") && run.number("clean_calls") < kruskal.number("clean_calls"))
      savers.push_back(&run);
  }
  if (savers.empty())
    return ending(
        "No strategy for a minimum forest asks fewer questions than Kruskal, so none beats it "
        "at any cost of a clean call.",
        kruskal);
  const Record* best = savers[0];
  if (is_tie(*best, kruskal))
    return ending(
        fmt::format("It is a tie{} between Kruskal and {}, which asks {} of its questions.",
                    kruskal.has("clean") ? ", as measured," : "", name(best),
                    share_of_calls(*best)),
        kruskal);
  if (best > &kruskal) {
    return ending(kruskal.has("clean")
                      ? "No strategy beats Kruskal as measured, since this clean oracle's calls "
                        "are too cheap."
                      : fmt::format("No strategy beats Kruskal at this cost; {} would {}.",
                                    name(best), break_even(*best, kruskal)),
                  kruskal);
  }
  std::erase_if(savers, [&](const Record* run) { return run > &kruskal; });
  if (!std::all_of(savers.begin(), savers.end(),
                   [](const Record* run) { return assumes_more(*run); }))
    std::erase_if(savers, [](const Record* run) { return assumes_more(*run); });
  // Among those that the clock cannot tell apart, the calls decide.
  std::erase_if(savers, [first = savers[0]](const Record* run) { return !is_tie(*run, *first); });
  std::stable_sort(savers.begin(), savers.end(), [](const Record* a, const Record* b) {
    return a->number("clean_calls") < b->number("clean_calls");
  });
  const Record& winner = *savers[0];
  std::string words =
      fmt::format("The winner is {}. It asks {} of Kruskal's questions, and beats Kruskal {}.",
                  name(&winner), share_of_calls(winner), break_even(winner, kruskal));
  if (savers.size() > 1)
    words += fmt::format(" It ties with {}{}.", name(savers[1]),
                         savers.size() > 2 ? fmt::format(" and {} more", savers.size() - 2) : "");
  if (assumes_more(*best) && !assumes_more(winner)) {
    words +=
        fmt::format(" If {}, {} asks {}.",
                    best->flag("trust_rejections") ? "every cycle of the file is a true cycle"
                                                   : "your clean oracle answers rank questions",
                    name(best), share_of_calls(*best));
  }
  return ending(words, winner);
}

std::vector<std::string> footnotes(const Comparison& comparison) {
  const auto any = [&](const auto& test) {
    return std::any_of(comparison.runs.begin(), comparison.runs.end(), test);
  };
  std::vector<std::string> notes;
  const ShortNames oracles = names_of_oracles(comparison.runs);
  for (const auto& [name, spec] : oracles.legend())
    notes.push_back(name + " is --dirty " + shell_quoted(spec));
  if (any(assumes_more))
    notes.emplace_back(
        "* assumes more: rank questions, or that a cycle of the file is a true cycle (+trust).");
  if (any([](const Record& run) { return !run.flag("optimal"); }))
    notes.emplace_back("~ finds a spanning forest, not a minimum one.");
  notes.push_back(
      fmt::format("Every result was checked against parallel, which asks no oracle and took {}.",
                  readable_seconds(work_seconds(comparison.kernel))));
  for (const std::string& reason : comparison.skipped) notes.push_back("Skipped " + reason + ".");
  return notes;
}

}  // namespace spanwise
