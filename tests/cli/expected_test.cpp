// The answers in expected.tsv files, which were computed by igraph and NetworkX.
#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class Expected : public Sandbox {
 protected:
  // Of the rows whose files start with one of `only`, if that is not empty.
  void check_table(const std::string& folder, const std::vector<std::string>& only = {}) const {
    const std::string table = read_file(folder + "/expected.tsv");
    const auto lines = split(trim(table), '\n');
    const auto keys = split(lines[0], '\t');
    ASSERT_GT(lines.size(), 10U);
    for (const std::string& start : only)
      ASSERT_TRUE(contains(table, "\n" + start)) << "the filter matches no row";
    for (const std::string_view line : std::span(lines).subspan(1)) {
      SCOPED_TRACE(line);
      const auto cells = split(line, '\t');
      const auto is_chosen = [&](const std::string& start) { return cells[0].starts_with(start); };
      if (!only.empty() && std::none_of(only.begin(), only.end(), is_chosen)) continue;
      const std::string arguments = fmt::format("'{}/{}' {}", folder, cells[0], cells[1]);
      if (const std::size_t colon = cells[6].find(':'); colon != std::string_view::npos) {
        const Outcome outcome = shell("spanwise solve " + arguments);
        EXPECT_TRUE(outcome.code == 1 || (outcome.code == 0 && cells[6].starts_with("says")));
        const std::size_t name = outcome.err.find(cells[0]);
        ASSERT_NE(name, std::string::npos) << outcome.err;
        EXPECT_TRUE(contains(lower(outcome.err.substr(name + cells[0].size())),
                             lower(cells[6].substr(colon + 1))));
        continue;
      }
      const Record record = solve(arguments);
      for (std::size_t column = 2; column < keys.size(); ++column) {
        if (cells[column] == "-" || cells[column] == record.text(keys[column])) continue;
        const double expected = parse<double>(cells[column]).value_or(0);
        // An integer is exact, but a real total may be written without a point.
        EXPECT_NE((std::string(cells[column]) + record.text(keys[column])).find_first_of(".e"),
                  std::string::npos)
            << record.json();
        EXPECT_NEAR(record.number(keys[column]), expected, std::min(0.5e-4, 1e-6 * expected));
      }
    }
  }
};

class RealData : public Expected {
 protected:
  void SetUp() override {
    if (data_folder().empty())
      GTEST_SKIP() << "SPANWISE_DATA does not name a folder of real graphs";
  }
  const std::string new_york_ = "$DATA/dimacs/USA-road-d.NY.gr.gz";
};

TEST_F(Expected, HoldsForTheAwkwardCases) { check_table(SPANWISE_SOURCE_DIR "/tests/cases"); }

TEST_F(Expected, HoldsForFilesThatInviteAMisreading) {
  check_table(SPANWISE_SOURCE_DIR "/tests/cases/misread");
}

TEST_F(RealData, TablesAndExchangeFilesOfNetworkOwnersGiveTheirForests) {
  check_table(data_folder() + "/layers",
              {"gmns", "scigrid-lines", "topohub", "sndlib", "osmnx-monaco-undirected"});
}

TEST_F(Expected, HoldsForMapLayersAndPoints) {
  check_table(SPANWISE_SOURCE_DIR "/tests/cases/layers");
}

TEST_F(RealData, MapLayersGiveTheirForests) {
  if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  check_table(data_folder() + "/layers");
}

TEST_F(RealData, APlannersBuildingsAreSitesOnTheirStreets) {
  const Record record = Record::from_json(
      ok("spanwise connect --json $DATA/planning/synthetic_streets.geojson --sites "
         "$DATA/planning/synthetic_buildings.csv"),
      "connect");
  EXPECT_EQ(record.number("sites"), 25);
  EXPECT_EQ(record.number("connected_sites"), 25);
}

TEST_F(RealData, EveryExpectedRowHolds) { check_table(data_folder()); }

TEST_F(RealData, NewYorkAsItsOwnSnapshotAsksTheLeastPossible) {
  const Record record =
      solve(new_york_ + " --algorithm error-dependent --dirty snapshot:" + new_york_);
  EXPECT_EQ(record.text("clean_calls"), "102579");
  EXPECT_EQ(record.text("total_weight"), "261159288");
}

TEST_F(RealData, AndorraSolvesFromAnOlderExtractAndFromItsSavedForest) {
  ok("spanwise solve $DATA/osm/andorra-2021-04-14.osm.pbf -o april.csv");
  for (const std::string snapshot : {"april.csv", "$DATA/osm/andorra-2021-04-14.osm.pbf"}) {
    const Record record =
        solve("$DATA/osm/andorra-2021-06-22.osm.pbf --dirty snapshot:" + snapshot);
    EXPECT_NEAR(record.number("total_weight"), 340694.5031, 0.5e-4);
    EXPECT_LT(record.number("clean_calls"), 0.25 * record.number("edges"));
  }
}

// The shares of n that the first trial of these algorithms reached, with 5% to spare.
TEST_F(RealData, OurAlgorithmsAskNoMoreThanInTheirTrial) {
  ok("spanwise convert " + new_york_ + " -o ny.gr");
  for (const auto& [arguments, share] : std::vector<std::pair<std::string, double>>{
           {"ny.gr --dirty cluster", 0.37},
           {"ny.gr --dirty cluster --trust-rejections", 0.10},
           {"ny.gr --dirty cluster --algorithm rank", 0.093},
           {"ny.gr --dirty sparse", 0.50},
           {"ny.gr --dirty none", 0.62}}) {
    const Record record = solve(arguments);
    EXPECT_EQ(record.text("total_weight"), "261159288");
    EXPECT_LE(record.number("clean_calls") / record.number("edges"), 1.05 * share) << arguments;
  }
}

}  // namespace
}  // namespace spanwise::test
