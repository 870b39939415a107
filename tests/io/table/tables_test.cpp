// Tables and exchange files as people hold them: each is read as meant, or its trouble is named.
#include "forest/forest.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "io/read.hpp"

namespace spanwise::test {
namespace {

class Tables : public Sandbox {
 protected:
  struct Reading {
    std::string answer;  // "vertices edges total", or the error.
    std::string notes;
  };

  Reading reading_of(std::string_view text, const ReadOptions& options = {}) const {
    write("t", text);
    Reading reading;
    try {
      const GraphData graph =
          load_graph(path("t"), {options},
                     {[&](std::string_view note) { reading.notes.append(note).append("\n"); }});
      const auto forest = parallel_forest(ForestProblem::of(graph, Objective::minimum));
      reading.answer = fmt::format("{} {} {}", graph.vertex_count, graph.edges.size(),
                                   graph.weights.total(forest));
    } catch (const Error& error) {
      reading.answer = error.what();
    }
    return reading;
  }
};

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST_F(Tables, PrintedAndExportedOnesAreReadAsMeant) {
  for (const std::string_view text :
       {"a -> b 4\nb -> c 2\na -> c 9\n",
        "1->2: 4\n2->3: 2\n1->3: 9\n",
        "a -- b 4\nb -- c 2\na -- c 9\n",
        "[(1, 2, 4),\n (2, 3, 2),\n (1, 3, 9)]\n",
        "[[1 2 4]\n [2 3 2]\n [1 3 9]]\n",
        "(0, 0) (0, 1) 4\n(0, 1) (1, 1) 2\n(0, 0) (1, 1) 9\n",
        "```\n1 2 4\n2 3 2\n1 3 9\n```\n",
        "| from | to | cost |\n|---|---|---:|\n| a | b | 4 |\n| b | c | 2 |\n| a | c | 9 |\n",
        "+---+---+------+\n| u | v | cost |\n+---+---+------+\n| 1 | 2 | 4 |\n| 2 | 3 | 2 |\n"
        "| 1 | 3 | 9 |\n+---+---+------+\n3 rows in set (0.00 sec)\n",
        "  source target  weight\n0 a b 4\n1 b c 2\n2 a c 9\n",
        "\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",4\n\"5\",\"b\",\"c\",2\n\"7\",\"a\",\"c\","
        "9\n",
        "from,to,length\n,,km\na,b,4\nb,c,2\na,c,9\n,Total,15\n",
        "from;to;length\n[id];[id];[m]\n1;2;4\n2;3;2\n1;3;9\nSumme;;15\n",
        "line,from_bus,to_bus,length\nx,1,2,4\ny,2,3,2\nz,1,3,9\n",
        "from,to,cost\n100000,2,4\n2.0,3,2\n1e+05,3.00,9\n",
        ",0,1,2\n0,1,2,4\n1,2,3,2\n2,1,3,9\n",
        "x,y,weight\n1,2,4\n2,3,2\n1,3,9\n",
        "source,target,cost,reverse_cost\n1,2,7,4\n2,3,-1,2\n1,3,9,-1\n3,1,-1,-1\n",
        "0 4 9\n4 0 2\n9 2 0\n",
        "0 4 9\n0 0 2\n0 0 0\n",
        "a b c\n0 4 9\n4 0 2\n9 2 0\n",
        "km;c;a;b\na;9;-;4\nb;2;4;-\nc;-;9;2\n",
        ",a,b,c\na,,,\nb,4,,\nc,9,2,\n",
        "3\na 0 4 9\nb 4 0 2\nc 9 2 0\n",
        R"([{"from":"a","to":"b","cost":4},{"from":"b","to":"c","cost":2},
            {"from":"a","to":"c","cost":9}])",
        R"({"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[
            {"source":0,"target":1,"weight":4},{"source":1,"target":2,"weight":2},
            {"source":0,"target":2,"weight":9}]})",
        R"({"edges":[{"source":{"id":1},"target":{"id":2.0},"weight":4},
            {"source":2,"target":[0, 1],"weight":2},{"source":1,"target":[0,1],"weight":9}],
            "nodes":[{"id":1},{"id":2},{"id":[0,1]}]})"}) {
    const Reading reading = reading_of(text);
    EXPECT_EQ(reading.answer, "3 3 6") << text;
    EXPECT_FALSE(contains(reading.notes, "warning")) << text << reading.notes;
  }
}

