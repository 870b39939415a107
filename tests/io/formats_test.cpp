// One small graph, kept in every format, and saved in the ways that people save files.
#include <filesystem>

#include "forest/forest.hpp"
#include "harness/sandbox.hpp"
#include "io/read.hpp"

namespace spanwise::test {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string wide = big_endian ? "\xfe\xff" : "\xff\xfe";
  for (const char c : ascii) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

// "vertices edges total", with the name giving no hint of the format.
std::string answer_for(std::string_view bytes, const ReadOptions& options = {}) {
  try {
    const GraphData graph = load_graph(InputFile::of_bytes("input", bytes), {options});
    const auto forest = parallel_forest(ForestProblem::of(graph, Objective::minimum));
    return fmt::format("{} {} {}", graph.vertex_count, graph.edges.size(),
                       graph.weights.total(forest));
  } catch (const Error& error) {
    return error.what();
  }
}

// Five vertices and six edges, of which those weighing 1, 2, 4 and 10 are the forest.
TEST(Formats, OneGraphGivesOneAnswerHoweverItIsSaved) {
  int formats = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(SPANWISE_SOURCE_DIR "/tests/samples/kite")) {
    const std::string text = read_file(entry.path());
    const std::string suffix = entry.path().extension();
    std::vector<std::string> savings{text,
                                     replaced(text, "\n", "\r\n"),
                                     replaced(text, "\n", "\r"),
                                     "\xef\xbb\xbf" + text,
                                     as_utf16(text, true),
                                     as_utf16(replaced(text, "\n", "\r\n"), false),
                                     as_utf16(text, false).substr(2),
                                     "\n" + replaced(text, "\n", " \n\n"),
                                     std::string(trim(text)),
                                     replaced(text, " ", "\t")};
    if (text[0] != '{' && suffix != ".graphml" && suffix != ".xml") {
      savings.push_back(lower(text));
      std::transform(text.begin(), text.end(), savings.emplace_back(text).begin(), ::toupper);
    }
    for (const char* separator : {";", "\t", "|", ", ", " "}) {
      if (suffix == ".csv" || suffix == ".matrix")
        savings.push_back(replaced(text, ",", separator));
    }
    ReadOptions options;
    if (suffix == ".sndlib" || suffix == ".xml") options.weight = "routing_cost";
    for (const std::string& saved : savings)
      EXPECT_EQ(answer_for(saved, options), "5 6 17") << entry.path() << "\n" << saved;
    ++formats;
  }
  EXPECT_EQ(formats, 17);
}

TEST(EdgeLists, AreReadAsTheirWritersMeanThem) {
  for (const std::string_view text :
       {"a b 1.5\nb c 2\na c 9\n", "a b 1,5\nb c 2\na c 9 # the long way\n",
        "a|b|1.5|bgp\nb|c|2|bgp\na|c|9|mlp\n",
        "a b {'weight': 1.5, 'name': 'x, y: z'}\nb c {'weight': np.float64(2.0)}\na c {'tags': [1, "
        "2], 'weight': 9}\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,c,2.0\n2,a,c,9.0\n",
        "COST,To,note,From\n1.5,a,,b\n2,b,\"two\nlines\",c\n9,a,,c\n",
        "Links of 2026\nby region;;\n\nFrom;To;Length;;\na;b;1,5;;\n;;;;\nb;c;2;;\na;c;1.009,0;;\n",
        "sep=;\nu;v;weight\na;b;1.5\nb;c;2\na;c;9\n",
        "source,target,weight\na,b,1.5\nb,c,2\na,c,\"1,009.5\"\n",
        "city 1,city 2,weight\nNew York,b,1.5\nb,c,2\nNew York,c,9\n",
        "San+Jose,+CA1 Relay,+MD2 1.5\nRelay,+MD2 Paris3 2\nSan+Jose,+CA1 Paris3 9\n",
        "% sym positive\n% 3 3 3\n1 2 1.5 1199145600\n2 3 2 1199145601\n1 3 9 1199145602\n",
        "# weight source target\n1.5 1 2\n2 2 3\n9 1 3\n", "3 3\n1 2 1.5\n2 3 2\n1 3 9\n",
        "Backbone links\n1 2 1.5\n2 3 2\n1 3 9\n",
        "source;target;weight\nK\xf6ln;b;1,5\nb;c;2\nK\xf6ln;c;9\n",
        "a b 1.5\nb a 1.5\nc b 2\na c 9\nb c 2\nc c 1\n"}) {
    EXPECT_EQ(answer_for(text), "3 3 3.5") << text;
  }
  EXPECT_EQ(answer_for("% sym unweighted\n3 4 4\n1 2\n2 3\n3 4\n"), "4 3 3");
  EXPECT_EQ(answer_for("# FromNodeId\tToNodeId\n18446744073709551615\t18446744073709551614\n"),
            "2 1 1");
}

