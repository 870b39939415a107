#include "harness/sandbox.hpp"
#include "support/text/escape.hpp"

namespace spanwise::test {
namespace {

// A ring of sites whose names and labels would be markup, formulas or comments somewhere.
class Writers : public Sandbox {
 protected:
  Writers() {
    std::string xml =
        "<graphml><key id='x' attr.name='lon'/><key id='y' attr.name='lat'/><key id='l' "
        "attr.name='label'/>"
        "<key id='w' attr.name='weight'/><graph>";
    for (std::size_t at = 0; at < names_.size(); ++at) {
      xml += fmt::format(
          "<node id='{0}'><data key='x'>{1}</data><data key='y'>{2}</data><data "
          "key='l'>{0}!</data></node>"
          "<edge source='{0}' target='{3}'><data key='w'>{4}.5</data></edge>",
          xml_escaped(names_[at]), at == 0 ? -179 : 179 - static_cast<int>(at), at,
          xml_escaped(names_[(at + 1) % names_.size()]), at);
    }
    write("ring.graphml", xml + "</graph></graphml>");
  }
  const std::vector<std::string> names_{
      "=1+1", "<script>&", "say \"hi\", it's", "'=x", "#tag", " two\nlines ", "Köln", "@sum", "-7"};
};

TEST_F(Writers, EveryForestFormatReadsBackAsAPerfectSnapshot) {
  for (const std::string file : {"f.csv", "f.gr", "f.graphml", "f.geojson"}) {
    ok("spanwise solve ring.graphml -o " + file + " && spanwise verify ring.graphml " + file);
    EXPECT_EQ(solve(file).number("total_weight"), 32) << file;
    for (const char* match : {"", ",match=label"}) {
      const Record record = solve("ring.graphml --dirty snapshot:" + file + match);
      EXPECT_EQ(record.number("dirty_rank"), 8) << file << match;
      EXPECT_EQ(record.number("clean_calls"), 2) << file << match;
    }
  }
}

TEST_F(Writers, ConvertKeepsOppositeParallelEdgesApart) {
  write("two.gml",
        "graph [ node [ id 1 x 0 y 0 ] node [ id 2 x 1 y 1 ] edge [ source 1 target 2 ] edge [ "
        "source 2 target 1 ] ]");
  for (const std::string file : {"g.csv", "g.gr", "g.graphml", "g.geojson"}) {
    ok("spanwise convert two.gml -o " + file);
    EXPECT_EQ(solve(file).number("edges"), 2) << file;
  }
}

TEST_F(Writers, NamesStayTextInCsvAndSvg) {
  ok("spanwise solve ring.graphml -o f.csv && spanwise solve ring.graphml --dirty "
     "sparse:keep=0.5,outside=reject -o f.svg");
  EXPECT_TRUE(contains(read("f.csv"), "\n0,'=1+1,<script>&,0.5,"));
  EXPECT_TRUE(contains(read("f.csv"), ",'@sum,-7,"));
  EXPECT_FALSE(contains(read("f.svg"), "<script"));
  const std::string texts =
      ok("python3 -c \"import xml.etree.ElementTree as x; "
         "print(*x.parse('f.svg').getroot().itertext())\"");
  EXPECT_TRUE(contains(texts, "<script>&!"));
  EXPECT_TRUE(contains(texts, "not predicted, but added"));
}

TEST_F(Writers, NetworkXReadsOurGraphml) {
  if (shell("/usr/bin/python3 -c 'import networkx'").code != 0)
    GTEST_SKIP() << "NetworkX is not installed; use tools/test.sh --all";
  ok("spanwise convert ring.graphml -o g.graphml");
  EXPECT_EQ(
      ok("/usr/bin/python3 -X utf8 -c \"import networkx as n; g = n.read_graphml('g.graphml'); "
         "print(n.minimum_spanning_tree(g).size('weight'), *g, sep='|')\""),
      "32.0|" + join(names_, "|") + "\n");
}

TEST_F(Writers, GdalReadsOurGeojson) {
  if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  const std::string listing =
      ok("spanwise solve ring.graphml -o f.geojson > /dev/null && ogrinfo -al f.geojson");
  for (const char* part :
       {"Feature Count: 8", "source (String) = =1+1", "target (String) = say \"hi\", it's",
        "weight (Real) = 0.5", "MULTILINESTRING ((-179 0,-180 0.3333333),(180.0 0.3333333,178 1))",
        "LINESTRING (178 1,177 2)"}) {
    EXPECT_TRUE(contains(listing, part));
  }
}

TEST_F(Writers, InfoSaysWhatWasDroppedAndWhatCouldBeTheWeight) {
  write("g.csv", "source,target,km,owner\na,b,3,x\nb,a,3,x\nc,c,1,y\n");
  const std::string text = ok("spanwise info g.csv --weight km");
  for (const char* part : {"1 isolated", "3 to 3", "km, unit", "1 self-loop; 1 arc merged"})
    EXPECT_TRUE(contains(text, part));
  EXPECT_EQ(Record::from_json(ok("spanwise info g.csv --json"), "info").number("components"), 2);
}

}  // namespace
}  // namespace spanwise::test
