// What a planner asks of `connect`. The values are worked out by hand.
#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

// A block of 400 by 300 m with a tunnel under it, a loop at its corner, and a loose yard 40 m
// north.
class Plans : public Sandbox {
 protected:
  Plans() { ok("cp $SOURCE/tests/samples/plan-0.2/* ."); }
  Record connect(const std::string& arguments) const {
    return Record::from_json(ok("spanwise connect streets.csv --json " + arguments), "the record");
  }
  // The length of the one drop that is not the root's.
  double drop_of(const std::string& place, const std::string& arguments = "") const {
    write("one.csv", "name,x,y\nroot,0,100\nhome," + place + "\n");
    return connect("--sites one.csv --root root " + arguments).number("longest_drop");
  }
};

TEST_F(Plans, NoDropEndsOnATunnelUnlessThatIsAllowed) {
  EXPECT_NEAR(drop_of("200,140"), 140, 1e-9);
  EXPECT_NEAR(drop_of("200,140", "--no-attach none"), 8, 1e-9);
  EXPECT_NEAR(drop_of("200,140", "--no-attach highway=service"), 8, 1e-9);
  EXPECT_NEAR(drop_of("390,200", "--no-attach highway=service --no-attach highway=primary"), 100,
              1e-9);
  EXPECT_NEAR(drop_of("190,140", "--attach vertex"), std::hypot(190, 140), 1e-9);
  expect_error("spanwise connect streets.csv --sites homes.csv --no-attach surface=sand", 1,
               {"surface", "highway"});
  expect_error("spanwise connect streets.csv --sites homes.csv --no-attach 'highway=*'", 1,
               {"no edge may take a drop"});
}

TEST_F(Plans, OpenStreetMapsTagsCountThoughTheyAreNoAttributes) {
  write("lanes.opl",
        "n1 x9.5 y47\nn2 x9.51 y47\nn3 x9.505 y47.001\nn4 x9.51 y47.001\n"
        "w1 Thighway=residential,surface=sett Nn1,n2\n"
        "w2 Thighway=primary,bridge=viaduct,surface=asphalt Nn2,n4,n3\n");
  write("one.csv", "name,lon,lat\nhome,9.506,47.0009\n");
  const std::string plan = "spanwise connect lanes.opl --sites one.csv --root 1 --json ";
  const double metres_per_degree = 111'195.08;
  const Record usual = Record::from_json(ok(plan + "--class surface"), "");
  EXPECT_NEAR(usual.number("longest_drop"), 0.0009 * metres_per_degree, 0.01);
  EXPECT_TRUE(usual.has("length_by_class.sett"));
  EXPECT_NEAR(Record::from_json(ok(plan + "--no-attach surface=sett"), "").number("longest_drop"),
              0.0001 * metres_per_degree, 0.01);
}

TEST_F(Plans, ASiteGoesUpTo100MetresFartherToTheMainNetwork) {
  EXPECT_NEAR(drop_of("130,345"), 45, 1e-9);
  write("streets.csv", read("streets.csv") + "service,,\"LINESTRING (100 410,160 410)\"\n");
  EXPECT_NEAR(drop_of("130,404"), 104, 1e-9);
  write("two.csv", "name,x,y\nroot,0,100\nhome,10,100\nhut,130,412\n");
  const Outcome outcome = shell("spanwise connect streets.csv --sites two.csv --root root --json");
  EXPECT_TRUE(contains(outcome.err, "1 site is not connected"));
  EXPECT_TRUE(contains(outcome.err, "'hut'"));
  const Record record = Record::from_json(outcome.out, "");
  EXPECT_EQ(record.number("unreached_sites"), 1);
  EXPECT_EQ(record.number("trees"), 1);
  EXPECT_EQ(record.number("total_weight"), 10);
}

TEST_F(Plans, ARootBesideALooseYardStillServesTheTown) {
  write("far.csv", "name,x,y\na,0,10\nb,0,20\n");
  const Record record = connect("--sites far.csv --root 130,345");
  EXPECT_EQ(record.number("connected_sites"), 3);
  EXPECT_NEAR(record.number("total_weight"), 45 + 130 + 290, 1e-9);
}

