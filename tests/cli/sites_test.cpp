#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class Sites : public Sandbox {
 protected:
  Sites() { ok("cp $SOURCE/tests/cases/sites/* ."); }
  Record record_of(const std::string& arguments) const {
    return parse_records("[" + ok("spanwise " + arguments + " --json") + "]").at(0);
  }
  const std::string streets_ = " streets.geojson --sites sites.csv";
};

TEST_F(Sites, EveryExpectedRowHolds) {
  const std::string table = read("expected.tsv");
  const auto lines = split(trim(table), '\n');
  ASSERT_EQ(lines.size(), 7U);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, '\t');
    EXPECT_NEAR(record_of(std::string(cells[0])).number("total_weight"),
                parse<double>(cells[1]).value(), 1e-6)
        << line;
  }
}

TEST_F(Sites, TheRecordSaysWhatToBuildAndWhatWasLeftOut) {
  const Record ducts = record_of("connect" + streets_ + " --existing ducts.geojson");
  EXPECT_NEAR(ducts.number("existing_length"), 60, 1e-6);
  EXPECT_NEAR(ducts.number("drop_length"), 40, 1e-6);
  EXPECT_NEAR(ducts.number("length_to_build"), 140, 1e-6);
  const Record prizes = record_of("connect" + streets_ + " --prize revenue");
  EXPECT_NEAR(prizes.number("objective"), 190, 1e-6);
  EXPECT_EQ(prizes.number("connected_sites"), 2);
  const Outcome near = shell("spanwise connect" + streets_ + " --max-drop 15 --json");
  EXPECT_TRUE(contains(near.err, "1 site is beyond --max-drop"));
  EXPECT_TRUE(contains(near.out, "\"connected_sites\": 2"));
}

TEST_F(Sites, SeveralComponentsGiveSeveralTreesAndAWarning) {
  const Outcome outcome = shell("spanwise connect islands.gr --json");
  EXPECT_TRUE(contains(outcome.err, "several components"));
  EXPECT_TRUE(contains(outcome.out, "\"trees\": 2"));
  EXPECT_TRUE(contains(shell("spanwise solve islands.gr").err, "connect"));
}

TEST_F(Sites, VerifyAcceptsTheTreeAndFindsAMissingEdge) {
  ok("spanwise connect" + streets_ + " -o plan.csv");
  ok("spanwise verify streets.geojson plan.csv --sites sites.csv");
  ok("sed '$d' plan.csv > broken.csv");
  const Outcome broken = shell("spanwise verify streets.geojson broken.csv --sites sites.csv");
  EXPECT_EQ(broken.code, 1);
  EXPECT_TRUE(contains(broken.out + broken.err, "site"));
}

TEST_F(Sites, ATourListsItsEdgesInTheOrderTravelled) {
  EXPECT_TRUE(contains(shell("spanwise tour" + streets_ + " -o trip.csv").err, "two-way"));
  EXPECT_EQ(ok("python3 -c \"import csv; legs = list(csv.DictReader(open('trip.csv')));"
               "print(all(a['target'] == b['source'] for a, b in zip(legs, legs[1:] + legs[:1])),"
               "round(sum(float(leg['weight']) for leg in legs)))\""),
            "True 400\n");
}

TEST_F(Sites, TablesAreReadAsSpreadsheetsAndTerminalsGiveThem) {
  write("roads.txt", "a b 1\nb c 2\nc d 40\n");
  for (const std::string_view table :
       {"Site list, June\n\nvertex;prize\na;30\nc;10,5\nd;7\n",
        "sep=;\nvertex;prize\na;30\nc;10,5\nd;7\n", "```\nvertex,prize\na,30\nc,10.5\nd,7\n```\n",
        "vertex,prize\n,EUR\na,30\nc,10.5\nd,7\nTotal,47.5\n",
        "vertex,prize,kind\na,30,Access point (north)\nc,10.5,\nd,7,\n",
        "Site,Money\nvertex,prize\na,30\nc,10.5\nd,7\n",
        "| prize | node |\n|---|---|\n| 30 | a |\n| 10.5 | c |\n| 7 | d |\n"}) {
    write("ids", table);
    EXPECT_EQ(record_of("connect roads.txt --sites ids --prize prize").number("objective"), 3 + 7)
        << table;
  }
  write("ids", "sep=,\n```\na\nc\n```\n");
  EXPECT_EQ(record_of("connect roads.txt --sites ids").number("total_weight"), 3);
  write("ids", "a\nb\nvertex\nc\n");
  expect_error("spanwise connect roads.txt --sites ids", 1, {"ids:3", "'vertex'"});
  ok("sed '1aMill,-,-,' sites.csv > unplaced.csv");
  expect_error("spanwise connect streets.geojson --sites unplaced.csv", 1, {"unplaced.csv:2"});
  ok("(echo Our sites; echo '```'; sed '1a,m,m,EUR' sites.csv; echo '```') > pasted.csv");
  EXPECT_EQ(record_of("connect streets.geojson --sites pasted.csv").number("total_weight"),
            record_of("connect" + streets_).number("total_weight"));
}

