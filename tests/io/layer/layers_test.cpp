// Layers, points and costs, as far as they need no GDAL.
#include "io/layer/ducts.hpp"

namespace spanwise::test {
namespace {

using Layers = Ducts;

TEST_F(Layers, NearMissesAreCountedMarkedAndMendedBySnap) {
  const Outcome plain = shell("spanwise solve ducts.geojson -o map.svg -o f.csv");
  EXPECT_TRUE(contains(plain.err, "--snap 1 joins them"));
  EXPECT_TRUE(contains(plain.out, "2 ends touch or nearly meet"));
  EXPECT_TRUE(contains(read("map.svg"), "ends that nearly meet a line: 2"));
  EXPECT_TRUE(contains(read("map.svg"), "in small components: 1"));
  EXPECT_TRUE(contains(read("map.svg"), "total weight: 340.0 m"));
  EXPECT_TRUE(contains(ok("spanwise info ducts.geojson --json"), "\"near_misses\": 2"));
  ok("spanwise verify ducts.geojson f.csv");
  const Record snapped = solve("ducts.geojson --snap 0.5");
  EXPECT_EQ(snapped.number("components"), 1);
  EXPECT_NEAR(snapped.number("total_weight"), 340.4, 1e-6);
}

TEST_F(Layers, TablesGiveLinesByWktOrByTheCoordinatesOfTheirEnds) {
  write("ends.csv", "x1;y1;x2;y2;cost\n0;0;3;4;1,5\n3;4;3;10;2\n");
  EXPECT_EQ(total_of("ends.csv"), 3.5);
  EXPECT_EQ(total_of("ends.csv --weight geometry"), 11);
  EXPECT_TRUE(contains(shell("spanwise solve ends.csv").err, "could be degrees"));
  write("degrees.csv", "from_lon,from_lat,to_lon,to_lat\n0,0,1,0\n");
  EXPECT_NEAR(total_of("degrees.csv"), 111'195.0837, 1e-4);
  write("bare.txt",
        "LINESTRING Z (0 0 9, 300 400 7)\nMULTILINESTRING ((300 400, 300 410), (0 0, 0 2))\n");
  EXPECT_EQ(total_of("bare.txt"), 512);
  EXPECT_TRUE(contains(shell("spanwise solve bare.txt").err, "Z and M values were ignored"));
  write("ids.csv",
        "u,v,geometry\n1,2,\"LINESTRING (0 0, 300 400)\"\n3,2,\"LINESTRING (300 400, 300 410)\"\n");
  EXPECT_EQ(total_of("ids.csv"), 510);
  // Version 0.1 gave such edges a weight of 1.
  write("old.csv", "edge,source,target,weight\n0,1,2,1\n1,3,2,1\n");
  ok("spanwise verify ids.csv old.csv");
}

TEST_F(Layers, BadGeometryIsNamedWithItsFeature) {
  const auto with = [&](const std::string& geometry) {
    write("bad.geojson",
          "{\"features\":[\n{\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[1,2],[3,4]]}},"
          "\n{\"geometry\":" +
              geometry + "}]}");
    return "spanwise solve bad.geojson";
  };
  expect_error(with(R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]})"), 1,
               {":3: feature 2", "polygon"});
  expect_error(with(R"({"type":"LineString","coordinates":[[35,139],[36,140]]})"), 1,
               {"feature 2", "swapped"});
  expect_error(with(R"({"type":"LineString","coordinates":[[500000,5200000],[1,2]]})"), 1,
               {"out of range", "--crs"});
  expect_error(with(R"({"type":"LineString","coordinates":[[1],[2,3]]})"), 1,
               {"feature 2", "invalid"});
  EXPECT_TRUE(contains(shell(with("null")).err, "feature 2: its geometry is empty"));
  EXPECT_TRUE(
      contains(shell(with(R"({"type":"LineString","coordinates":[[1,1],[1,1]]})")).err, "invalid"));
  EXPECT_TRUE(
      contains(shell("sed s/25832/3857/ ducts.geojson | spanwise solve -").err, "Web Mercator"));
}

TEST_F(Layers, FactorsAndAnExistingNetworkChangeTheCosts) {
  EXPECT_EQ(total_of("ducts.geojson --factor surface=asphalt:3 --factor fibres=48:2"), 2 * 540);
  EXPECT_EQ(total_of("ducts.geojson --factor surface=asphalt:never"), 460);
  EXPECT_TRUE(contains(shell("spanwise solve ducts.geojson --factor surface=tar:2").err,
                       "no edge has 'tar'"));
  expect_error("spanwise solve ducts.geojson --factor soil=clay:2", 1,
               {"no attribute 'soil'", "surface"});
  expect_error("spanwise solve ducts.geojson --factor surface:2", 2, {"ATTR=VALUE:F"});

  // It is drawn by itself, a little to the side, and cut elsewhere.
  write("laid.csv",
        "wkt\n\"LINESTRING (500000 5200100.3, 499940 5200100.3, 499940 5200040)\"\n\"LINESTRING "
        "(499940 5200040, 499940 5200000, 500000 5200000)\"\n");
  EXPECT_EQ(total_of("ducts.geojson --existing laid.csv -o plan.csv"), 240);
  EXPECT_EQ(ok("grep -c ',true$' plan.csv"), "1\n");
  EXPECT_EQ(total_of("ducts.geojson --existing plan.csv"), 0);

  write("g.csv", "from,to,weight,kind\na,b,4,x\nb,c,,x\na,c,5,y\nc,d,,y\n");
  EXPECT_EQ(solve("g.csv --missing-weight last --factor kind=y:10").text("total_weight"), "105");
}

TEST_F(Layers, OpenStreetMapTakesAnyTagAsTheNetworkOrForAFactor) {
  const std::string lane = "\"$SOURCE\"/tests/samples/lane/lane.";
  for (const std::string suffix : {"osm", "pbf", "opl", "json", "o5m"}) {
    EXPECT_NEAR(total_of(lane + suffix + " --factor highway=residential:3"), 3 * 222.3902, 1e-3);
    EXPECT_NEAR(total_of(lane + suffix + " --network power=cable,line"), 222.3902, 1e-4);
  }
  EXPECT_EQ(total_of(lane + "opl --factor 'name=Mill Lane:0'"), 0);
}

TEST_F(Layers, PlansTakeCostsAndRunAgainWhenTheExistingNetworkChanges) {
  write("plan.toml",
        "graphs = [\"ducts.geojson\"]\nalgorithms = [\"parallel\"]\nsnap = 0.5\nexisting = "
        "\"laid.csv\"\n"
        "factor = [\"surface=asphalt:0\", \"surface=grass:2\"]\n");
  for (const auto& [line, total] : {std::pair("500050 5200000, 500050 5199970", 420.8),
                                    {"500100 5200000, 500100 5200100", 250.8}}) {
    write("laid.csv", fmt::format("wkt\n\"LINESTRING ({})\"\n", line));
    ok("spanwise batch plan.toml -o store");
    EXPECT_NEAR(parse_records(ok("spanwise report store --json")).back().number("total_weight"),
                total, 1e-6);
  }
}

TEST_F(Layers, PointsKeepTheirNamesAndAnyMinimumTreeVerifies) {
  write("villages.csv", "name,x,y\nAlby,0,0\nBor,300,0\nCray,300,300\nDun,0,300\n");
  EXPECT_EQ(total_of("villages.csv -o f.csv"), 900);
  EXPECT_TRUE(contains(read("f.csv"), "Alby"));
  ok("spanwise verify villages.csv f.csv");
  ok("printf 'Alby Bor\\nBor Cray\\nCray Dun\\n' | spanwise verify villages.csv -");
  ok("printf 'Alby Dun\\nBor Cray\\nCray Dun\\n' | spanwise verify villages.csv -");
  expect_error("printf 'Alby Cray\\nBor Cray\\nCray Dun\\n' | spanwise verify villages.csv -", 1,
               {"Alby"});
  write("laid.txt", "Alby Cray\n");
  EXPECT_EQ(total_of("villages.csv --existing laid.txt"), 600);
  expect_error("spanwise solve villages.csv --maximum", 1, {"only a minimum tree"});
}

// The distances were worked out by hand from TSPLIB's definitions.
TEST_F(Layers, TsplibHasItsOwnMetricsAndMatrices) {
  for (const auto& [type, points, total] :
       std::vector<std::tuple<std::string, std::string, double>>{
           {"EUC_2D", "1 0 0\n2 10 10\n", 14},
           {"CEIL_2D", "1 0 0\n2 10 10\n", 15},
           {"ATT", "1 0 0\n2 10 10\n", 5},
           {"MAN_2D", "1 0 0\n2 10 7\n", 17},
           {"MAX_3D", "1 0 0 0\n2 10 7 12\n", 12},
           {"GEO", "1 0 0\n2 0 1.30\n", 167}}) {
    write("t",
          fmt::format("NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n{}EOF\n",
                      type, points));
    EXPECT_EQ(total_of("t"), total) << type;
  }
  for (const auto& [order, numbers] : std::vector<std::pair<std::string, std::string>>{
           {"FULL_MATRIX", "0 1 8 9 1 0 7 2\n8 7 0 4 9 2 4 0"},
           {"UPPER_ROW", "1 8 9 7 2 4"},
           {"LOWER_ROW", "1 8 7 9 2 4"},
           {"UPPER_COL", "1 8 7 9 2 4"},
           {"LOWER_DIAG_ROW", "0 1 0 8 7 0 9 2 4 0"},
           {"LOWER_DIAG_COL", "0 1 8 9 0 7 2 0 4 0"}}) {
    write("t", fmt::format("NAME: t\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                           "{}\nEDGE_WEIGHT_SECTION\n{}\n",
                           order, numbers));
    EXPECT_EQ(shell("printf '1 2 1\\n2 4 2\\n3 4 4\\n' | spanwise verify t - --json").code, 0)
        << order;
  }
  expect_error("head -n 7 \"$SOURCE/tests/samples/five.tsp\" | spanwise solve -", 1,
               {"promises 5 points"});
}

TEST_F(Layers, CutForestsSayWhichTreeEachEdgeIsInAndVerify) {
  write("g.txt", "a b 1\nb c 9\nc d 2\na d 10\nd e 5\n");
  EXPECT_EQ(total_of("g.txt --trees 2 -o two.csv"), 8);
  EXPECT_EQ(read("two.csv"), "edge,source,target,weight,tree\n0,a,b,1,0\n2,c,d,2,1\n4,d,e,5,1\n");
  EXPECT_EQ(solve("g.txt --max-weight 4.5 --dirty none").number("trees"), 3);
  EXPECT_TRUE(
      contains(shell("spanwise solve g.txt --trees 2 --max-weight 2").err, "3 trees, and not 2"));
  ok("spanwise verify g.txt two.csv --trees 2 && spanwise verify g.txt two.csv --max-weight 8");
  for (const std::string limit : {"--trees 3", "--trees 1", "--max-weight 9", "--max-weight 4"})
    EXPECT_EQ(shell("spanwise verify g.txt two.csv " + limit).code, 1) << limit;
  expect_error("printf 'a b 1\\nb c 9\\nc d 2\\n' | spanwise verify g.txt - --trees 2", 1,
               {"'d' - 'e'"});
  expect_error("spanwise solve g.txt --trees 2 --maximum", 2, {"minimum"});
}

TEST_F(Layers, CuttingIsSciPysSingleLinkage) {
  if (shell("/usr/bin/python3 -c 'import scipy'").code != 0)
    GTEST_SKIP() << "SciPy is not installed; use tools/test.sh --all";
  EXPECT_EQ(ok("/usr/bin/python3 \"$SOURCE/tests/io/layer/single_linkage.py\""), "8 cuts agree\n");
}

TEST_F(Layers, WithoutGdalTheErrorNamesItsPackage) {
  const std::string without = "SPANWISE_GDAL=none spanwise solve ";
  ok(without + "ducts.geojson");
  expect_error(without + "ducts.geojson -o f.gpkg", 1, {"gdal-bin"});
  expect_error(without + "\"$SOURCE/tests/samples/layer-1/plan.fgb\"", 1,
               {"FlatGeobuf", "gdal-bin"});
  EXPECT_EQ(files(), std::vector<std::string>{"ducts.geojson"});
}

TEST_F(Layers, TheMapPansZoomsAndShowsAttributesAsText) {
  if (!installed("chromium")) GTEST_SKIP() << "Chromium is not installed; use tools/test.sh --all";
  ok("spanwise solve ducts.geojson -o map.html");
  write("probed.html", read("map.html") + R"(<script>
    const touch = (type, x, y) => canvas.dispatchEvent(new PointerEvent(type, {clientX: x, clientY: y}));
    const findings = [byId('total').textContent, byId('legend').children.length];
    const [firstZoom, firstScale] = [view.zoom, byId('scale').textContent];
    byId('in').click();
    canvas.dispatchEvent(new WheelEvent('wheel', {deltaY: -300}));
    findings.push(Math.round(view.zoom / firstZoom), byId('scale').textContent !== firstScale);
    const left = view.x;
    touch('pointerdown', 200, 200); touch('pointermove', 250, 200); touch('pointerup', 250, 200);
    findings.push(Math.round((left - view.x) * view.zoom), byId('details').hidden);
    byId('fit').click();
    const spur = [(110 / data.step - view.x) * view.zoom, (120 / data.step - view.y) * view.zoom];
    touch('pointerdown', ...spur); touch('pointerup', ...spur);
    findings.push(document.querySelectorAll('td')[3].textContent, document.querySelectorAll('img').length);
    while (!drawing.next().done);
    const inked = picture.sheet.getContext('2d').getImageData(spur[0] - 2, spur[1], 5, 1).data;
    findings.push(Math.min(...inked) < 150);
    document.body.dataset.findings = encodeURIComponent(findings.join('|'));
  </script>)");
  const Outcome outcome = in_chromium("probed.html");
  EXPECT_TRUE(
      contains(percent_decoded(outcome.out.substr(outcome.out.find("<body"), 400)),
               "340.0 m|4|4|true|50|true|</script><img src=x onerror=alert(1)> Köln|0|true"));
  EXPECT_FALSE(contains(outcome.err, "CONSOLE")) << outcome.err;
}

}  // namespace
}  // namespace spanwise::test