TEST(EdgeLists, ThatAreAmbiguousNameTheFlagThatSettlesThem) {
  ReadOptions comma;
  comma.decimal = "comma";
  EXPECT_TRUE(contains(answer_for("a;b;1,234\nb;c;2,500\n"), "--decimal"));
  EXPECT_TRUE(contains(answer_for("a;b;1.234\nb;c;2.500\n"), "--decimal"));
  EXPECT_TRUE(contains(answer_for("a;b;1,5\nb;c;2.5\n"), "input:2:"));
  EXPECT_EQ(answer_for("a;b;1,234\nb;c;2,500\n", comma), "3 2 3.734");

  const std::string columns = "operator,hut A,hut B,km\nx,a,b,1\ny,b,c,2\n";
  ReadOptions named;
  named.source = "hut A";
  named.target = "hut B";
  named.weight = "KM";
  EXPECT_TRUE(contains(answer_for(columns), "--source"));
  EXPECT_EQ(answer_for(columns, named), "3 2 3");

  std::string sized = "11 12 12\n";
  for (int vertex = 1; vertex < 12; ++vertex) sized += fmt::format("{} {} 2\n", vertex, vertex + 1);
  ReadOptions skipping;
  skipping.header = "yes";
  EXPECT_TRUE(contains(answer_for(sized), "--header"));
  EXPECT_EQ(answer_for(sized, skipping), "12 11 22");
}

TEST(Metis, ReadsEveryFormatCode) {
  for (const auto& [code, lead] :
       std::vector<std::pair<std::string, std::string>>{{"0", ""},
                                                        {"1", ""},
                                                        {"10", "7 "},
                                                        {"011 2", "7 8 "},
                                                        {"100", "7 "},
                                                        {"101", "7 "},
                                                        {"110", "7 8 "},
                                                        {"111 2", "7 8 9 "}}) {
    const bool weighted = words_of(code)[0].ends_with('1');
    const std::string text = fmt::format("3 2 {0}\n{1}2{2}\n{1}1{2} 3{3}\n{1}2{3}\n", code, lead,
                                         weighted ? " 5" : "", weighted ? " 6" : "");
    EXPECT_EQ(answer_for(text), weighted ? "3 2 11" : "3 2 2") << text;
  }
}

TEST(Weights, ComeFromCoordinatesOnlyWhereThoseAreDegrees) {
  const std::string text =
      "graph [ node [ id 1 Longitude 0 Latitude 0 ] node [ id 2 Longitude 1 Latitude 0 ] node [ id "
      "3 label \"Hub\" ]"
      " edge [ source 1 target 3 ] edge [ source 2 target 3 ] edge [ source 1 target 2 ] ]";
  ReadOptions options;
  options.weight = "distance";
  EXPECT_TRUE(contains(answer_for(text, options), "'3' ('Hub'); --missing-weight"));
  EXPECT_TRUE(
      contains(answer_for(replaced(text, "Longitude 1", "Longitude 500000"), options), "degrees"));
  options.missing_weight = "10";
  EXPECT_EQ(answer_for(text, options), "3 3 20");
  options.missing_weight =
      "last";  // A degree of the equator is 111,195.0837 m, and "last" is 1 more.
  EXPECT_TRUE(contains(answer_for(text, options), "3 3 222391.167"));
}

