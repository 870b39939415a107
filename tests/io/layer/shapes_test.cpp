// Geometries in each of their spellings, and what becomes of their heights and parts.
#include <numbers>

#include "io/layer/ducts.hpp"
#include "io/layer/shape_text.hpp"

namespace spanwise::test {
namespace {

using Geometries = Ducts;

Shape shape_of_text(std::string_view text) {
  Shape shape;
  EXPECT_TRUE(parse_wkt(text, shape)) << text;
  return shape;
}

// Shapely wrote these: a line from (0 0 1) to (3 4 2).
constexpr std::string_view kEwkbLine =
    "01020000A0E86400000200000000000000000000000000000000000000000000000000F03F0000000000000840"
    "00000000000010400000000000000040";
constexpr std::string_view kBigEndianIsoLine =
    "00000003EA00000002000000000000000000000000000000003FF0000000000000400800000000000040100000"
    "000000004000000000000000";
// A line from (3 4) to (3 14), a point, and a polygon.
constexpr std::string_view kWkbCollection =
    "0107000000030000000101000000000000000000f03f000000000000f03f010200000002000000000000000000"
    "0840000000000000104000000000000008400000000000002c4001030000000100000004000000000000000000"
    "00000000000000000000000000000000f03f00000000000000000000000000000000000000000000f03f000000"
    "00000000000000000000000000";

TEST(ShapeText, EverySpellingOfALineGivesItsPointsAndHeights) {
  for (const std::string_view text : std::initializer_list<std::string_view>{
           "LINESTRING Z (0 0 1, 3 4 2)", "srid=25832;linestring(0 0 1,+3 4e0 2)",
           "LINESTRINGZM(0 0 1 9,3 4 2 9)", "COMPOUNDCURVE Z ((0 0 1,3 4 2))",
           "MULTICURVE (EMPTY, LINESTRING (0 0 1,3 4 2))",
           "GEOMETRYCOLLECTION (POINT (9 9), GEOMETRYCOLLECTION (LINESTRING Z (0 0 1,3 4 2)))",
           kEwkbLine, kBigEndianIsoLine}) {
    const Shape shape = shape_of_text(text);
    EXPECT_EQ(kind_of_wkt(text), Shape::Kind::lines) << text;
    EXPECT_EQ(shape.points, (std::vector<Point>{{0, 0}, {3, 4}})) << text;
    EXPECT_EQ(shape.heights, (std::vector<double>{1, 2})) << text;
  }
  EXPECT_TRUE(shape_of_text("LINESTRING M (0 0 1, 3 4 2)").heights.empty());
  EXPECT_EQ(srid_of_wkt(kEwkbLine), "25832");
  EXPECT_EQ(shape_of_text("MULTIPOINT (1 2, (3 4), EMPTY)").points.size(), 2U);
}

TEST(ShapeText, CutTextIsRefused) {
  Shape shape;
  for (const std::string_view whole : std::initializer_list<std::string_view>{
           kEwkbLine, kWkbCollection, "MULTICURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,3 0))"}) {
    for (std::size_t size = 0; size < whole.size(); ++size)
      EXPECT_FALSE(parse_wkt(whole.substr(0, size), shape)) << whole.substr(0, size);
  }
  EXPECT_FALSE(parse_wkt("CIRCULARSTRING (0 0,1 1,2 0,3 3)", shape));
}

TEST(ShapeText, ArcsHaveTheLengthsOfTheirCircles) {
  constexpr double kPi = std::numbers::pi;
  for (const auto& [text, length] : std::vector<std::pair<std::string, double>>{
           {"CIRCULARSTRING (0 0,50 50,100 0)", 50 * kPi},
           {"CIRCULARSTRING (5 0,0 -5,0 5)", 7.5 * kPi},
           {"CIRCULARSTRING (5 0,4 3,0 -5)", 7.5 * kPi},
           {"CIRCULARSTRING (0 0,10 0,0 0)", 10 * kPi},
           {"CIRCULARSTRING (0 0,1 1,3 3)", 3 * std::numbers::sqrt2},
           {"COMPOUNDCURVE ((-7 0,0 0),CIRCULARSTRING (0 0,1 1,2 0,3 -1,4 0))", 7 + 2 * kPi}}) {
    const Shape shape = shape_of_text(text);
    EXPECT_EQ(shape.part_ends.size(), 1U);
    EXPECT_NEAR(length_of(shape.points, false), length, 4e-6 * length) << text;
  }
}

TEST(ShapeText, HolesAreToldFromOutlines) {
  const std::vector<std::size_t> holes{1, 4};
  EXPECT_EQ(shape_of_text("MULTIPOLYGON (((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),((9 9,8 9,9 8,9 9)),"
                          "((0 0,-9 0,0 9,0 0),(-1 1,-2 1,-1 2,-1 1)))")
                .holes,
            holes);
  Shape shape;
  shape.kind = Shape::Kind::polygons;
  const std::string ring = "[[0,0],[9,0],[0,9],[0,0]]";
  ASSERT_TRUE(add_json_coordinates(fmt::format("[[{0},{0}],[{0}],[{0},{0}]]", ring), shape));
  EXPECT_EQ(shape.holes, holes);
}

TEST_F(Geometries, TablesHoldWkbAndCollections) {
  write("wkb.csv", fmt::format("id,geom\n1,{}\n", kEwkbLine));
  EXPECT_EQ(total_of("wkb.csv"), 5);
  EXPECT_TRUE(contains(shell("spanwise solve wkb.csv").err, "the heights differ"));
  write("mixed.csv", fmt::format("id,geom\n1,\\x{}\n2,{}\n", kWkbCollection, kBigEndianIsoLine));
  EXPECT_EQ(total_of("mixed.csv"), 15);
  EXPECT_TRUE(contains(shell("spanwise solve mixed.csv").err, "only its lines"));
}

TEST_F(Geometries, ARowWithAGeometryIsNeitherSplitNorTakenForAHeading) {
  write("bare.csv", "id,geom\n1,CIRCULARSTRING(0 0,1 0,3 0)\n2,LINESTRING(3 0 1,3 4 1)\n");
  EXPECT_EQ(total_of("bare.csv"), 7);
  write("last.csv", "wkt,layer\n\"LINESTRING (0 0,5 0,9 0)\",\n\"LINESTRING (5 -5,5 0,5 5)\",1\n");
  EXPECT_EQ(solve("last.csv").number("components"), 2);
}

TEST_F(Geometries, GapsBetweenPartsWeighNothing) {
  write("parts.csv",
        "source,target,wkt\nz,z,\"LINESTRING (9 9,8 8,9 9)\"\n"
        "a,b,\"MULTILINESTRING ((20 0,10 0),(50 0,70 0),(0 0,10 0))\"\n"
        "b,c,\"MULTILINESTRING ((70 5,70 9),(70 5,70 0))\"\n");
  EXPECT_NEAR(total_of("parts.csv"), 49, 1e-9);
  EXPECT_TRUE(contains(shell("spanwise solve parts.csv").err, "the parts of 1 edge do not form"));
}

TEST_F(Geometries, HeightsAreComparedWhereLinesCross) {
  const auto components_with = [&](const std::string& height) {
    write("ramp.csv", fmt::format("wkt\n\"LINESTRING Z (0 0 0,100 0 10)\"\n"
                                  "\"LINESTRING Z (30 -9 {0},30 9 {0})\"\n",
                                  height));
    return solve("ramp.csv --join crossings").number("components");
  };
  EXPECT_EQ(components_with("5"), 1);
  EXPECT_EQ(components_with("5.1"), 2);
  EXPECT_EQ(components_with("0.9"), 2);
}

TEST_F(Geometries, OnlyNumbersAreLevels) {
  const auto components_with = [&](const std::string& column, const std::string& first,
                                   const std::string& second) {
    write("levels.csv", fmt::format("id,{},wkt\n1,{},\"LINESTRING (0 0,5 0,9 0)\"\n"
                                    "2,{},\"LINESTRING (5 -5,5 0,5 5)\"\n",
                                    column, first, second));
    return solve("levels.csv").number("components");
  };
  EXPECT_EQ(components_with("LAYER", "", "1"), 2);
  EXPECT_EQ(components_with("z_level", "-1", "0"), 2);
  EXPECT_EQ(components_with("level", "", "0.0"), 1);
  EXPECT_EQ(components_with("layer", "ducts", "cables"), 1);
  EXPECT_TRUE(contains(shell("spanwise solve levels.csv").err, "not the number of a level"));
}

TEST_F(Geometries, GeojsonMayBeBareAndNameItsSystemAnywhere) {
  const std::string crs = R"("crs":{"type":"name","properties":{"name":"EPSG:25832"}})";
  const std::string line = R"("coordinates":[[0,0],[30,40]],"type":"LineString")";
  const std::string point = R"({"type":"Point","coordinates":[7,7]})";
  for (const std::string& text : {
           fmt::format("{{{},{}}}", line, crs),
           fmt::format("[{{{},{}}}]", line, crs),
           fmt::format(R"({{"type":"Feature","geometry":{{{},{}}}}})", crs, line),
           fmt::format(R"({{"features":[{{{},"geometry":{{{}}}}}]}})", crs, line),
           fmt::format(R"({{"type":"GeometryCollection","geometries":[{},{{{},{}}}]}})", point,
                       line, crs),
       }) {
    write("some.json", text);
    EXPECT_EQ(total_of("some.json"), 50) << text;
  }
  write("two.json", fmt::format("{{{0},{1}}}\n{{{0}}}\n", line, crs));
  expect_error("spanwise solve two.json", 1, {":2:", "one coordinate system"});
}

TEST_F(Geometries, AFeaturesIdIsAnAttributeAndAFewPolygonsAreLeftOut) {
  write("ids.geojson", R"({"features":[
{"id":"w7","properties":{"ID":1},"geometry":{"type":"LineString","coordinates":[[0,0],[1,0]]}},
{"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}},
{"id":"w8","geometry":{"type":"LineString","coordinates":[[1,0],[2,0]]}}]})");
  const Outcome outcome = shell("spanwise solve ids.geojson -o tree.csv");
  EXPECT_TRUE(contains(outcome.err, "1 polygon was left out"));
  EXPECT_TRUE(contains(read("tree.csv"), "feature_id"));
  EXPECT_TRUE(contains(read("tree.csv"), "w8"));
}

TEST_F(Geometries, NoMessageAdvisesAFlagThatWasGiven) {
  const Outcome snapped = shell("spanwise solve ducts.geojson --snap 0.1");
  EXPECT_TRUE(contains(snapped.err, "without joining it"));
  EXPECT_FALSE(contains(snapped.err, "--snap"));
  const Outcome misnamed = shell("spanwise solve ducts.geojson --crs EPSG:4326");
  EXPECT_TRUE(contains(misnamed.err, "out of range"));
  EXPECT_FALSE(contains(misnamed.err, "--crs"));
}

}  // namespace
}  // namespace spanwise::test
