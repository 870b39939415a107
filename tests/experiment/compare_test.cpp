#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class Compare : public Sandbox {
 protected:
  Compare() { ok("cp \"$SOURCE\"/datasets/examples/town* ."); }
};

TEST_F(Compare, EachRowHasTheCountsOfTheSameSolve) {
  const auto runs = parse_records(
      ok("spanwise compare town.gr --snapshot town-older.gr --sweep drift=0.1 --json"));
  ASSERT_EQ(runs.size(),
            1U + 5 * 4 + 3 + 4);  // Kruskal, oracles x algorithms, with trust, the sweep.
  for (const Record& run : runs) {
    const Record alone = solve("town.gr --algorithm " + run.text("algorithm") +
                               (run.has("dirty") ? " --dirty " + run.text("dirty") : "") +
                               (run.flag("trust_rejections") ? " --trust-rejections" : ""));
    for (const auto& [key, value] : alone.fields()) {
      EXPECT_TRUE(key.starts_with("seconds") || run.at(key) == value)
          << key << " in " << run.json();
    }
    EXPECT_TRUE(!run.text("dirty").starts_with("cluster") || run.number("removals") > 0);
  }
}

TEST_F(Compare, PrintsTheBestFirstInAHundredColumnsAndNamesTheWinner) {
  const std::string name = std::string(90, 'x') + ".gr";
  const std::string text =
      ok("cp town-older.gr " + name +
         "; spanwise compare town.gr --clean-cost 1ms -o runs.json --snapshot " + name);
  for (const std::string_view line : split(text, '\n'))
    EXPECT_TRUE(line.size() <= 102 || line.find(name) != std::string::npos) << line;
  EXPECT_TRUE(contains(text, "The winner is adaptive"));
  EXPECT_TRUE(contains(text, "rank*"));
  const auto runs = parse_records(read("runs.json"));
  EXPECT_TRUE(std::is_sorted(runs.begin(), runs.end(), [](const Record& a, const Record& b) {
    return a.number("total_seconds") < b.number("total_seconds");
  }));
}

TEST_F(Compare, SaysSoWhenNothingBeatsKruskal) {
  EXPECT_TRUE(contains(
      ok("spanwise compare town.gr --dirty sparse:keep=0,outside=reject --algorithm robust"),
      "No strategy"));
  EXPECT_TRUE(contains(ok("spanwise compare town.gr --algorithm adaptive --clean-cost 1"),
                       "No strategy beats Kruskal at this cost"));
}

TEST_F(Compare, SkipsSenselessCombinationsWithTheReason) {
  const Outcome outcome = shell(
      "spanwise compare town.gr --dirty snapshot:town-older.gr --algorithm robust --algorithm "
      "parallel "
      "--algorithm rank -k 1 -k 4 --trust-rejections --json");
  EXPECT_EQ(parse_records(outcome.out).size(), 4U);
  EXPECT_TRUE(contains(outcome.err, "outside=accept"));
  EXPECT_TRUE(contains(outcome.err, "parallel: it asks no oracle"));
  EXPECT_EQ(outcome.err.find("matched"), outcome.err.rfind("matched"))
      << "the prediction is built once";
}

TEST_F(Compare, ReadsASnapshotOnceForBothWaysToUseIt) {
  const Outcome outcome = shell(
      "spanwise compare town.gr --dirty snapshot:town-older.gr --dirty none "
      "--dirty snapshot:town-older.gr,outside=accept");
  EXPECT_TRUE(contains(outcome.out, "accept"));
  EXPECT_TRUE(contains(outcome.err, "matched"));
  EXPECT_EQ(outcome.err.find("matched"), outcome.err.rfind("matched"));
}

TEST_F(Compare, FailsWhenATotalIsNotTheKernels) {
  ok("spanwise compare town.gr --dirty none --clean 'exec:spanwise oracle town.gr' | grep "
     "measured");
  ok("spanwise generate random --vertices 900 --edges 9000 -o other.gr");
  expect_error("spanwise compare town.gr --clean 'exec:spanwise oracle other.gr' -o r.html", 1,
               {"mismatch"});
  ok("test ! -e r.html");
}

TEST_F(Compare, ASweepTriesEachSeedAndItsDriftIsThatOfGenerate) {
  const auto runs =
      parse_records(ok("spanwise compare town.gr --dirty none --algorithm robust --sweep "
                       "drift=0,0.2 --seed 5 --repeats 2 --json"));
  ASSERT_EQ(runs.size(), 2U + 4);
  EXPECT_EQ(runs[2].number("clean_calls"),
            runs[2].number("edges") - runs[2].number("forest_edges") + 2);
  ok("spanwise generate drift town.gr --rate 0.2 --seed 6 -o old.gr && spanwise solve old.gr -o "
     "old.csv");
  EXPECT_EQ(runs[5].text("clean_calls"),
            solve("town.gr --algorithm robust --dirty snapshot:old.csv").text("clean_calls"));
}

TEST_F(Compare, ReportWorksInChromiumAndKeepsNamesAsText) {
  if (!installed("chromium")) GTEST_SKIP() << "Chromium is not installed; use tools/test.sh --all";
  ok("cp town.gr '<script>.gr'; cp town.co '<script>.co'; cp town-older.gr '<img src=x "
     "onerror=alert(1)>'; "
     "spanwise compare '<script>.gr' --snapshot '<img src=x onerror=alert(1)>' --sweep k -o "
     "report.html");
  write("probed.html", read("report.html") + R"(<script>
    const column = () => Array.from(document.querySelector('tbody').rows, row => Number(row.cells[4].dataset.value));
    const sorted = (values, sign) => values.every((value, at) => at == 0 || sign * (value - values[at - 1]) >= 0);
    const findings = [sorted(column(), 1)];
    for (const sign of [1, -1]) {
      document.querySelectorAll('th button')[4].click();
      findings.push(sorted(column(), sign));
    }
    const count = selector => document.querySelectorAll(selector).length;
    findings.push(count('svg.chart'), count('figure > svg:not(.chart)'), count('img, [src]'), count('script'), document.querySelector('h1').textContent);
    document.body.dataset.findings = encodeURI(findings.join('|'));
  </script>)");
  const Outcome outcome = in_chromium("probed.html");
  EXPECT_TRUE(contains(percent_decoded(outcome.out),
                       "data-findings=\"false|true|true|4|5|0|2|Dirty oracles on <script>.gr\""));
  EXPECT_FALSE(contains(outcome.err, "CONSOLE")) << outcome.err;
}

}  // namespace
}  // namespace spanwise::test