TEST(BadFiles, AreRefusedWithTheirLineAndCause) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "empty"},
           {"<!DOCTYPE html><html><body>404</body></html>", "HTML page"},
           {"PK\x03\x04", "ZIP"},
           {"p sp 2 1\na 1 2 inf\n", ":2: the edge 1 - 2 has the weight 'inf'"},
           {"p sp 2 1\na 1 2\n", ":2: the edge 1 - 2 has no weight"},
           {"p sp 2 1\na 1 2 3\na 2 1 3\n", "promises 1 arc, but the file holds 2"},
           {"p sp 2 1\na 0 1 3\n", ":2: vertex '0'"},
           {"p sp 2 1\na 1 2 3 4\n", ":2: unexpected '4'"},
           {"p sp 5 9000000000\n", "limit"},
           {"My graph\np sp 2 1\na 1 2 3\n", ":1: expected 'p sp"},
           {"p max 2 1\n", "unknown DIMACS problem"},
           {"a b 1\nb c\nc d 2\n", ":2: the edge 'b' - 'c' has no weight"},
           {"a,b,1\nb,c,2\nc,d,e,3\nd,e,4\n", ":3: this row has 4 fields"},
           {"source,target\na,\"b\n", ":2: a quote"},
           {"a b\nb c\nc", ":3: expected an edge's two ends"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "promises 2 entries"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 0\n", "not square"},
           {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\n", "cut short"},
           {"?SNDlib native format\nNODES (\n a\n", "cut short"},
           {"graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "vertex '2'"},
           {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", ":2: vertex '1' is declared twice"},
           {"graph [ node [ id 1 ]", "cut short"},
           {"<graphml><graph><node id='a'/>", "cut short"},
           {"<!DOCTYPE g [<!ENTITY x SYSTEM 'secret.txt'>]><graphml><graph>&x;</graph></graphml>",
            "entities"},
           {"<?xml version='1.0'?><rss/>", "neither GraphML"},
           {R"({"features":[{"properties":{}}]})", "--source"}}) {
    EXPECT_TRUE(contains(answer_for(text), message)) << text;
  }
}

using HostileFiles = Sandbox;

TEST_F(HostileFiles, GetAClearErrorUnderAMemoryCap) {
#ifdef SPANWISE_SANITIZED
  const std::string capped = "spanwise solve ";  // ASan reserves terabytes of address space.
#else
  const std::string capped = "ulimit -v 4000000; spanwise solve ";
  for (const char* header : {"p sp 5 4000000000\n", "p sp 4000000000 1\n",
                             "%%MatrixMarket matrix coordinate real general\n5 5 4000000000\n",
                             "SECTION Graph\nNodes 5\nEdges 4000000000\n", "5 4000000000\n"}) {
    write("huge.graph", header);
    expect_error(capped + "huge.graph", 1, {"huge.graph:", "memory limit"});
  }
#endif
  ok("spanwise generate road --vertices 20000 -o g.gr");
  for (const std::string packer : {"cat", "gzip", "bzip2", "xz", "zstd"}) {
    expect_error(packer + " < g.gr | head -c 50000 > cut; " + capped + "cut", 1,
                 {"cut:", packer == "cat" ? "cut short" : "ends early"});
  }
  expect_error("(echo 'graph ['; yes 'a [' | head -n 1000000) > deep; " + capped + "deep", 1,
               {"nested"});
  expect_error("(echo '<graphml>'; yes '<a>' | head -n 1000000) > deep; " + capped + "deep", 1,
               {"nested"});
  expect_error("(echo '{\"features\":'; yes '[' | head -n 1000000) > deep; " + capped + "deep", 1,
               {"nested"});
}

}  // namespace
}  // namespace spanwise::test
