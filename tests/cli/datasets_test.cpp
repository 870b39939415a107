#include "harness/sandbox.hpp"
#include "support/text/digest.hpp"

namespace spanwise::test {
namespace {

class Datasets : public Sandbox {
 protected:
  Datasets() {
    ok("mkdir served");
    write("served/andorra-latest.osm.pbf", body_);
  }
  static std::string fetch(const std::string& mode, const std::string& names) {
    return "python3 \"$SOURCE/tests/cli/mirror.py\" " + mode +
           " 'spanwise datasets fetch --mirror $MIRROR -o here " + names + "'";
  }
  const std::string body_ = std::string(500, 'a') + std::string(500, 'b');
};

TEST_F(Datasets, CatalogueCreditsEveryFileAndHasTheTwelveDimacsGraphs) {
  const auto entries = parse_records(ok("spanwise datasets list --json"));
  int dimacs = 0;
  for (const Record& entry : entries) {
    dimacs += entry.text("file").ends_with(".gr.gz") ? 1 : 0;
    EXPECT_TRUE(entry.has("licence") && entry.has("credit") &&
                entry.text("url").starts_with("http"))
        << entry.json();
  }
  EXPECT_EQ(dimacs, 12);
  expect_error(fetch("whole", "atlantis"), 2, {"dimacs-ny"});
}

TEST_F(Datasets, ADownloadThatIsCutOffGoesOnWhereItWas) {
  ok(fetch("flaky", "osm-andorra"));
  EXPECT_EQ(read("here/andorra-latest.osm.pbf"), body_);
  ok(fetch("flaky", "osm-andorra"));
  EXPECT_EQ(read("requests.txt"), "bytes=0-\nbytes=500-\n");
  EXPECT_EQ(ok("ls -A here"), "andorra-latest.osm.pbf\n");
}

TEST_F(Datasets, AnInterruptedDownloadGoesOnOnlyWithTheSameDaysFile) {
  const std::string file = "andorra-latest.osm.pbf";
  const std::string interrupted =
      "rm -rf here requests.txt; python3 \"$SOURCE/tests/cli/mirror.py\" stall 'exec timeout -s "
      "INT "
      "60 spanwise datasets fetch --mirror $MIRROR -o here osm-andorra & until [ -s here/" +
      file + ".part ]; do sleep 0.02; done; kill -INT $!; wait $!'; test ! -e here/" + file;
  write("served/" + file, std::string(100'000, 'a'));
  ok(interrupted + " && " + fetch("whole", "osm-andorra"));
  EXPECT_EQ(read("here/" + file), read("served/" + file));
  EXPECT_FALSE(read("requests.txt").ends_with("bytes=0-\n"));

  ok(interrupted);
  write("served/" + file, std::string(100'000, 'b'));
  ok("touch -d tomorrow served/* && " + fetch("whole", "osm-andorra"));
  EXPECT_EQ(read("here/" + file), read("served/" + file));
  EXPECT_EQ(ok("ls -A here"), file + "\n");
}

TEST_F(Datasets, AServerThatCannotResumeGivesTheWholeFile) {
  ok("mkdir here && echo stale > here/andorra-latest.osm.pbf.part && " +
     fetch("no-ranges", "osm-andorra"));
  EXPECT_EQ(read("here/andorra-latest.osm.pbf"), body_);
}

TEST_F(Datasets, AWrongOrMissingFileLeavesNothing) {
  write("served/Kdl.graphml", "<graphml/>");
  write("served/monaco-latest.osm.pbf", "<html><body>Sign in</body></html>");
  expect_error(fetch("whole", "zoo-kdl"), 1, {"checksum"});
  expect_error(fetch("whole", "osm-monaco"), 1, {"HTML"});
  expect_error(fetch("whole", "osm-germany"), 1, {"404", "--mirror"});
  EXPECT_EQ(ok("ls -A here"), "");
}

TEST_F(Datasets, TheRealFilesHaveTheCataloguesChecksums) {
  if (data_folder().empty()) GTEST_SKIP() << "SPANWISE_DATA does not name a folder of real graphs";
  ok("cp $DATA/dimacs/USA-road-d.NY.* served && " + fetch("flaky", "dimacs-ny") +
     " 2>&1 | grep -c 'checksum matches' | grep 2");
}

TEST_F(Datasets, ChecksumsAreThoseOfSha256sum) {
  EXPECT_TRUE(ok("sha256sum served/*").starts_with(sha256_of(body_)));
}

}  // namespace
}  // namespace spanwise::test