TEST_F(Plans, TheBillAddsUpAndEdgesCarryTheirDemand) {
  write("flats.csv", "name,x,y,flats\nroot,0,100,\na,-10,50,3\nb,100,-20,4\nc,410,100,5\n");
  const Record record = connect(
      "--sites flats.csv --root root --demand flats --factor highway=residential:2 --factor "
      "tunnel=yes:never --drop-cost 7 -o flats-plan.csv");
  EXPECT_NEAR(record.number("cost_by_class.residential"), 2 * (100 + 400), 1e-9);
  EXPECT_NEAR(record.number("cost_by_class.primary"), 100, 1e-9);
  EXPECT_NEAR(record.number("cost_by_class.drops"), 7 * 40, 1e-9);
  EXPECT_NEAR(record.number("total_weight"), 1380, 1e-9);
  EXPECT_NEAR(record.number("length_to_build"), 640, 1e-9);
  // Each home's demand, times its distance from the root.
  EXPECT_EQ(
      ok("python3 -c \"import csv; print(round(sum(float(edge['length']) * float(edge['demand'])"
         " for edge in csv.DictReader(open('flats-plan.csv')))))\""),
      fmt::format("{}\n", 3 * 60 + 4 * 220 + 5 * 610));
  expect_error("spanwise connect streets.csv --sites flats.csv --root a --demand flats", 1,
               {"flats.csv:2", "no demand"});
}

TEST_F(Plans, OnePrizeServesAllSites) {
  write("two.csv", "name,x,y\nnear,-10,90\nfar,-10,290\n");
  const Record record = connect("--sites two.csv --root 0,100 --prize 50");
  EXPECT_EQ(record.number("collected_prizes"), 50);
  EXPECT_NEAR(record.number("objective"), 20 + 50, 1e-9);
}

TEST_F(Plans, AnExistingLineCoversNeitherTheStreetsItCrossesNorMoreThanItsLength) {
  write("duct.csv", "WKT\n\"LINESTRING (50 0.3,150 0.3)\"\n\"LINESTRING (300 -50,300 50)\"\n");
  write("ends.csv", "name,x,y\na,0,0\nb,400,0\n");
  const Record record = connect("--sites ends.csv --existing duct.csv");
  EXPECT_NEAR(record.number("existing_length"), 100, 1e-9);
  EXPECT_NEAR(record.number("total_weight"), 300, 1e-9);
  // A forest is not cut, since it would then have to reach the duct's ends.
  const Record forest = solve("streets.csv --existing duct.csv");
  EXPECT_EQ(forest.number("vertices"), 6);
  EXPECT_NEAR(forest.number("total_weight"), 300 + 300 + 300 + 60, 1e-9);
}

TEST_F(Plans, APlanByNamesDoesNotPayForAnotherHomeOfThatName) {
  write("first.csv", "x,y\n-10,100\n-10,200\n");
  write("second.csv", "x,y\n-10,100\n200,310\n");
  connect("--sites first.csv -o first-plan.csv");
  const Outcome outcome =
      shell("spanwise connect streets.csv --sites second.csv --existing first-plan.csv --json");
  EXPECT_TRUE(contains(outcome.err, "needs the sites that it was made for"));
  EXPECT_NEAR(Record::from_json(outcome.out, "").number("drop_length"), 20, 1e-9);
}

TEST_F(Plans, ABuiltDropServesOnlyTheSiteAtItsTip) {
  write("first.csv", "name,x,y\na,-10,100\nb,-10,200\n");
  write("second.csv", "name,x,y\na,-10,100\nb,-10,200\nannex,-10,199.5\n");
  connect("--sites first.csv --crs EPSG:25832 -o first.graphml");
  EXPECT_NEAR(connect("--sites second.csv --crs EPSG:25832 --existing first.graphml")
                  .number("length_to_build"),
              10, 1e-9);
}

TEST_F(Plans, ABuiltDropToAStreetThatIsCutOffIsGivenUp) {
  write("two.csv", "name,x,y\nroot,0,100\nhome,130,345\n");
  write("old-drop.csv", "drop,WKT\ntrue,\"LINESTRING (130 340,130 345)\"\n");
  const Record record = connect("--sites two.csv --root root --existing old-drop.csv");
  EXPECT_EQ(record.number("connected_sites"), 2);
  EXPECT_NEAR(record.number("drop_length"), 45, 1e-9);
}

TEST_F(Plans, StreetsWithoutAPriceAreWarnedOfWhereTheWeightsAreMoney) {
  write("two.csv", "name,x,y\na,300,0\nb,400,70\n");
  const std::string command =
      "spanwise connect streets.csv --sites two.csv --currency EUR --factor highway=residential:9";
  EXPECT_TRUE(contains(shell(command).err, "a length of 70,"));
  EXPECT_FALSE(contains(shell(command + " --factor highway=primary:9").err, "no --factor"));
}