TEST_F(Sites, BadInputIsNamed) {
  write("roads.txt", "a b 1\nb c -2\n");
  write("roads2.txt", "a b 1\nb c 2\n");
  write("ends.txt", "a\nc\n");
  write("strangers.txt", "a\nz\n");
  expect_error("spanwise connect roads.txt --sites ends.txt", 1, {"negative", "b", "c"});
  expect_error("spanwise connect roads2.txt --sites strangers.txt", 1, {"strangers.txt:2", "'z'"});
  ok("(cat sites.csv; echo Total,1500310,15600030,1060) > summed.csv");
  EXPECT_TRUE(
      contains(shell("spanwise connect streets.geojson --sites summed.csv").err, "row of totals"));
  expect_error("spanwise connect roads2.txt", 2, {"--sites"});
  expect_error("spanwise connect" + streets_ + " --root nowhere", 1, {"nowhere"});
  expect_error("spanwise connect" + streets_ + " --prize profit", 1, {"profit", "revenue"});
  expect_error("spanwise connect" + streets_ + " -o sites.csv --overwrite", 1, {"sites.csv"});
}

TEST_F(Sites, CtrlCKeepsTheBestSoFar) {
  ok("spanwise generate road --vertices 3000 -o roads.gr");
  // The tour's note comes once the handler is in place.
  write("interrupt.py", R"(
import signal, subprocess
run = subprocess.Popen("spanwise tour roads.gr --time-limit 200 -o trip.csv".split(), stderr=subprocess.PIPE, text=True,
                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
while "two-way" not in run.stderr.readline(): pass
run.send_signal(signal.SIGINT)
print(run.stderr.read(), "exit", run.wait())
)");
  const std::string said = ok("python3 interrupt.py");
  EXPECT_TRUE(contains(said, "best so far"));
  EXPECT_TRUE(contains(said, "exit 0"));
  EXPECT_GT(split(read("trip.csv"), '\n').size(), 3000U);
}

TEST_F(Sites, NamesStayTextOnTheMap) {
  write("named.csv", "name,x,y\n</script><b>,500050,5199990\n\"a\"\"&\",500110,5200060\n");
  ok("spanwise tour streets.geojson --sites named.csv -o trip.html -o trip.svg");
  EXPECT_FALSE(contains(read("trip.html"), "</script><b>"));
  ok("python3 -c 'import xml.dom.minidom as x; x.parse(\"trip.svg\")'");
  if (!installed("chromium")) GTEST_SKIP() << "Chromium is not installed; use tools/test.sh --all";
  EXPECT_FALSE(contains(in_chromium("trip.html").err, "Uncaught"));
}

// The published optima. The benchmarks run the larger instances too.
TEST_F(Sites, SmallPublishedInstancesAreNearTheirOptima) {
  if (data_folder().empty()) GTEST_SKIP() << "SPANWISE_DATA does not name a folder of real graphs";
  const std::string table = read_file(data_folder() + "/sites/best.tsv");
  const auto lines = split(trim(table), '\n');
  int tried = 0;
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, '\t');
    if (parse<int>(cells[2]) > 400) continue;
    const bool is_tour = cells[1] == "tour";
    const Record record =
        record_of(fmt::format("{} $DATA/sites/{}", is_tour ? "tour" : "connect", cells[0]));
    const double best = parse<double>(cells[6]).value();
    EXPECT_LE(record.number("lower_bound"), best * (1 + 1e-9)) << line;
    EXPECT_GE(record.number("objective"), parse<double>(cells[5]).value() * (1 - 1e-9)) << line;
    EXPECT_LE(record.number("objective"), best * 1.005) << line;
    ++tried;
  }
  EXPECT_GT(tried, 5);
}

}  // namespace
}  // namespace spanwise::test
