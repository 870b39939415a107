// No command damages a file that it was not asked to replace, or leaves a wrong one behind.
#include <fcntl.h>

#include <filesystem>

#include "harness/sandbox.hpp"
#include "io/gdal/gdal.hpp"
#include "io/read.hpp"
#include "report/outputs.hpp"
#include "spanwise/forest.hpp"
#include "spanwise/graph.hpp"
#include "spanwise/sites.hpp"

namespace spanwise::test {
namespace {

class FileSafety : public Sandbox {
 protected:
  FileSafety() {
    write("g.csv", "source,target,weight\na,b,1\nb,c,2\na,c,3\n");
    write("lines.csv", "wkt\n\"LINESTRING (9 50, 9.1 50)\"\n\"LINESTRING (9.1 50, 9.1 50.1)\"\n");
  }
  bool has(const std::string& name) const { return std::filesystem::exists(path(name)); }
};

class LayerFileSafety : public FileSafety {
 protected:
  void SetUp() override {
    if (Gdal::find() == nullptr) GTEST_SKIP() << "GDAL is not installed";
  }
};

TEST_F(FileSafety, AReplacedFileKeepsItsModeAndItsLink) {
  ok("umask 022; touch private.csv team.csv; chmod 600 private.csv; chmod 664 team.csv; "
     "ln -s team.csv link.csv; spanwise solve g.csv -o private.csv -o link.csv -o new.csv "
     "--overwrite");
  EXPECT_EQ(ok("stat -c %a private.csv team.csv new.csv; readlink link.csv"),
            "600\n664\n644\nteam.csv\n");
  EXPECT_EQ(read("team.csv"), read("new.csv"));
  expect_error("ln -s gone.csv loose.csv; spanwise solve g.csv -o loose.csv", 1,
               {"already exists"});
}

TEST_F(FileSafety, AKilledRunLeavesNothing) {
  if (!Descriptor(open(path(".").c_str(), O_TMPFILE | O_WRONLY, 0600)).is_open())
    GTEST_SKIP() << "this file system has no files without a name";
  // The pipe opens for writing once the run reads it, which is after it has opened its outputs.
  ok("mkdir out; mkfifo pipe; spanwise solve pipe -o out/f.csv & exec 3>pipe; kill -9 $!; wait; "
     "true");
  EXPECT_EQ(ok("ls -A out"), "");
}

TEST_F(FileSafety, TheCoordinatesBesideADimacsFileAreAnInput) {
  ok("spanwise convert lines.csv g.gr --crs EPSG:4326");
  const std::string before = read("g.co");
  for (const std::string flag : {"--transcript", "--journal"})
    expect_error("spanwise solve g.gr --overwrite " + flag + " g.co", 1, {"is an input"});
  EXPECT_EQ(read("g.co"), before);
  EXPECT_TRUE(
      contains(shell("spanwise convert g.csv g.gr --overwrite").err, "g.co was there before"));
}

TEST_F(FileSafety, TheLibraryReplacesNoInputOfAResult) {
  write("sites.csv", "vertex\na\nc\n");
  write("old.csv", read("g.csv"));
  const Graph graph = read_graph(path("g.csv"));
  SiteOptions sites;
  sites.sites = {path("sites.csv")};
  EXPECT_THROW(connect(graph, sites).write(path("sites.csv"), {.overwrite = true}), Error);
  SolveOptions options;
  options.dirty = "snapshot:" + path("old.csv");
  EXPECT_THROW(spanwise::solve(graph, options).write(path("old.csv"), {.overwrite = true}), Error);
}

TEST_F(FileSafety, ATornManifestIsRewrittenAndAStrangersIsNot) {
  write("p.toml", "graphs = [\"g.csv\"]\n");
  ok("spanwise batch p.toml -o out");
  const std::string whole = read("out/manifest.jsonl");
  for (const std::string& torn : {std::string(), whole.substr(0, 9), std::string(300, '\0'),
                                  whole.substr(0, whole.size() - 9)}) {
    write("out/manifest.jsonl", torn);
    expect_error("spanwise report out", 1, {"torn", "spanwise batch"});
    ok("spanwise batch p.toml -o out");
    EXPECT_EQ(read("out/manifest.jsonl"), whole);
  }
  expect_error("spanwise report out --overwrite -o $(ls out/runs/*/*.json | head -1)", 1,
               {"is an input"});
  for (const std::string foreign : {"my notes", "{\"a\": 1}\n", "{\"store_version\": 99}\n{"}) {
    write("out/manifest.jsonl", foreign);
    EXPECT_EQ(shell("spanwise batch p.toml -o out").code, 1);
    EXPECT_EQ(read("out/manifest.jsonl"), foreign);
  }
}

TEST_F(FileSafety, NamesThatXmlForbidsStayApartAndVerify) {
  write("odd.csv",
        "source,target,weight\nv\xef\xbf\xbe,v\xef\xbf\xbf,1\nv\xef\xbf\xbf,v\x01w,2\nv\x01w,"
        "v\x02w,3\n");
  ok("spanwise solve odd.csv -o f.graphml && spanwise verify odd.csv f.graphml");
  EXPECT_EQ(solve("f.graphml").number("vertices"), 4);
  ok("cp lines.csv 'x\xef\xbf\xbe.csv'; spanwise solve x*.csv -o f.svg");
  EXPECT_EQ(read("f.svg").find("\xef\xbf\xbe"), std::string::npos);
}

TEST_F(LayerFileSafety, NoPartOfAShapefileOrGeoPackageIsReplaced) {
  ok("spanwise solve lines.csv --crs EPSG:4326 -o ducts.shp -o ducts.gpkg; mv ducts.prj ducts.PRJ");
  const std::string before = ok("cksum ducts.*");
  for (const std::string arguments :
       {"ducts.shp --transcript ducts.dbf", "ducts.shp --transcript ducts.PRJ",
        "ducts.shp --journal ducts.cpg", "ducts.shp --journal ducts.qix", "ducts.shp -o ducts.SHP",
        "lines.csv --dirty snapshot:ducts.shp --transcript ducts.shx",
        "ducts.gpkg --transcript ducts.gpkg-wal"})
    expect_error("spanwise solve --overwrite " + arguments, 1, {"is an input"});
  EXPECT_EQ(ok("cksum ducts.*"), before);
}

TEST_F(LayerFileSafety, NothingOfAnOlderShapefileStays) {
  ok("for end in shp DBF prj PRJ QIX qpj; do echo old > p.$end; done; "
     "spanwise solve lines.csv -o p.shp --overwrite; ! grep -lx old p.*");
  EXPECT_EQ(solve("p.shp").number("edges"), 2);
  expect_error("ln -s p.shp link.shp; spanwise solve lines.csv -o link.shp --overwrite", 1,
               {"it is a link"});
}

TEST_F(LayerFileSafety, SideFilesWithEditsAreRefusedAndOthersGo) {
  for (const std::string side_file : {"p.gpkg-wal", "p.gpkg-journal"}) {
    write(side_file, "edits");
    expect_error("spanwise solve lines.csv -o p.gpkg", 1, {side_file, "is gone"});
    expect_error(
        "touch p.gpkg; ln -sf p.gpkg link.gpkg; spanwise solve lines.csv -o link.gpkg --overwrite",
        1, {side_file});
    ok("rm p.gpkg*");
  }
  write("p.gpkg-wal", "");
  write("p.gpkg-shm", "an old index");
  write("p.gpkg-journal", std::string(512, '\0'));
  ok("spanwise solve lines.csv -o p.gpkg");
  EXPECT_EQ(ok("ls p.gpkg*"), "p.gpkg\n");
}

TEST_F(FileSafety, EditsThatAppearDuringTheWorkStopAllOutputs) {
  write("p.gpkg", "old");
  Outputs outputs({}, IfExists::replace);
  outputs.open(path("p.csv"))->write("new");
  outputs.open(path("p.gpkg"))->write("new");
  write("p.gpkg-wal", "edits");
  EXPECT_THROW(outputs.commit(), Error);
  EXPECT_EQ(read("p.gpkg"), "old");
  EXPECT_FALSE(has("p.csv"));
}

TEST_F(FileSafety, TheTreeOfPointsCountsAsSolving) {
  write("points.csv", "lon,lat\n9,50\n9.1,50\n9,50.2\n");
  GraphData graph = load_graph(path("points.csv"), {}, {});
  EXPECT_GT(graph.provenance.tree_seconds, 0);
  graph.provenance.read_seconds = 1001;
  graph.provenance.tree_seconds = 1000;
  const Record record = run(RunPlan({}), {{graph, {}}}).record;
  EXPECT_EQ(record.number("seconds.read"), 1);
  EXPECT_GE(record.number("seconds.solve"), 1000);
}

}  // namespace
}  // namespace spanwise::test
