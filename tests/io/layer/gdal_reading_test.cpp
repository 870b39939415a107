// Choosing among layers, what a layer holds, coordinate systems, and the limits of the writers.
#include <array>

#include "io/layer/ducts.hpp"

namespace spanwise::test {
namespace {

class GdalFiles : public Ducts {
 protected:
  void SetUp() override {
    if (!installed("ogr2ogr")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  }

  /// A layer of these geometries, in UTM.
  void add_layer(const std::string& file, const std::string& layer,
                 const std::vector<std::string>& shapes, const std::string& options = "") const {
    std::string rows = "WKT,note\n";
    for (const std::string& shape : shapes) rows += "\"" + shape + "\",a\n";
    write("rows.csv", rows);
    ok(fmt::format(
        "ogr2ogr -append -a_srs EPSG:25832 -oo KEEP_GEOM_COLUMNS=NO -nln {} {} {} rows.csv", layer,
        options, file));
  }

  void write_line(const std::string& file, const std::string& crs, const std::string& points,
                  const std::string& properties = "") const {
    write(file,
          fmt::format(R"({{"type":"FeatureCollection","crs":{{"type":"name","properties":)"
                      R"({{"name":"{}"}}}},"features":[{{"type":"Feature","properties":{{{}}},)"
                      R"("geometry":{{"type":"LineString","coordinates":[{}]}}}}]}})",
                      crs, properties, points));
  }

  Record record_of(const std::string& command) const {
    return parse_records("[" + ok("spanwise " + command + " --json") + "]").at(0);
  }
};

TEST_F(GdalFiles, EachRoleTakesItsLayerAndNamesItsOwnFlag) {
  add_layer("a.gpkg", "unused", {}, "-nlt LINESTRING");
  add_layer("a.gpkg", "street", {"LINESTRING (0 0,1000 0)"});
  add_layer("a.gpkg", "homes", {"POINT (100 10)", "POINT (400 10)"});
  EXPECT_EQ(record_of("connect a.gpkg --sites a.gpkg").number("total_weight"), 320);
  add_layer("a.gpkg", "shops", {"POINT (100 10)", "POINT (200 10)"});
  expect_error("spanwise connect a.gpkg --sites a.gpkg", 1, {"--sites-layer chooses"});
  EXPECT_EQ(record_of("connect a.gpkg --sites a.gpkg --sites-layer shops").number("total_weight"),
            120);
  add_layer("a.gpkg", "rails", {"LINESTRING (0 5,1000 5)"});
  for (const std::string flag : {"--existing ", "--dirty snapshot:"}) {
    const Outcome outcome = shell("spanwise solve ducts.geojson " + flag + "a.gpkg");
    EXPECT_TRUE(contains(outcome.err, "ogr2ogr"));
    EXPECT_FALSE(contains(outcome.err, "--layer"));
  }
}

TEST_F(GdalFiles, TheFoldersOfAKmzFileKeepTheirOwnAttributes) {
  const auto folder = [](std::string_view key, std::string_view points) {
    return fmt::format(
        "<Folder><name>{0}s</name><Placemark><ExtendedData><Data name='{0}'><value>yes</value>"
        "</Data></ExtendedData><LineString><coordinates>{1}</coordinates></LineString></Placemark>"
        "</Folder>",
        key, points);
  };
  write("doc.kml", "<kml><Document>" + folder("duct", "0,0 0.01,0") + "<Folder><name>in</name>" +
                       folder("pole", "0.01,0 0.03,0") + "</Folder></Document></kml>");
  ok("python3 -m zipfile -c plan.kmz doc.kml");
  constexpr double kHundredthOfADegree = 1111.9508;
  EXPECT_NEAR(total_of("plan.kmz --factor duct=yes:10 --factor pole=yes:2"),
              14 * kHundredthOfADegree, 0.01);
}

TEST_F(GdalFiles, AKeyIsAnAttributeThatOutputsKeepAndNeverAWeight) {
  ok("ogr2ogr fid.gpkg ducts.geojson; ogr2ogr -lco FID=cost cost.gpkg ducts.geojson");
  EXPECT_EQ(total_of("cost.gpkg"), 340);
  // The first feature gives two edges.
  ok("spanwise solve fid.gpkg -o f.gpkg -o f.shp -o f.fgb -o f.csv");
  EXPECT_TRUE(contains(read("f.csv"), ",fid\n"));
  for (const std::string file : {"f.gpkg", "f.shp", "f.fgb"})
    ok("spanwise verify fid.gpkg " + file);
}

TEST_F(GdalFiles, CollectionsAreReadAndArcsKeepTheirMiddlePoints) {
  add_layer("a.gpkg", "lines",
            {"GEOMETRYCOLLECTION (POINT (5 5),CIRCULARSTRING (-100 0,60 80,100 0))",
             "LINESTRING (60 80,120 160)"});
  const Record record = solve("a.gpkg");
  EXPECT_EQ(record.number("components"), 1);
  EXPECT_NEAR(record.number("total_weight"), 414.16, 0.1);  // Half a circle, and 100.
}

TEST_F(GdalFiles, HeightsTellAFlyoverFromAJunction) {
  const std::string road = "LINESTRING Z (0 0 0,50 0 0,100 0 0)";
  add_layer("level.gpkg", "roads", {road, "LINESTRING Z (50 -50 0,50 0 1,50 50 0)"}, "-dim XYZ");
  add_layer("over.gpkg", "roads", {road, "LINESTRING Z (50 -50 0,50 0 6,50 50 0)"}, "-dim XYZ");
  EXPECT_EQ(solve("level.gpkg").number("components"), 1);
  EXPECT_EQ(solve("over.gpkg").number("components"), 2);
}

TEST_F(GdalFiles, NoFileThatIsCutShortIsAccepted) {
  ok("for kind in fgb shp; do ogr2ogr -lco SPATIAL_INDEX=NO d.$kind ducts.geojson; done; "
     "ogr2ogr -t_srs EPSG:4326 -select '' d.gpx ducts.geojson");
  for (const auto& [cut, opened] :
       {std::pair("d.fgb", "d.fgb"), {"d.dbf", "d.shp"}, {"d.gpx", "d.gpx"}}) {
    ok(fmt::format("truncate -s -200 {}", cut));
    EXPECT_EQ(shell(fmt::format("spanwise solve {}", opened)).code, 1) << cut;
  }
  ok("ogr2ogr -limit 2 two.shp ducts.geojson; cp two.dbf d.dbf; "
     "python3 -m zipfile -c d.zip d.{shp,shx,dbf}");
  expect_error("spanwise solve d.shp", 1, {"d.dbf has 2 rows for 6 shapes"});
  expect_error("spanwise solve d.zip", 1, {"d.dbf has 2 rows for 6 shapes"});
}

// The expected places and the length are pyproj's.
TEST_F(GdalFiles, GeographicSystemsAreConvertedAndLayersKeepThem) {
  write_line("grads.geojson", "EPSG:4807", "[0,54],[0,54.01]");
  EXPECT_NEAR(total_of("grads.geojson -o f.geojson -o f.gpkg"), 1000.749, 0.001);
  EXPECT_TRUE(contains(read("f.geojson"), "[2.3365092,48.5999322]"));
  const std::string written =
      ok("ogr2ogr -f GeoJSON -lco COORDINATE_PRECISION=5 /vsistdout/ f.gpkg");
  EXPECT_TRUE(contains(written, "EPSG::4807"));
  EXPECT_TRUE(contains(written, "54.01 ]"));
  ok("spanwise verify grads.geojson f.geojson && spanwise verify grads.geojson f.gpkg");

  // The Tokyo datum lies some 450 m from WGS 84.
  write_line("tokyo.geojson", "EPSG:4301", "[139.7,35.6],[139.7,35.61]");
  ok("ogr2ogr -t_srs EPSG:4326 world.geojson tokyo.geojson");
  EXPECT_EQ(total_of("tokyo.geojson --existing world.geojson"), 0);
  ok("spanwise solve tokyo.geojson -o t.geojson -o t.graphml");
  EXPECT_EQ(total_of("world.geojson --existing t.geojson"), 0);
  EXPECT_EQ(total_of("world.geojson --existing t.graphml"), 0);
}

TEST_F(GdalFiles, TheGeoJsonOfAProjectedGraphIsExisting) {
  ok("spanwise solve ducts.geojson -o f.geojson");
  EXPECT_EQ(total_of("ducts.geojson --existing f.geojson"), 0);
}

TEST_F(GdalFiles, AnExistingFileThatNeedsAFlagGoesThroughConvert) {
  write_line("old.geojson", "EPSG:4326", "[500100,5200000],[500100,5200100]");
  expect_error("spanwise solve ducts.geojson --existing old.geojson", 1, {"spanwise convert"});
  ok("spanwise convert old.geojson --crs EPSG:25832 -o mended.geojson");
  EXPECT_EQ(total_of("ducts.geojson --existing mended.geojson"), 240);
}

TEST_F(GdalFiles, WithoutGdalOnlySystemsNearWgs84AreTakenForIt) {
  const std::string solving = "SPANWISE_GDAL=/nowhere spanwise solve ";
  for (const std::string crs : {"EPSG:4258", "EPSG:4326+5773", "+proj=longlat +datum=WGS84",
                                R"(GEOGCRS[\"ETRS89\",ID[\"EPSG\",4258]])"}) {
    write_line("a.geojson", crs, "[9,50],[9,50.01]");
    EXPECT_TRUE(contains(ok(solving + "a.geojson -o f.geojson --overwrite --json"), "1111.95"));
  }
  write_line("a.geojson", "EPSG:4807", "[0,54],[0,54.01]");
  expect_error(solving + "a.geojson", 1, {"GDAL"});
  write_line("a.geojson", "EPSG:4230", "[9,50],[9,50.01]");
  expect_error(solving + "a.geojson -o g.geojson", 1, {"GDAL"});
}

TEST_F(GdalFiles, AShapefileHoldsANumberTrulyOrRefusesIt) {
  for (const double weight : {1.5e30, -2.5e12, 1.25e-20}) {
    write_line("a.geojson", "EPSG:25832", "[0,0],[1,0]", fmt::format("\"weight\":{:e}", weight));
    ok("spanwise solve a.geojson -o f.shp --overwrite");
    EXPECT_DOUBLE_EQ(total_of("f.shp"), weight);
  }
  write_line("a.geojson", "EPSG:25832", "[0,0],[1,0]", "\"weight\":1e300");
  expect_error("spanwise solve a.geojson -o g.shp", 1, {"'weight'", ".gpkg"});
}

TEST_F(GdalFiles, AGeoPackageMayHaveAnyNameButNoPendingEdits) {
  for (const std::string name : {"'(1).gpkg'", "gpkg_plan.gpkg", "sqlite_plan.gpkg"}) {
    ok("spanwise solve ducts.geojson -o " + name);
    EXPECT_EQ(total_of(name), 340) << name;
  }
  write("gpkg_plan.gpkg-wal", "edits");
  expect_error("spanwise solve ducts.geojson -o gpkg_plan.gpkg --overwrite", 1,
               {"another program"});
}

using OtherProblems = Sandbox;

TEST_F(OtherProblems, AnStpFileThatPosesOneHasAForestButNoSteinerTree) {
  const auto write_stp = [&](const std::string& edges, const std::string& section) {
    write("a.stp", "SECTION Graph\nNodes 2\n" + edges + "END\nSECTION Terminals\nT 1\nT 2\nEND\n" +
                       section + "EOF\n");
  };
  const std::string edge = "Edges 1\nE 1 2 3\n";
  for (const auto& [edges, section, word] : std::vector<std::array<std::string, 3>>{
           {"Arcs 1\nA 1 2 3\n", "", "arcs"},
           {"HopLimit 4\n" + edge, "", "HopLimit"},
           {edge, "SECTION MaximumDegrees\nMD 1\nMD 1\nEND\n", "MaximumDegrees"},
           {edge, "SECTION NodeWeights\nNW 0\nNW 5\nEND\n", "NodeWeights"}}) {
    write_stp(edges, section);
    expect_error("spanwise connect a.stp", 1, {word, "another problem"});
    const Outcome forest = shell("spanwise solve a.stp");
    EXPECT_EQ(forest.code, 0);
    EXPECT_TRUE(contains(forest.err, word));
  }
  write_stp("Arcs 2\nA 1 2 3\nA 2 1 3\n",
            "SECTION NodeWeights\nNW 0\nNW 0\nEND\nSECTION Tree Decomposition\nb 1 1 2\nEND\n");
  const Outcome plain = shell("spanwise connect a.stp");
  EXPECT_EQ(plain.code, 0);
  EXPECT_FALSE(contains(plain.err, "warning"));
}

using ForeignFiles = Ducts;

TEST_F(ForeignFiles, AreRefusedByNameAsAGraphAndAsSites) {
  using namespace std::string_literals;
  for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
           {"999\r\nby a CAD program\r\n  0\r\nSECTION\r\n", "DXF"},
           {"AC1032\0\0\0\0\0\1"s, "DWG"},
           {"!table\n!version 300\n", "TAB"},
           {"Version 300\nCharset \"Neutral\"\nColumns 1\n", "MIF"},
           {"PAR1\x15\x04", "Parquet"},
           {"ARROW1\0\0"s, "Arrow"},
           {"\xd0\xcf\x11\xe0\xa1\xb1", "xlsx"}}) {
    write("file", bytes);
    expect_error("spanwise solve file", 1, {name, "not read"});
    expect_error("spanwise connect ducts.geojson --sites file", 1, {name, "not read"});
  }
}

}  // namespace
}  // namespace spanwise::test
