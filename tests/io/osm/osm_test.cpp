#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

// Node i lies on the equator, i thousandths of a degree east.
class Osm : public Sandbox {
 protected:
  static constexpr double kStep = 111.1950837;

  static std::string way(int id, const std::vector<int>& nodes, std::string_view tags,
                         std::string_view marks = "") {
    std::string xml = fmt::format("<way id='{}' {}>", id, marks);
    for (const int node : nodes) xml += fmt::format("<nd ref='{}'/>", node);
    for (const std::string_view tag : words_of(tags)) {
      xml += fmt::format("<tag k='{}' v='{}'/>", split(tag, '=')[0], split(tag, '=')[1]);
    }
    return xml + "</way>\n";
  }
  void write_map(const std::string& body) const {
    std::string xml = "<?xml version='1.0'?>\n<osm version='0.6'>\n" + body;
    for (int node = 9; node >= 1; --node)
      xml += fmt::format("<node id='{0}' lat='0' lon='0.00{0}'/>\n", node);
    write("map.osm", xml + "</osm>\n");
  }
};

TEST_F(Osm, EachNetworkTakesItsOwnWays) {
  for (const auto& [tags, networks] : std::vector<std::pair<std::string, std::string>>{
           {"highway=residential", "drive all walk bike"},
           {"highway=motorway_link", "drive all"},
           {"highway=footway", "all walk"},
           {"highway=cycleway", "all bike"},
           {"highway=primary access=no motorcar=yes foot=no", "drive all bike"},
           {"highway=primary access=private", "all"},
           {"highway=primary sidewalk=separate vehicle=no", "all bike"},
           {"highway=residential area=yes", ""},
           {"highway=construction", ""},
           {"highway=proposed;path", "all"},
           {"highway=footway;steps", "all walk"},
           {"highway=snowmobile", "all"},
           {"building=yes", ""}}) {
    write_map(way(1, {1, 2}, tags));
    for (const std::string network : {"drive", "all", "walk", "bike"}) {
      EXPECT_EQ(solve("map.osm --network " + network).number("edges"),
                networks.find(network) != std::string::npos)
          << tags << " " << network;
    }
  }
}

TEST_F(Osm, ARoadThatWasOnlySplitStillMatchesItsSnapshot) {
  write_map(way(1, {1, 2, 3, 4, 5}, "highway=primary"));
  ok("mv map.osm old.osm");
  write_map(way(1, {1, 2, 3, 4, 5}, "highway=primary") + way(2, {2, 7}, "highway=primary") +
            way(3, {4, 8}, "highway=primary"));
  EXPECT_EQ(solve("map.osm --dirty snapshot:old.osm").number("dirty_rank"), 3);
  EXPECT_EQ(solve("map.osm --dirty snapshot:old.osm,match=id").number("dirty_rank"), 0);
}

TEST_F(Osm, PbfInEveryDialectIsTheGraphOfItsXml) {
  if (!installed("osmium")) GTEST_SKIP() << "osmium is not installed";
  write_map(way(7, {1, 2, 3, 4}, "highway=primary") + way(8, {3, 6}, "highway=residential") +
            way(9, {5, 6}, "building=yes"));
  ok("spanwise convert map.osm xml.geojson && osmium sort map.osm -o sorted.osm");
  for (const std::string make :
       {"cat -f pbf", "cat -f pbf,pbf_dense_nodes=false", "cat -f pbf,pbf_compression=none",
        "cat -f pbf,pbf_compression=lz4", "add-locations-to-ways -f pbf"}) {
    ok("osmium " + make +
       " sorted.osm -O -o m.pbf && gzip < m.pbf | "
       "spanwise convert - pbf.geojson --overwrite && cmp xml.geojson pbf.geojson");
  }
  expect_error("head -c -5 m.pbf > cut.pbf; spanwise solve cut.pbf", 1, {"cut short"});
  expect_error("osmium cat sorted.osm -o m.osh.pbf; spanwise solve m.osh.pbf", 1, {"history"});
}