TEST_F(Tables, OrdinaryEdgeListsGetNoNoteAtAll) {
  for (const auto& [text, answer] :
       Cases{{"1 2 3\n2 3 4\n3 4 5\n", "4 3 12"},
             {"0 1 2\n1 2 3\n0 2 5\n", "3 3 5"},
             {"0 1 5\n1 2 7\n2 3 1\n3 4 2\n4 5 3\n5 0 4\n", "6 6 15"},
             {"2 1 1\n3 1 2\n4 2 3\n5 2 1\n6 3 2\n7 3 3\n", "7 6 12"},
             {"1 2 1 1199\n2 3 1 1200\n3 4 1 1201\n4 5 1 1202\n", "5 4 4"},
             {"1.1 1.2 5\n1.2 1.10 6\n1.10 2.1 7\n", "4 3 18"},
             {"n1 n2 5\nn2 n3 6\n", "3 2 11"},
             {"site1 site2 5\nsite2 site3 6\n", "3 2 11"},
             {"u1,i1,5\nu2,i1,3\nu2,i2,4\nu3,i2,1\nu3,i3,1\n", "6 5 14"},
             {"# roads\na b 1\n#\nb c 2\n", "3 2 3"},
             {"EU,NA,7\nNA,SA,5\n", "3 2 12"},
             {"A->B,A,1\nB->C,A,2\n", "3 2 3"}}) {
    const Reading reading = reading_of(text);
    EXPECT_EQ(reading.answer, answer) << text;
    EXPECT_TRUE(reading.notes.empty() || contains(reading.notes, "comment line")) << reading.notes;
  }
}

TEST_F(Tables, ASecondReadingGetsAWarningThatNamesIt) {
  for (const auto& [text, word] :
       Cases{{"0,1,2\n0,3,40\n3,1,5\n", "--header"},
             {"0\t1\na\tb\nb\tc\n", "--header"},
             {"Stadt,Nachbar\na,b\nb,c\nc,d\n", "--header"},
             {"10 1 2 4\n12 2 3 2\n15 1 3 9\n", "--source 2"},
             {"1 1 2\n2 2 3\n3 1 3\n4 3 4\n5 4 5\n6 2 5\n", "--source 2"},
             {"1 2 4\n2 1 3\n3 2 4\n4 3 1\n", "adjacency"},
             {"1 565 575\n2 25 185\n3 345 750\n4 945 685\n5 845 655\n", "points"},
             {"Alby,Bor,4\nBor,NULL,5\nCray,NULL,1\n", "NULL"},
             {"K\u00f6ln,Bonn,4\nKo\u0308ln,Essen,5\n", "two vertices"},
             {"Alby,Bor,4\nBor.,Cray,5\n", "trailing mark"},
             {"1.23457E+11,2,4\n2,3,5\n", "lost its last digits"},
             {"a,b,4\nb,c,5\nTotal,2,9\n", "total"},
             {"0 -1 3 2\n-1 0 1 2\n3 1 0 2\n2 2 2 0\n", "-1 was read"}}) {
    const std::string notes = reading_of(text).notes;
    EXPECT_TRUE(contains(notes, "warning: ")) << text;
    EXPECT_TRUE(contains(notes, word)) << text;
  }
}

