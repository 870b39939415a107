#include "experiment/compare.hpp"
#include "experiment/steady_time.hpp"
#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class Reports : public Sandbox {
 protected:
  Reports() {
    ok("mkdir -p " + far_ + " && cp $SOURCE/datasets/examples/town* " + far_);
    write("plan.toml", fmt::format("graphs = '{0}/town*.gr'\nalgorithms = ['kruskal', 'adaptive', "
                                   "'rank']\nthreads = [1, 2]\n"
                                   "dirty = ['cluster', 'snapshot:{0}/town-older.gr', "
                                   "'snapshot:{0}/town-older.gr,outside=accept']\n",
                                   far_));
  }
  const std::string far_ =
      "a_long_folder_of_measurements/from_the_spring_of_that_year/with_more_below";
  const std::string compare_ =
      "spanwise compare " + far_ + "/town.gr --snapshot " + far_ + "/town-older.gr";
};

Record timed_run(const std::string& dirty, int calls, double seconds) {
  Record run;
  run.set("algorithm", dirty.empty() ? "kruskal" : "error-dependent");
  run.set_if(!dirty.empty(), "dirty", dirty);
  run.set("optimal", true);
  run.set("edges", 9000);
  run.set("clean_calls", calls);
  run.set("seconds.solve", seconds);
  run.set("total_seconds", seconds + calls * 1e-3);
  return run;
}

TEST_F(Reports, ATieAgainstTheUsersOracleSaysThatItWasMeasured) {
  Comparison comparison;
  comparison.runs = {timed_run("sparse", 8990, 1), timed_run("", 9000, 1)};
  for (Record& run : comparison.runs) run.set("clean", std::string("exec:ask"));
  EXPECT_TRUE(contains(verdict(comparison).words, "a tie, as measured,"));
}

TEST_F(Reports, NoiseDoesNotPickTheWinner) {
  Comparison comparison;
  comparison.runs = {timed_run("sparse", 534, 0.72), timed_run("cluster", 505, 0.80),
                     timed_run("", 9000, 0.1)};
  EXPECT_TRUE(contains(verdict(comparison).words, "winner is error-dependent with cluster"));
  EXPECT_TRUE(contains(verdict(comparison).words, "ties with error-dependent with sparse"));
  comparison.runs[1] = timed_run("cluster", 505, 2);
  EXPECT_TRUE(contains(verdict(comparison).words, "winner is error-dependent with sparse"));
  EXPECT_FALSE(contains(verdict(comparison).words, "ties"));
  EXPECT_EQ(steady_seconds(0.1, [] { return 0.03; }), 0.03);
  EXPECT_EQ(steady_seconds(5, [] { return 0.03; }), 5);
}

TEST_F(Reports, TheVerdictEndsWithACommandThatRunsTheWinner) {
  ok("cp " + far_ + "/town.osm.pbf \"it's here.pbf\"");
  const std::string text =
      ok("spanwise compare \"it's here.pbf\" --algorithm adaptive -k 3 --factor highway=primary:2 "
         "-o runs.json");
  const std::string command(split(trim(text), '\n').back());
  const Record again = parse_records("[" + ok(command + " --json") + "]").at(0);
  const Record best = parse_records(read("runs.json")).at(0);
  for (const char* key : {"clean_calls", "total_weight", "k", "dirty"})
    EXPECT_EQ(again.text(key), best.text(key)) << command;
}

TEST_F(Reports, NamesAreShortAndDistinct) {
  const std::vector<std::string> specs{"snapshot:x/april.pbf",
                                       "snapshot:x/april.pbf,outside=accept",
                                       "snapshot:y/a-very-long-name-1.pbf",
                                       "snapshot:y/a-very-long-name-2.pbf",
                                       "cluster:size=64,method=geo",
                                       "cluster:size=64",
                                       "sparse:keep=0.9"};
  const ShortNames names = names_of_oracles(specs);
  std::vector<std::string> given;
  given.reserve(specs.size());
  for (const std::string& spec : specs) given.push_back(names(spec));
  EXPECT_EQ(join(given),
            "snapshot april, snapshot april+accept, snapshot #1, snapshot #2, cluster geo, "
            "cluster, sparse");
  EXPECT_TRUE(contains(ok(compare_), "snapshot+accept is --dirty"));
}

TEST_F(Reports, ChartsComeAsFilesAndTheSummaryAsLatex) {
  ok("cp " + far_ +
     "/town.gr '50%_{x}&\\y.gr'; spanwise batch plan.toml -o out; echo \"graphs = '50*'\" > "
     "odd.toml; spanwise batch odd.toml -o out");
  ok(compare_ + " -o compare.tex --charts one; spanwise report out -o batch.tex --charts two");
  ok("test -s one/1-clean-calls.svg -a -s two/1-calls-on-* && "
     "python3 -c 'import sys, xml.dom.minidom as x; [x.parse(f) for f in sys.argv[1:]]' one/* "
     "two/*");
  EXPECT_TRUE(contains(read("compare.tex"), "\\begin{tabular}{llrrrrrrr}\n"));
  EXPECT_TRUE(contains(read("compare.tex"), "kruskal & - & 2,446 & 100.0\\% &"));
  EXPECT_TRUE(contains(read("batch.tex"), "50\\%\\_\\{x\\}\\&\\textbackslash{}y.gr &"));
  expect_error("spanwise report out --charts two", 1, {"--overwrite"});
}

TEST_F(Reports, NoCellIsHiddenOrSplitOnAPhoneOrADesk) {
  if (!installed("chromium")) GTEST_SKIP() << "Chromium is not installed; use tools/test.sh --all";
  ok(compare_ +
     " --clean-cost 1ms --sweep k -o compare.html; spanwise batch plan.toml -o out; spanwise "
     "report out -o batch.html");
  write("frames.html",
        "<script>const pages = [" +
            JsonScalar{JsonScalar::Kind::string, ok("base64 -w0 compare.html")}.json() + "," +
            JsonScalar{JsonScalar::Kind::string, ok("base64 -w0 batch.html")}.json() + R"(];
    onload = () => {
      const findings = [];
      for (const page of pages) for (const width of [390, 1100]) {
        const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), {width}));
        const inner = frame.contentDocument;
        inner.write(new TextDecoder().decode(Uint8Array.from(atob(page), c => c.charCodeAt(0))));
        inner.close();
        const isSplit = cell => [...cell.textContent.matchAll(/\w+/g)].some(word => {
          const range = inner.createRange();
          range.setStart(cell.firstChild, word.index);
          range.setEnd(cell.firstChild, word.index + word[0].length);
          return range.getClientRects().length > 1;
        });
        const cells = [...inner.querySelectorAll('td')];
        const links = [...inner.querySelectorAll('a[download]')];
        findings.push(cells.length > 50 && cells.every(cell => cell.getBoundingClientRect().right <= width && !isSplit(cell)) &&
                      links.length > 2 && links.every(link => link.href.startsWith('blob:')));
      }
      document.body.dataset.findings = findings.join(' ');
    };</script>)");
  EXPECT_NE(in_chromium("frames.html").out.find("data-findings=\"true true true true\""),
            std::string::npos);
}

}  // namespace
}  // namespace spanwise::test
