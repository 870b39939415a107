// Files that released versions wrote. Never regenerate a sample: add one for the new version.
#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class StoredFormats : public Sandbox {
 protected:
  StoredFormats() {
    ok("cp -r \"$SOURCE\"/tests/samples/v1/. \"$SOURCE\"/tests/samples/kite/kite.gr .");
  }
};

TEST_F(StoredFormats, ForestsOfVersion1StillVerifyAndPredict) {
  for (const std::string forest : {"forest.csv", "forest.gr", "forest.graphml", "forest.geojson"}) {
    EXPECT_TRUE(contains(ok("spanwise verify kite.gr " + forest), "total weight 17"));
    EXPECT_EQ(solve("kite.gr --dirty snapshot:" + forest).number("clean_calls"), 3);
  }
}

TEST_F(StoredFormats, TranscriptsOfVersion1StillProveTheirForest) {
  for (const std::string transcript : {"adaptive.transcript", "rank.transcript"}) {
    EXPECT_TRUE(contains(ok("spanwise verify kite.gr forest.csv --transcript " + transcript),
                         "prove this"));
  }
}

TEST_F(StoredFormats, TranscriptsOfVersion2StillProveTheirForest) {
  ok("cp \"$SOURCE\"/tests/samples/transcript-2/* .");
  for (const std::string transcript : {"rank.transcript", "trust.transcript"}) {
    EXPECT_TRUE(contains(read(transcript), "vouch"));
    EXPECT_TRUE(
        contains(ok("spanwise verify town.gr town.csv --transcript " + transcript), "prove this"));
  }
}

TEST_F(StoredFormats, AJournalOfVersion1StillSavesEveryQuestion) {
  ok("cp \"$SOURCE\"/tests/samples/journal-1/kite.journal .");
  const Record record =
      solve("kite.gr --journal kite.journal --clean 'exec:spanwise oracle kite.gr'");
  EXPECT_EQ(record.number("total_weight"), 17);
  EXPECT_EQ(record.number("journal_calls"), 6);
}

TEST_F(StoredFormats, ABatchOfVersion1StillReportsAndResumes) {
  const auto runs = parse_records(ok("spanwise report store --json"));
  ASSERT_EQ(runs.size(), 2U);
  EXPECT_EQ(runs[1].text("total_weight"), "17");
  EXPECT_TRUE(contains(ok("spanwise batch plan.toml -o store"), "0 run now, 2 stored before"));
  expect_error(
      "sed -i 's/\"record_version\": 1/\"record_version\": 99/' store/runs/*/*; spanwise batch "
      "plan.toml -o store",
      1, {"upgrade"});
}

}  // namespace
}  // namespace spanwise::test
