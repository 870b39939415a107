#include "io/sites/osm_sites.hpp"

#include <map>

#include "harness/sandbox.hpp"
#include "support/text/text.hpp"

namespace spanwise::test {
namespace {

// Node 1XY lies X thousandths of a degree east and Y north. Places are compared in that unit.
class OsmSites : public Sandbox {
 protected:
  using Places = std::map<std::string, Point>;

  // `objects` is OPL. A street comes before them.
  void write_opl(const std::string& objects) const {
    std::string nodes;
    for (int east = 0; east < 10; ++east) {
      for (int north = 0; north < 10; ++north)
        nodes += fmt::format("n1{0}{1} x0.00{0} y0.00{1}\n", east, north);
    }
    write("map.opl", nodes + "w99 Thighway=residential Nn100,n190\n" + objects);
  }

  SiteList sites_of(const std::string& file, const SiteOptions& options,
                    const ReadSettings& settings = {}) {
    notes_.clear();
    const Observer listener{[this](std::string_view note) { notes_.append(note) += '\n'; }};
    return read_osm_sites(load_graph(file.starts_with('/') ? file : path(file), settings), options,
                          listener);
  }

  static SiteOptions asking(const std::string& sites) {
    SiteOptions options;
    options.sites = sites;
    return options;
  }

  void expect_places(const std::string& file, const std::string& sites, const Places& expected) {
    SCOPED_TRACE(file + " " + sites);
    const SiteList list = sites_of(file, asking(sites));
    EXPECT_EQ(list.sites.size(), expected.size());
    for (const ChosenSite& site : list.sites) {
      ASSERT_TRUE(expected.contains(site.name)) << site.name;
      EXPECT_NEAR(site.place.longitude * 1000, expected.at(site.name).longitude, 1e-6) << site.name;
      EXPECT_NEAR(site.place.latitude * 1000, expected.at(site.name).latitude, 1e-6) << site.name;
    }
  }