TEST_F(Plans, APlanWithNothingToBuildIsWrittenAndVerifies) {
  if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  const std::string rules = " --crs EPSG:25832 --sites homes.csv --root 1 --prize 1";
  EXPECT_EQ(connect(rules + " -o none.gpkg -o none.fgb").number("longest_drop"), 0);
  for (const std::string plan : {"none.gpkg", "none.fgb"})
    EXPECT_TRUE(contains(ok("spanwise verify streets.csv " + plan + rules), "0 edges"));
}

TEST_F(Plans, VerifyWantsEachSiteThatARootCanReach) {
  write("two.csv", "name,x,y\nroot,0,100\nhome,130,345\n");
  write("empty.csv", "edge,source,target,weight\n");
  expect_error("spanwise verify streets.csv empty.csv --sites two.csv --root root", 1,
               {"'home' is not connected"});
  connect("--sites two.csv --root root --drop-cost 3 -o mine.csv");
  ok("spanwise verify streets.csv mine.csv --sites two.csv --root root --drop-cost 3");
  expect_error("spanwise verify streets.csv mine.csv --sites two.csv --root root", 1,
               {"weight 135"});
}

TEST_F(Plans, WhatVersion0_2WroteStillVerifies) {
  const std::string reading = " --crs EPSG:25832 --existing ducts.csv";
  const std::string rules = " --sites homes.csv --root 1 --factor highway=residential:90" + reading;
  for (const std::string plan : {"plan.csv", "plan.gr", "plan.graphml", "plan.geojson"}) {
    const Outcome outcome = shell("spanwise verify streets.csv " + plan + rules);
    EXPECT_TRUE(contains(outcome.out, "total weight 2,488.83")) << outcome.err;
    EXPECT_TRUE(contains(outcome.err, "version 0.2"));
  }
  ok("sed '$d' plan.csv > broken.csv");
  EXPECT_EQ(shell("spanwise verify streets.csv broken.csv" + rules).code, 1);
  EXPECT_TRUE(contains(ok("spanwise verify streets.csv forest.csv" + reading), "total weight 760"));
}

TEST_F(Plans, ABatchTakesTheSameOptions) {
  write("west.csv", "WKT\n\"LINESTRING (0 0,100 0)\"\n");
  write("east.csv", "WKT\n\"LINESTRING (350 0,400 0)\"\n");
  write("plan.toml", R"(command = "connect"
sites = "ends.csv"
root = "200,0"
drop_cost = 3
no_attach = ["tunnel=yes", "highway=service"]
existing = "ducts.csv"
[[graph]]
path = "streets.csv"
existing = ["west.csv", "east.csv"]
)");
  write("ends.csv", "name,x,y\na,10,-10\nb,390,-10\n");
  ok("spanwise batch plan.toml -o store && spanwise report store -o runs.json");
  EXPECT_NEAR(parse_records(read("runs.json")).at(0).number("total_weight"), 250 + 3 * 20, 1e-9);
}

TEST_F(Plans, WholeObjectivesAreExactAndOnlyAnEqualBoundProvesThem) {
  write("huge.txt", "a b 9007199254740993\nb c 9007199254740993\nc d 9\n");
  write("ends.csv", "vertex,prize\na,\nc,\nd,5\n");
  const Record record =
      Record::from_json(ok("spanwise connect huge.txt --sites ends.csv --prize prize --json"), "");
  EXPECT_EQ(record.text("total_weight"), "18014398509481986");
  EXPECT_EQ(record.text("objective"), "18014398509481991");
  EXPECT_FALSE(record.flag("optimal"));
}

TEST_F(Plans, TheFilesOfDistrictHeatingPlannersRunAsTheyAre) {
  if (data_folder().empty()) GTEST_SKIP() << "SPANWISE_DATA does not name a folder of real graphs";
  if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  const auto features_in = [&](const std::string& file) {
    const std::string count =
        ok("ogrinfo -ro -so -al $DATA/planning/" + file + " | sed -n 's/Feature Count: //p'");
    return parse<double>(trim(count)).value();
  };
  const auto connected = [&](const std::string& arguments) {
    return Record::from_json(ok("cd $DATA/planning && spanwise connect --json " + arguments), "")
        .number("connected_sites");
  };
  EXPECT_EQ(connected("cea-streets.shp --sites cea-zone.shp"), features_in("cea-zone.shp"));
  EXPECT_EQ(
      connected("topotherm-roads.gpkg --sites topotherm-sinks.gpkg --root topotherm-source.gpkg"),
      features_in("topotherm-sinks.gpkg") + features_in("topotherm-source.gpkg"));
}

}  // namespace
}  // namespace spanwise::test
