// The formats and coordinate systems that go through GDAL.
#include "io/layer/ducts.hpp"

namespace spanwise::test {
namespace {

class WithGdal : public Ducts {
 protected:
  void SetUp() override {
    if (!installed("ogr2ogr")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  }
};

TEST_F(WithGdal, EveryFormatGivesTheSameForest) {
  ok("for kind in shp gpkg fgb; do ogr2ogr ducts.$kind ducts.geojson; done; python3 -m zipfile -c "
     "ducts.zip ducts.{shp,shx,dbf,prj}; "
     "ogr2ogr -f CSV -lco GEOMETRY=AS_WKT ducts.csv ducts.geojson; "
     "ogr2ogr -oo GEOM_POSSIBLE_NAMES=none -sql 'select WKT as shape, surface from ducts' -nlt "
     "NONE ducts.xlsx ducts.csv; gzip -k ducts.gpkg");
  for (const std::string file : {"ducts.shp", "ducts.gpkg", "ducts.fgb", "ducts.zip", "ducts.xlsx",
                                 "ducts.gpkg.gz", "- < ducts.fgb"})
    EXPECT_NEAR(total_of(file + " --factor surface=asphalt:3"), 540, 1e-6) << file;
  // UTM's scale and the sphere each differ from the ground by a little.
  ok("ogr2ogr -t_srs EPSG:4326 ducts.kml ducts.geojson");
  EXPECT_NEAR(total_of("ducts.kml"), 340, 1);
  EXPECT_NEAR(total_of("ducts.kml --reproject EPSG:25832"), 340, 1e-4);
  EXPECT_NEAR(total_of("ducts.shp --reproject EPSG:4326"), total_of("ducts.kml"), 1e-4);
  EXPECT_EQ(total_of("ducts.shp --existing ducts.kml"), 0);
}

TEST_F(WithGdal, OfSeveralLayersTheOneWithLinesIsTaken) {
  write("huts.csv", "WKT,beds\nPOINT (0 0),4\nPOINT (300 400),6\n");
  ok("ogr2ogr all.gpkg huts.csv && ogr2ogr -update all.gpkg ducts.geojson");
  EXPECT_EQ(total_of("all.gpkg"), 340);
  EXPECT_EQ(total_of("all.gpkg --layer huts"), 500);
  expect_error("ogr2ogr -update -nln more all.gpkg ducts.geojson; spanwise solve all.gpkg", 1,
               {"--layer", "'more' (lines)", "'huts' (points)"});
}

TEST_F(WithGdal, AShapefileThatIsNotWholeSaysWhatItLacks) {
  ok("ogr2ogr d.shp ducts.geojson; rm d.prj");
  EXPECT_TRUE(contains(shell("spanwise solve d.shp").err, ".prj"));
  expect_error("spanwise solve d.shp -o f.geojson", 1, {"--crs"});
  ok("spanwise solve d.shp --crs EPSG:25832 -o f.geojson && grep -q '\\[9,46.95' f.geojson");
  expect_error("spanwise solve d.shp --crs EPSG:999999", 2, {"no coordinate system"});
  expect_error("truncate -s -40 d.shp; spanwise solve d.shp", 1, {"layer 'd'", "cut short"});
  expect_error("rm d.shx; spanwise solve d.shp", 1, {".shx"});
}

// Opening the pipe would block, and the command would run out of time.
TEST_F(WithGdal, NothingThatAFileNamesIsOpened) {
  ok("mkfifo trap.wkt trap.csv trap.kml");
  const std::string solving = "timeout 20 spanwise solve ";
  write("v.gpkg",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name='trap'><SrcDataSource>trap.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
  expect_error(solving + "v.gpkg", 1, {"XML"});
  expect_error("python3 -m zipfile -c v.zip v.gpkg; " + solving + "v.zip", 1,
               {"cannot open this as a GeoPackage"});
  expect_error(
      "sed s/EPSG:25832/trap.wkt/ ducts.geojson > c.geojson; " + solving + "c.geojson -o f.geojson",
      1, {"trap.wkt"});
  write("link.kml",
        "<kml><Document><NetworkLink><Link><href>trap.kml</href></Link></"
        "NetworkLink><Placemark><styleUrl>trap.kml#s</styleUrl>"
        "<LineString><coordinates>0,0 1,0</coordinates></LineString></Placemark></Document></kml>");
  ok(solving + "link.kml");
}

TEST_F(WithGdal, OutputsReadBackAsAGraphAsASnapshotAndForVerify) {
  ok("spanwise solve ducts.geojson -o f.gpkg -o f.fgb -o f.shp -o f.geojson -o f.graphml");
  EXPECT_EQ(ok("echo f.*"), "f.cpg f.dbf f.fgb f.geojson f.gpkg f.graphml f.prj f.shp f.shx\n");
  const std::string stored = "\"$SOURCE\"/tests/samples/layer-1/plan.";
  for (const std::string& file :
       std::vector<std::string>{"f.gpkg", "f.fgb", "f.shp", "f.geojson", "f.graphml",
                                stored + "gpkg", stored + "fgb", stored + "shp"}) {
    EXPECT_EQ(total_of(file), 340) << file;
    ok("spanwise verify ducts.geojson " + file);
    const Record record = solve("ducts.geojson --join points --dirty snapshot:" + file);
    EXPECT_EQ(record.number("additions") + record.number("removals"), 0) << file;
  }
  // The older system's file must not stay beside a Shapefile that has none.
  write("bare.csv", "WKT\n\"LINESTRING (0 0, 300 400)\"\n");
  ok("spanwise solve bare.csv -o f.shp --overwrite && test ! -e f.prj");
  expect_error("touch g.dbf; spanwise solve bare.csv -o g.shp", 1, {"g.dbf", "--overwrite"});
}

TEST_F(WithGdal, GeoPandasReadsEachOutputWithItsSystemAndTypes) {
  if (shell("/usr/bin/python3 -c 'import geopandas'").code != 0)
    GTEST_SKIP() << "GeoPandas is not installed; use tools/test.sh --all";
  ok("ogr2ogr ducts.gpkg ducts.geojson && spanwise solve ducts.gpkg -o f.gpkg -o f.fgb -o f.shp -o "
     "f.geojson");
  write("check.py", R"(import geopandas
for kind in 'gpkg', 'fgb', 'shp', 'geojson':
    frame = geopandas.read_file('f.' + kind)
    kinds = ''.join(frame[name].dtype.kind for name in ('weight', 'fibres', 'depth', 'lit', 'code'))
    print(frame.crs.to_epsg(), kinds, round(frame.to_crs(25832).length.sum()), frame.code[0], max(frame.surface, key=len)[-4:])
)");
  // A Shapefile has no booleans in this GDAL, and has them in later ones.
  EXPECT_EQ(ok("/usr/bin/python3 -X utf8 check.py | sed 3s/fifbO/fifiO/"),
            "25832 fifbO 340 007 Köln\n25832 fifbO 340 007 Köln\n25832 fifiO 340 007 Köln\n4326 "
            "fifbO 340 007 Köln\n");
}

TEST_F(WithGdal, PostGisGivesLayersAndTablesAndKeepsItsPasswordOutOfTheRecord) {
  if (shell("ls /usr/share/postgresql/*/extension/postgis.control").code != 0)
    GTEST_SKIP() << "PostGIS is not installed; use tools/test.sh --all";
  write("steps.sh", R"(set -e
ogr2ogr -f PostgreSQL PG:dbname=postgres ducts.geojson -nln ducts
psql -qc 'CREATE TABLE ways (source int, target int, cost float, reverse_cost float); INSERT INTO ways VALUES (1, 2, -1, 4), (2, 3, 2, 2)'
spanwise solve 'PG:dbname=postgres password=sesame' --json > layer.json
spanwise solve "postgresql://tester:sesame@127.0.0.1:$PGPORT/postgres" --layer ways --json > table.json
spanwise solve "postgres://tester:sesame@127.0.0.1:$PGPORT/postgres" --layer ways
spanwise solve 'PG:dbname=nowhere password=sesame' 2> error.txt || true
)");
  ok("\"$SOURCE/tests/io/layer/with_postgres.sh\" 'bash steps.sh'");
  EXPECT_TRUE(contains(read("layer.json"), "\"total_weight\": 340"));
  EXPECT_TRUE(contains(read("table.json"), "\"total_weight\": 6"));
  EXPECT_TRUE(contains(read("error.txt"), "nowhere"));
  EXPECT_FALSE(contains(read("layer.json") + read("table.json") + read("error.txt"), "sesame"));
}

}  // namespace
}  // namespace spanwise::test
