// The table of sites, the summary and the maps of a plan.
#include "harness/sandbox.hpp"
#include "io/gdal/gdal.hpp"
#include "report/amounts.hpp"

namespace spanwise::test {
namespace {

// From the school, the clinic needs 50 m of main street, 60 m of side street and two drops of 10 m.
// The farm would need 70 m more, and the hut is 60 m from any street.
class SiteOutputs : public Sandbox {
 protected:
  SiteOutputs() {
    ok("cp \"$SOURCE\"/tests/cases/sites/streets.geojson .");
    write("homes.csv",
          "name,x,y,revenue,note\nschool,500050,5199990,500,007\nfarm,500150,5199980,60,=1+1\n"
          "</script><b>,500110,5200060,500,a&b\nhut,500200,5200060,500,\n");
  }
  Record plan_with(const std::string& arguments) const {
    return parse_records(
               "[" + ok("spanwise connect streets.geojson --json --root school " + arguments) + "]")
        .at(0);
  }
  const std::string rules_ = " --prize revenue --max-drop 30";
  const std::string connect_ =
      "spanwise connect streets.geojson --sites homes.csv --root school" + rules_;
  const std::string priced_ =
      connect_ + " --factor class=side:2 --drop-cost 3 --currency '$' --title 'Fibre <1>'";
};

TEST_F(SiteOutputs, EachSiteHasARow) {
  ok(connect_ + " --sites-output rows.csv");
  EXPECT_EQ(read("rows.csv"),
            "site,name,revenue,note,status,root,drop_length,distance,x,y\n"
            "school,school,500,007,connected,school,10,0,500050,5199990\n"
            "farm,farm,60,'=1+1,unprofitable,,20,,500150,5199980\n"
            "</script><b>,</script><b>,500,a&b,connected,school,10,130,500110,5200060\n"
            "hut,hut,500,,too_far,,,,500200,5200060\n");
}

TEST_F(SiteOutputs, ABadNameIsRefusedFirstAndNothingIsLeft) {
  expect_error("spanwise connect missing.gr -o plan.csv --sites-output rows.svg", 2,
               {"'.svg'", ".geojson"});
  expect_error(connect_ + " -o plan.csv --sites-output homes.csv --overwrite", 1, {"is an input"});
  EXPECT_EQ(files(), (std::vector<std::string>{"homes.csv", "streets.geojson"}));
}

TEST_F(SiteOutputs, SitesWithoutCoordinatesGoByTheirVertices) {
  write("roads.csv", "source,target,weight\na,b,2\nb,c,3\nc,d,4\n");
  write("stops.txt", "a\nc\n");
  ok("spanwise tour roads.csv --sites stops.txt --sites-output rows.csv");
  EXPECT_TRUE(
      contains(ok("spanwise tour roads.csv --sites rows.csv --json"), "\"total_weight\": 10,"));
}

TEST_F(SiteOutputs, EveryTableServesAsSitesAndThePlanAsExisting) {
  if (Gdal::find() == nullptr) GTEST_SKIP() << "GDAL is not installed";
  ok("cp -r \"$SOURCE\"/tests/samples/sites-1 stored; mkdir new");
  ok(connect_ +
     " -o new/sites.gpkg -o new/plan.gpkg $(for s in csv geojson gpkg fgb shp; do echo "
     "--sites-output new/rows.$s; done)");
  for (const std::string folder : {"new/", "stored/"}) {
    for (const char* name :
         {"rows.csv", "rows.geojson", "rows.gpkg", "rows.fgb", "rows.shp", "plan.gpkg"}) {
      const Record again = plan_with("--sites " + folder + name + rules_);
      EXPECT_NEAR(again.number("total_weight"), 130, 0.05) << folder << name;
      EXPECT_EQ(again.number("sites"), 4) << folder << name;
    }
    const std::string plan = folder + "plan.gpkg";
    EXPECT_EQ(plan_with("--sites homes.csv --existing " + plan + rules_).number("length_to_build"),
              0);
    ok("spanwise verify streets.geojson " + plan + " --sites homes.csv --root school" + rules_);
  }
}

TEST_F(SiteOutputs, TheSummaryOpensWithWhatIsMissingAndHasABill) {
  const std::string summary = ok(priced_);
  EXPECT_TRUE(summary.starts_with("Fibre <1>; 2 of 4 sites are not connected\n")) << summary;
  for (const char* line :
       {"unprofitable  1: 'farm'", "too_far       1: 'hut'", "$500 collected",
        "to build        130 m  $230", "  side           60 m  $120", "  main           50 m   $50",
        "  drops          20 m   $60", "longest drop    10 m"})
    EXPECT_TRUE(contains(summary, line));
}

TEST_F(SiteOutputs, TheSmallestClassesAreFoldedIntoOneLine) {
  std::string roads = "source,target,weight,class\n";
  for (int at = 1; at <= 40; ++at) roads += fmt::format("{},{},{},c{}\n", at, at + 1, at, at);
  write("roads.csv", roads);
  write("ends.txt", "1\n41\n");
  // The eleven dearest have lines, which leaves 1 + 2 + ... + 29.
  EXPECT_TRUE(
      contains(ok("spanwise connect roads.csv --sites ends.txt"), "29 smaller classes  435"));
}

TEST(Amounts, RoundedPartsAddUp) {
  EXPECT_EQ(readable_sum(std::vector{1.004, 1.003, 1.003}, true),
            (std::vector<std::string>{"1.01", "1.00", "1.00", "3.01"}));
}

TEST_F(SiteOutputs, TheStillMapHasTheBillAndTheRootOnTop) {
  ok(priced_ + " -o plan.svg");
  ok("python3 -c 'import xml.dom.minidom as x; x.parse(\"plan.svg\")'");
  const std::string svg = read("plan.svg");
  for (const char* text : {">Fibre &lt;1&gt;<", ">$230<", "drops: 20 m", "too far: 1 site"})
    EXPECT_TRUE(contains(svg, text));
  EXPECT_TRUE(contains(svg.substr(svg.rfind("<circle")), "#d62718"));
}

TEST_F(SiteOutputs, AClickOnASiteShowsItsRowAndTheRootStaysInSight) {
  if (!installed("chromium")) GTEST_SKIP() << "Chromium is not installed; use tools/test.sh --all";
  ok(priced_ + " -o plan.html");
  write("probed.html", read("plan.html") + R"(<script>
    const texts = selector => [...document.querySelectorAll(selector)].map(each => each.textContent).join(',');
    const clinic = data.marks.find(mark => mark[5] === 2);
    const at = {clientX: (clinic[0] - view.x) * view.zoom, clientY: (clinic[1] - view.y) * view.zoom};
    for (const type of ['pointerdown', 'pointerup']) canvas.dispatchEvent(new PointerEvent(type, at));
    const findings = [texts('h1'), texts('#bill tr:last-child > *'), texts('#details td'), texts('#legend li')];
    for (const factor of [1, 1000]) {
      zoomAt(factor, at.clientX, at.clientY);
      paintFrame();
      const [x, y, isAway] = rootOnScreen(roots[0]);
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      findings.push(isAway, copy.getImageData(x + (isAway ? 7.5 : 0), y, 1, 1).data.slice(0, 3).join(' '));
    }
    document.body.dataset.findings = encodeURIComponent(findings.join('|'));
  </script>)");
  const Outcome outcome = in_chromium("probed.html");
  const std::string findings = percent_decoded(outcome.out.substr(outcome.out.find("<body"), 1200));
  // The other edges are 390 m of street, and the farm's drop.
  for (const char* part :
       {"Fibre <1>|to build,130 m,$230|</script><b>,</script><b>,500,a&b,connected,school,10,130|",
        "other edges: 410 m", "drops: 20 m", "unprofitable: 1 site",
        "|false|214 39 24|true|214 39 24"})
    EXPECT_TRUE(contains(findings, part));
  EXPECT_FALSE(contains(outcome.err, "CONSOLE")) << outcome.err;
}

}  // namespace
}  // namespace spanwise::test