TEST_F(Tables, WhatIsNoEdgeListIsRefusedByName) {
  for (const auto& [text, message] :
       Cases{{"digraph G {\n a -> b;\n}\n", "DOT"},
             {"graph\n{\n graph [x=1]; a -- b;\n}\n", "DOT"},
             {"<?xml version='1.0'?><gexf/>", "GEXF"},
             {"PAR1\x15\x04", "Parquet"},
             {"% made by hand\n*Network x\n*Vertices 2\n", "Pajek"},
             {"1 First one\n2 Second\n#\n1 2 road\n", "TGF"},
             {"# a\nb 4\nc 9\n# b\nc 2\n", "LGL"},
             {"1 2 3 4\n2 3\n3 4\n4\n", "adjacency"},
             {"a: b, c\nb: c\nc:\n", "adjacency"},
             {"1 : 2 4\n1 : 3 5\n", "--source 1 --target 3"},
             {"1.5 1 2\n2.5 2 3\n", "--source"},
             {"target,weight\nb,2\nc,3\nb,4\n", ":1: this looks like a header with a weight"},
             {"Cost,node\n2,b\n3,c\n", "only one end"},
             {"0 4 9 7\n4 0 2 6\n9 2 0 5\n", "looks like a matrix"},
             {"```json\n{\"links\": []}\n```\n", "code fence"},
             {"\x1b[32ma b 1\x1b[0m\n", "colour codes"},
             {"1 2 4\n2 \\N 5\n", ":2: an end of this edge is missing"},
             {"from,to,cost\n1,2,4\n2,,5\n", ":3: an end of this edge is missing"},
             {" u | v\n---+---\n 1 | 2\n(2 rows)\n", ":4: this footer"},
             {"<NUMBER OF LINKS> 2\n1 2 9 4 ;\n", "promises 2 links"},
             {"<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\nOrigin 1\n", "_net.tntp"},
             {"{\"features\":[\n{\"properties\":{\"u\":1,\"v\":null}}]}", ":2: feature 1: an end"},
             {"{\"features\":[\n{\"properties\":{\"u\":1 \"v\":2}}]}", ":2: the object"},
             {R"({"features":[{"properties":{"u":1,"v":2}} {"properties":{"u":1,"v":3}}]})",
              "not valid JSON"},
             {R"({"features":[{"properties":{"u":1,"v":2}})", "cut short"}}) {
    EXPECT_TRUE(contains(reading_of(text).answer, message)) << text;
  }
}

// A comment makes its block go row by row, so the two files take different paths.
TEST_F(Tables, LongOnesReadTheSameInBlocksAsRowByRow) {
  Dice dice(3);
  const std::vector<std::string> oddities{" pad ", "\"a,b\"", "\"two\nlines\"", "\"say \"\"x\"\"\"",
                                          "'=1",   "",        "Köln",           "x(y)"};
  for (unsigned round = 0; round < 24; ++round) {
    const std::string end = round % 2 == 0 ? "\n" : "\r\n";
    std::string text = "from,note,to,weight" + end;
    for (unsigned row = 0; row < 400; ++row) {
      const auto name = [&] {
        const std::uint64_t id = dice.below(300);
        return std::array{fmt::to_string(id), fmt::format("n{}", id), fmt::to_string(id << 40),
                          fmt::format("\"a long name {}\"", id)}[id % (1 + round % 4)];
      };
      text += name() + "," + (row == 300 && round >= 8 ? oddities[round % 8] : "plain") + ",";
      text += name() + "," + fmt::to_string(dice.below(9)) + end;
    }
    write("fast.csv", text);
    write("slow.csv", text + "# the end\n");
    ok("for f in fast slow; do spanwise convert $f.csv $f.graphml --overwrite; done; cmp "
       "fast.graphml slow.graphml");
    EXPECT_TRUE(contains(reading_of(text + "1,x,2,y\n").answer,
                         fmt::format(":{}:", std::count(text.begin(), text.end(), '\n') + 1)));
  }
}

TEST_F(Tables, JsonRecordsMayLieAcrossBlocks) {
  std::string text = R"({"note":"[{\"","links":[)";
  for (int edge = 0; edge < 30'000; ++edge) {
    text += fmt::format(R"({}{{"a":{{"b":"}}\\\"{{ {:60}"}},"u":{},"v":{},"weight":2}})",
                        edge == 0 ? "" : ",\n", "", edge, edge + 1);
  }
  EXPECT_EQ(reading_of(text + "]}").answer, "30001 30000 60000");
  EXPECT_TRUE(contains(reading_of(text + ",\n{\"u\":1}]}").answer, ":30001:"));
}

TEST_F(Tables, TwoPairsOfEndsAreMentioned) {
  const Reading reading = reading_of("start,end,source,target,cost\n8,9,a,b,4\n8,9,b,c,2\n");
  EXPECT_EQ(reading.answer, "3 2 6");
  EXPECT_TRUE(contains(reading.notes, "'source' and 'target', not from 'start' and 'end'"));
}