  std::string notes_;
};

// A square of 6 by 6 round (3, 3), less one of 2 by 2 round (2, 2): (36 * 3 - 4 * 2) / 32.
constexpr Point kCourtyardCentre{3.125, 3.125};

TEST_F(OsmSites, EachKindOfObjectHasItsPlaceInEachFormat) {
  write_opl(
      "n1 Tbuilding=hut x0.008 y0.007\n"
      "n2 Tbuilding=no x0.008 y0.008\n"
      "w1 Tbuilding=house Nn100,n110,n130,n103,n100\n"  // A triangle with a needless node.
      "w2 Tbuilding=wall Nn100,n101,n108\n"
      "w3 Tbuilding=yes Nn100,n160\n"
      "w4 Nn106,n166,n160\n"
      "w5 Nn100,n106\n"
      "w6 Tbuilding=shed Nn111,n131,n133,n113,n111\n"
      "r1 Ttype=multipolygon,building=school Mw4@outer,w6@inner,n155@label,w3@outer,w5@outer\n");
  const Places expected{{"node/1", {8, 7}},
                        {"way/1", {1, 1}},
                        {"way/2", {0, 4}},
                        {"way/6", {2, 2}},
                        {"relation/1", kCourtyardCentre}};
  expect_places("map.opl", "osm:building", expected);
  EXPECT_EQ(notes_, "");
  expect_places("map.opl", "osm:building=no,house", {{"node/2", {8, 8}}, {"way/1", {1, 1}}});
  if (!installed("osmium")) GTEST_SKIP() << "osmium is not installed";
  ok("osmium sort map.opl -o map.osm && osmium cat map.osm -o map.pbf && "
     "osmium cat map.osm -o plain.pbf -f pbf,pbf_dense_nodes=false && "
     "osmium add-locations-to-ways map.osm -o located.pbf");
  for (const char* file : {"map.osm", "map.pbf", "plain.pbf", "located.pbf"})
    expect_places(file, "osm:building", expected);
}

TEST_F(OsmSites, O5mGivesWhatPbfDoes) {
  const SiteList o5m =
      sites_of(SPANWISE_SOURCE_DIR "/tests/samples/lane/lane.o5m", asking("osm:highway"));
  const SiteList pbf =
      sites_of(SPANWISE_SOURCE_DIR "/tests/samples/lane/lane.pbf", asking("osm:highway"));
  EXPECT_EQ(names_in(o5m.sites), names_in(pbf.sites));
  EXPECT_TRUE(o5m.sites.at(0).place == pbf.sites.at(0).place);
}

TEST_F(OsmSites, OverpassGivesOutlinesWithoutTheirNodes) {
  write("map.json", R"({"elements": [
    {"type": "way", "id": 9, "nodes": [1, 2], "tags": {"highway": "primary"},
     "geometry": [{"lat": 0, "lon": 0}, {"lat": 0, "lon": 0.009}]},
    {"type": "node", "id": 7, "lat": 0.002, "lon": 0.001, "tags": {"shop": "books;tea"}},
    {"type": "node", "id": 7, "lat": 0.002, "lon": 0.001},
    {"type": "relation", "id": 1, "tags": {"type": "multipolygon", "shop": "tea"}, "members": [
      {"type": "node", "ref": 7, "role": ""},
      {"type": "way", "ref": 5, "role": "outer", "geometry": [{"lat": 0, "lon": 0},
        {"lat": 0.003, "lon": 0}, {"lat": 0, "lon": 0.006}, {"lat": 0, "lon": 0}]}]}]})");
  write("map.osm",
        R"(<osm><way id="9"><nd ref="1" lat="0" lon="0"/><nd ref="2" lat="0" lon="0.009"/>
    <tag k="highway" v="primary"/></way>
    <node id="7" lat="0.002" lon="0.001"><tag k="shop" v="books;tea"/></node>
    <relation id="1"><member type="way" ref="5" role="outer"><nd lat="0" lon="0"/>
      <nd lat="0.003" lon="0"/><nd lat="0" lon="0.006"/><nd lat="0" lon="0"/></member>
      <tag k="type" v="multipolygon"/><tag k="shop" v="tea"/></relation></osm>)");
  for (const char* file : {"map.json", "map.osm"}) {
    expect_places(file, "osm:shop=tea", {{"node/7", {1, 2}}, {"relation/1", {2, 1}}});
    EXPECT_EQ(notes_, "");
  }
}

TEST_F(OsmSites, TheLastCopyCountsAndWhatIsMissingIsTold) {
  write_opl(
      "w1 Tbuilding=yes Nn100,n102\nw1 Tbuilding=yes Nn100,n104\nw1 Nn100,n104\n"
      "w2 Tbuilding=yes Nn100,n102\nw2 Tlanduse=grass Nn100,n102\n"
      "w3 Tbuilding=yes Nn7,n100,n130,n103,n7\n"
      "w4 Tbuilding=yes Nn7,n8,n9,n7\n"
      "w5 dD Tbuilding=yes Nn100,n102\n"
      "w6 Nn100,n160,n106\n"
      "r1 Ttype=multipolygon,building=yes Mw6@outer,w77@outer\n"
      "r2 Ttype=site,building=yes Mw1@\n");
  expect_places("map.opl", "osm:building",
                {{"way/1", {0, 2}}, {"way/3", {1, 1}}, {"relation/1", {2, 2}}});
  for (const char* words : {"2 objects with an incomplete outline",
                            "1 object without any node in the file, and left out: way/4",
                            "deleted, and left out: way/5", "multipolygon: relation/2"})
    EXPECT_TRUE(contains(notes_, words));
}

