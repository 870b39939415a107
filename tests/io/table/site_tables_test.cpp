// Tables of sites and of points, as people write them.
#include "harness/sandbox.hpp"
#include "io/draft/column_names.hpp"
#include "io/draft/coordinate_text.hpp"
#include "io/sites/read_sites.hpp"

namespace spanwise::test {
namespace {

class SiteTables : public Sandbox {
 protected:
  SiteTables() {
    write("roads.csv", "from,to,weight\n1,2,1\n2,3,1\n\"#4\",3,1\n");
    write("nodes.csv", "id,x,y\n1,0,0\n2,1000,0\n3,2000,0\n");
    write("degrees.csv", "id,lon,lat\n1,0,0\n2,1,0\n3,2,0\n");
  }

  SiteList sites_in(std::string_view table, const SiteOptions& options = {},
                    const std::string& nodes = "nodes.csv") {
    ReadSettings settings;
    settings.coordinates = path(nodes);
    settings.needs.coordinates = true;
    warnings_.clear();
    const Observer observer{[&](std::string_view note) {
      if (note.starts_with("warning: ")) warnings_ += note;
    }};
    return read_sites(InputFile::of_bytes("sites", table, observer),
                      load_graph(path("roads.csv"), settings), options);
  }

  std::string warnings_;
};

TEST_F(SiteTables, CoordinatesGoByManyNamesAndNotations) {
  for (const std::string_view table :
       {"id,UTM_X,UTM_Y\n1,1500.5,20\n", "Nr;Hochwert;Rechtswert\n1;20;1.500,5\n",
        "name,xCoord,yCoord,2024\n#12,\"1,500.5\",20,3\n", "A list\n#,X (m),Y (m)\n1,1500.5,20\n",
        "# x and y are metres\n# name x y\na 1500.5 20\n", "name,xy\na,(1500.5 20)\n",
        "from,to,E,N\n1,2,1500.5,20\n", "name;WKT\n#1;POINT (1500.5 20)\n"}) {
    const SiteList list = sites_in(table);
    ASSERT_EQ(list.sites.size(), 1U) << table;
    EXPECT_EQ(list.sites[0].place, (Point{1500.5, 20})) << table;
    EXPECT_EQ(warnings_, "") << table;
  }
  EXPECT_EQ(sites_in("x,y,a,b\n1,2,3,4\n", {.sites_xy = "b,a"}).sites[0].place, (Point{4, 3}));
  EXPECT_FALSE(find_axes(std::vector<std::string>{"name_x", "name_y"}));
  EXPECT_FALSE(find_axes(std::vector<std::string>{"a_lon", "a_lat", "b_lon", "b_lat"}));
}

TEST_F(SiteTables, TheOrderInOneCellIsToldOrWarnedOf) {
  const Point place{-100.5, 40.25};
  for (const std::string_view table :
       {"gps\n\"40.25, -100.5\"\n", "gps\n\"-100.5,40.25\"\n", "n;lon_lat\na;-100,5 40,25\n",
        "n;position\na;100°30'W 40°15'N\n", "n;lat;lon\na;N 40 15 0;W 100 30 0\n"}) {
    EXPECT_EQ(sites_in(table, {}, "degrees.csv").sites[0].place, place) << table;
    EXPECT_EQ(warnings_, "") << table;
  }
  EXPECT_EQ(sites_in("gps\n\"47.5, 9.5\"\n", {}, "degrees.csv").sites[0].place, (Point{9.5, 47.5}));
  EXPECT_TRUE(contains(warnings_, "latitude and then longitude"));
  for (const std::string_view text : {"46°61'N", "-46°N", "46.5°30'", "9°Q", "12:30", "N"})
    EXPECT_FALSE(parse_angle(text)) << text;
}

TEST_F(SiteTables, DegreesInOtherLanguages) {
  for (const std::string_view table :
       {"n;Breite;Länge\na;40,2500;9,5000\n", "n;Geogr. Breite;Geogr. Länge\na;40,25;9,5\n",
        "n;Breite;Länge\na;\"40°15'0,0\"\"N\";\"9°30'0,0\"\"E\"\n",
        "n;Breite;Länge\na;40°15'N;9°30'O\n", "n;lat;lon\na;40°15' Nord;9°30' Est\n",
        "n;lat;lon\na;40°15'N;9°30'O\nb;40°N;1°W\n", "id,geom\n1,SRID=4326;POINT (9.5 40.25)\n"}) {
    EXPECT_EQ(sites_in(table, {}, "degrees.csv").sites[0].place, (Point{9.5, 40.25})) << table;
    EXPECT_EQ(warnings_, "") << table;
  }
  for (const std::string_view table :
       {"n;lat;lon\na;40°15'N;9°30' Ouest\n", "n;lat;lon\na;40°15'N;9°30'O\nb;40°N;1°E\n",
        "n;Coordonnées GPS\na;40,25, -9,5\n", "n;latitud;longitud\na;40°15'N;9°30'O\n"})
    EXPECT_EQ(sites_in(table, {}, "degrees.csv").sites[0].place, (Point{-9.5, 40.25})) << table;
  EXPECT_TRUE(contains(warnings_, "O was read as west"));
  // A trench's length and width place nothing.
  EXPECT_NE(sites_in("vertex;Länge;Breite\n2;12,5;0,8\n").sites[0].vertex, kNoVertex);
  EXPECT_TRUE(find_axes(std::vector<std::string>{"Y_WGS84", "X_WGS84"}).value().in_degrees);
  EXPECT_FALSE(
      find_axes(std::vector<std::string>{"UTM_X_WGS84", "UTM_Y_WGS84"}).value().in_degrees);
  EXPECT_FALSE(find_axes(std::vector<std::string>{"8725\"\"N\";\"9°51'22", "1443\"\"E\""}));
}

TEST_F(SiteTables, PrizesMayHaveOneCurrency) {
  const SiteList list = sites_in("vertex;p\n1;1.200,00 €\n2;€35\n");
  EXPECT_EQ(list.numbers("p", "prize"), (std::vector<std::optional<double>>{1200, 35}));
  EXPECT_THROW(sites_in("vertex;p\n1;5 €\n2;$35\n").numbers("p", "prize"), InputError);
}

TEST_F(SiteTables, KeepTheirColumnsAndLinesAndRefuseAmbiguousNumbers) {
  const SiteList list = sites_in("name;x;y;load\na;1;2;1.234,5\n\nb;;;1\nc;3;4;\n");
  EXPECT_TRUE(contains(warnings_, "sites:4"));
  EXPECT_EQ(list.lines, (std::vector<std::uint64_t>{2, 5}));
  EXPECT_EQ(names_in(list.columns), (std::vector<std::string>{"name", "load"}));
  EXPECT_EQ(list.numbers("load", "prize"), (std::vector<std::optional<double>>{1234.5, {}}));
  EXPECT_THROW(sites_in("x,y\n\"1,500\",20\n"), InputError);
  EXPECT_THROW(sites_in("x,y,p\n1,2,\"1,500\"\n").numbers("p", "prize"), InputError);
}

TEST_F(SiteTables, IdsBesideOtherColumnsAreWarnedOf) {
  EXPECT_EQ(sites_in("vertex,prize\n1,5\n#4,6\n").sites.size(), 2U);
  EXPECT_EQ(warnings_, "");
  EXPECT_EQ(sites_in("1\n# a remark\n#4\n").sites.size(), 2U);
  EXPECT_EQ(sites_in("id,address\n1,Mill Lane\n").sites.size(), 1U);
  EXPECT_TRUE(contains(warnings_, "vertices"));
}

TEST_F(SiteTables, ColumnsThatAreNotUsedAreWarnedOf) {
  write("points.csv", "x,y,z\n0,0,1\n3,4,9\n");
  write("edges.csv", "from,to,distance\na,b,4\n");
  for (const auto& [file, column] : {std::pair("points.csv", "'z'"), {"edges.csv", "'distance'"}}) {
    const std::string said = shell(std::string("spanwise solve ") + file).err;
    EXPECT_TRUE(contains(said, "warning: ") && contains(said, column)) << said;
  }
}

TEST_F(SiteTables, CapacitiesMayHaveATitleAndMoreColumns) {
  write("g.csv", "from,to,owner\na,b,red\nb,c,red\nc,d,blue\nd,e,blue\n");
  const std::string command =
      "intersect g.csv --first graphic --second attribute:name=owner,caps=caps";
  for (const std::string_view table :
       {"red 1.0\nblue 2\n", "Limits, June\n\nowner;capacity\nred;1,0\nblue;2\nTotal;3\n",
        "year,cap,owner\n2024,1,red\n2024,2,blue\n", "Our limits\nred,1\nblue,2\n"}) {
    write("caps", table);
    EXPECT_EQ(Record::from_json(ok("spanwise " + command + " --json"), command).number("size"), 3)
        << table;
  }
  for (const std::string_view table : {"red,1.5\nblue,2\n", "red;1.000\nblue;2\n"}) {
    write("caps", table);
    expect_error("spanwise " + command, 1, {"caps:1"});
  }
}

}  // namespace
}  // namespace spanwise::test