TEST_F(Tables, AnyTableOfPointsGivesCoordinates) {
  write("g.csv", "from,to\n1,2\n2,3\n");
  for (const std::string_view nodes :
       {"lat;zone;lon;id\n0;1;0;1\n0;1;1,0;2\n0;2;2;3\n5;3;5;4\n", "1 0 0\n2.0 1 0\n3 2 0\n",
        "Node\tX\tY\t;\n1\t0\t0\t;\n2\t1\t0\t;\n3\t2\t0\t;\n",
        "id,lon,lat\n,deg,deg\n1,0,0\n2,1,0\n3,2,0\n",
        "WKT,osmid\nPOINT (0 0),1\nPOINT (1 0),2\n\"POINT Z (2 0 7)\",3\n"}) {
    write("nodes", nodes);
    EXPECT_NEAR(solve("g.csv --weight distance --coordinates nodes").number("total_weight"),
                2 * 111'195.0837, 1e-3)
        << nodes;
  }
  write("nodes", "id,x,y\n1,0,0\n2,1,0\n1,3,3\n");
  expect_error("spanwise solve g.csv --coordinates nodes", 1, {"nodes:4:", "twice"});
  write("nodes", "id,x,y\n7,0,0\n");
  expect_error("spanwise solve g.csv --coordinates nodes", 1, {"no column holds the ids"});
}

TEST_F(Tables, ASumOfLatitudesIsNoPointAndAHeaderAloneHasNone) {
  const std::string points = "name,lon,lat\nMill,9,47\nTotal,9,48\n";
  write("plain.csv", points);
  write("summed.csv", points + "Total,18,95\n");
  EXPECT_EQ(solve("plain.csv").number("vertices"), 2);
  EXPECT_EQ(solve("summed.csv").number("vertices"), 2);
  EXPECT_EQ(reading_of("a x red\nx y blue\n", {.weight = "unit"}).answer, "3 2 2");
  EXPECT_EQ(reading_of("x y\n").answer, "2 1 1");
  write("bare.csv", "name,lon,lat\n");
  EXPECT_EQ(solve("bare.csv").number("vertices"), 0);
  expect_error("spanwise connect $SOURCE/datasets/examples/town.osm.pbf --sites bare.csv", 1,
               {"bare.csv", "no sites"});
}

TEST_F(Tables, LinesAreWrittenFromSourceToTargetAndInDegrees) {
  ok("cp \"$SOURCE\"/tests/cases/misread/{line-direction.geojson,osmnx-projected-lonlat.graphml} "
     ".");
  ok("sed -i 's/\\[9.51, 47.11\\]\\]}}, *$/[9.52, 47.115], &/;' line-direction.geojson");
  ok("spanwise convert line-direction.geojson a.geojson");
  EXPECT_TRUE(contains(read("a.geojson"), "[[9.51,47.11],[9.52,47.115],[9.51,47.12]]"));

  // The unprojected file has the same roads.
  const GraphData projected = load_graph(path("osmnx-projected-lonlat.graphml"));
  const GraphData plain =
      load_graph(SPANWISE_SOURCE_DIR "/tests/cases/misread/osmnx-directed.graphml");
  ASSERT_FALSE(projected.shapes.points.empty());
  for (const Point bend : projected.shapes.points) {
    double nearest = INFINITY;
    for (const Point other : plain.shapes.points)
      nearest = std::min(nearest, haversine(bend, other));
    EXPECT_LT(nearest, 0.1);
  }
}

TEST_F(Tables, AForestThatKeptRoundedArcsApartStillVerifies) {
  write("g.txt", "a b 0.30000000000000004\nb a 0.3\nb c 2\n");
  EXPECT_EQ(solve("g.txt").text("edges"), "2");
  write("old.csv", "edge,source,target,weight\n1,b,a,0.3\n2,b,c,2\n");
  ok("spanwise verify g.txt old.csv");
}

TEST_F(Tables, PandasNetworkxAndIgraphAreReadRightOrRefusedForTheirCause) {
  if (shell("/usr/bin/python3 -c 'import pandas, networkx, igraph, scipy'").code != 0)
    GTEST_SKIP() << "pandas, NetworkX, igraph or SciPy is not installed; use tools/test.sh --all";
  EXPECT_EQ(ok("/usr/bin/python3 \"$SOURCE/tests/io/table/usual_writers.py\" 8"), "");
}

}  // namespace
}  // namespace spanwise::test