TEST_F(OsmSites, TagsBecomeColumnsAndAMissingDemandIsOne) {
  write_opl(
      "n1 Tbuilding=flats,building:flats=12,name=Tower,addr:street=Quay,rent=1.250 x0.001 y0.001\n"
      "n2 Tbuilding=house x0.002 y0.001\n");
  SiteOptions options = asking("osm:building");
  options.demand = "building:flats";
  options.prize = "rent";
  const SiteList list = sites_of("map.opl", options);
  using Numbers = std::vector<std::optional<double>>;
  EXPECT_EQ(list.numbers("building:flats", "demand"), (Numbers{12, 1}));
  EXPECT_EQ(list.numbers("rent", "prize"), (Numbers{1.25, std::nullopt}));
  EXPECT_EQ(find_attribute(list.columns, "building")->values[1], "house");
  EXPECT_EQ(find_attribute(list.columns, "addr:street")->values[0], "Quay");
  EXPECT_TRUE(contains(notes_, "missing on 1 of 2 sites; each such site counts as 1"));
  ok("spanwise connect map.opl --sites osm:building --root Tower");
}

TEST_F(OsmSites, PointsFollowAReprojectedGraph) {
  if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  write_opl("n1 Tbuilding=hut x0.008 y0\n");
  ReadSettings settings;
  settings.reproject = "EPSG:3857";
  // Along the equator, a degree of this projection is 6,378,137 m times pi / 180.
  EXPECT_NEAR(sites_of("map.opl", asking("osm:building"), settings).sites.at(0).place.longitude,
              0.008 * 111'319.4908, 1e-3);
}

TEST_F(OsmSites, WhatCannotWorkSaysWhy) {
  write_opl("n1 Tbuilding=hut x0.008 y0.001\n");
  const std::string connect = "spanwise connect map.opl --sites ";
  expect_error(connect + "osm:shop", 1, {"map.opl", "no node, way or multipolygon", "osm:shop"});
  expect_error(connect + "osm:building --prize rent", 1, {"none of the sites has the tag"});
  for (const char* sites : {"osm:", "osm:building=", "osm:shop=tea,building=hut"})
    expect_error(connect + sites, 2, {"one key"});
  expect_error("cat map.opl | spanwise connect - --sites osm:building", 1, {"standard input"});
  expect_error("spanwise connect $SOURCE/datasets/examples/town.gr --sites osm:building", 1,
               {"not read from an OpenStreetMap file"});
}

TEST_F(OsmSites, ABatchNeedsNoFileOfSites) {
  write_opl("n1 Tbuilding=hut x0.008 y0.001\nn2 Tbuilding=hut x0.002 y0.001\n");
  write("plan.toml", "graphs = 'map.opl'\ncommand = 'connect'\nsites = 'osm:building'\n");
  EXPECT_TRUE(contains(ok("spanwise batch plan.toml -o out"), "1 run now"));
}

TEST_F(OsmSites, OnlyTheInventedTownGoesWithoutCredit) {
  for (const std::string file : {"town.osm.pbf", "town.osm.bz2"})
    EXPECT_EQ(load_graph(SPANWISE_SOURCE_DIR "/datasets/examples/" + file).provenance.credit, "");
  EXPECT_EQ(load_graph(SPANWISE_SOURCE_DIR "/tests/cases/clipped.osm").provenance.credit,
            kOsmCredit);
}

// The figures are those of `osmium export`, with Shapely's centroids.
TEST_F(OsmSites, RealDataHasEveryBuildingOfLiechtenstein) {
  if (data_folder().empty()) GTEST_SKIP() << "SPANWISE_DATA does not name a folder of real graphs";
  const std::string file = data_folder() + "/osm/liechtenstein-2026-03-29.osm.pbf";
  EXPECT_EQ(load_graph(file).provenance.credit, kOsmCredit);
  const SiteList list = sites_of(file, asking("osm:building"));
  Point sum{0, 0};
  for (const ChosenSite& site : list.sites)
    sum = {sum.longitude + site.place.longitude, sum.latitude + site.place.latitude};
  EXPECT_EQ(list.sites.size(), 17849U);
  EXPECT_NEAR(sum.longitude, 170063.3076011, 1e-5);
  EXPECT_NEAR(sum.latitude, 841803.3972301, 1e-5);
}

}  // namespace
}  // namespace spanwise::test