TEST_F(Osm, RoadsAreCutAtJunctionsAndKeepTheirWayClassAndShape) {
  write_map(way(7, {1, 2, 2, 3, 4}, "highway=primary") + way(8, {3, 6}, "highway=residential") +
            way(8, {3, 6}, "highway=residential") +
            way(9, {2, 9}, "highway=primary", "action='delete' visible='true'") +
            way(10, {6, 7, 8, 6}, "highway=road"));
  const Record record = solve("map.osm -o f.geojson");
  EXPECT_EQ(record.number("vertices"), 4);
  EXPECT_EQ(record.number("edges"), 3);
  EXPECT_NEAR(record.number("total_weight"), 6 * kStep, 1e-5);
  EXPECT_TRUE(contains(
      read("f.geojson"),
      R"("way":"7","highway":"primary"},"geometry":{"type":"LineString","coordinates":[[0.001,0],[0.002,0],[0.003,0]]})"));
  EXPECT_EQ(solve("map.osm --dirty sparse:class=secondary,outside=reject").number("dirty_rank"), 2);
}

TEST_F(Osm, EveryEncodingOfOneMapIsOneGraph) {
  ok("spanwise convert \"$SOURCE/tests/samples/lane/lane.osm\" xml.geojson");
  EXPECT_TRUE(contains(read("xml.geojson"), "[[0,0],[0.001,0],[0.002,0]]"));
  for (const std::string suffix : {"opl", "json", "o5m", "pbf"}) {
    for (const std::string way_in : {"spanwise convert $f", "gzip < $f | spanwise convert -"}) {
      ok("f=\"$SOURCE/tests/samples/lane/lane." + suffix + "\"; " + way_in +
         " other.geojson --overwrite && cmp xml.geojson other.geojson");
    }
    if (suffix == "opl") continue;  // Like an edge list, it has no end mark.
    expect_error(
        "head -c -22 \"$SOURCE/tests/samples/lane/lane." + suffix + "\" | spanwise solve -", 1,
        {"cut short"});
  }
}

TEST_F(Osm, ALaterCopyThatIsNoRoadEndsARoadInPbfToo) {
  if (!installed("osmium")) GTEST_SKIP() << "osmium-tool is not installed; use tools/test.sh --all";
  write_map(way(1, {1, 2}, "highway=road") + way(2, {2, 3}, "highway=road") +
            way(2, {2, 3}, "highway=construction"));
  ok("osmium cat map.osm -o map.pbf");
  EXPECT_EQ(solve("map.pbf").number("edges"), 1);
  write_map(way(1, {1, 2}, "name=x power=line"));
  EXPECT_TRUE(contains(shell("osmium cat map.osm -f pbf | spanwise solve -").err,
                       "1 way with 'power=line'"));
}

TEST_F(Osm, IsReadCompressedAndFromAPipe) {
  write_map(way(1, {1, 2, 3}, "highway=road"));
  for (const std::string packer : {"cat", "gzip", "bzip2", "xz", "zstd"}) {
    EXPECT_TRUE(contains(ok(packer + " < map.osm | spanwise solve -"), "222.3902")) << packer;
  }
  expect_error("head -c 200 map.osm > cut.osm; spanwise solve cut.osm", 1,
               {"cut.osm:", "cut short"});
  write_map("<remark>runtime error: Query timed out</remark>");
  expect_error("spanwise solve map.osm", 1, {"Overpass did not finish"});
}

TEST_F(Osm, PbfGivesWhatXmlGivesAndIsRefusedWhenCutShort) {
  if (!installed("osmium")) GTEST_SKIP() << "osmium-tool is not installed; use tools/test.sh --all";
  write_map(way(1, {1, 2, 3}, "highway=road") + way(2, {2, 5}, "highway=road"));
  for (const std::string packing : {"zlib", "lz4", "none"}) {
    ok("osmium cat map.osm -O -o map.pbf -f pbf,pbf_compression=" + packing);
    EXPECT_NEAR(solve("map.pbf").number("total_weight"), 5 * kStep, 1e-5);
    expect_error("head -c -9 map.pbf > cut.pbf; spanwise solve cut.pbf", 1,
                 {"cut.pbf", "cut short"});
  }
}

}  // namespace
}  // namespace spanwise::test
