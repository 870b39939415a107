// The library, the command line and a batch give the same for the same options.
#include "harness/sandbox.hpp"
#include "spanwise/compare.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/verify.hpp"

namespace spanwise::test {
namespace {

class OneWay : public Sandbox {
 protected:
  OneWay() {
    ok("cp \"$SOURCE\"/datasets/examples/town* \"$SOURCE\"/tests/cases/clipped.osm .");
    write("gap.csv", "source,target,weight\na,b,1\nb,c,2\na,c,\n");
    write("odd.csv", "source,target,weight\na,b,1.5\nb,b,-7\nb,c,2\na,c,\nc,a,\nc,d,\nd,d,\n");
    write("local.csv", "von;nach;km;euro\na;b;1,5;7\nb;c;2,25;3\na;c;0,5;9\n");
  }

  static void expect_same(const Record& expected, const Record& found, const std::string& what) {
    for (const auto& [key, value] : expected.fields()) {
      if (key.starts_with("seconds")) continue;
      EXPECT_EQ(found.at(key).json(), value.json()) << key << " of " << what;
    }
  }
};

struct OptionSet {
  std::string file;
  std::string flags;
  std::string plan;
  ReadOptions reading;
  SolveOptions solving;
  std::string suffix = ".csv";
};

TEST_F(OneWay, ATableOfOptionsGivesTheSameRecordsAndFiles) {
  const std::string older = "snapshot:" + path("town-older.gr") + ",outside=accept";
  const std::vector<OptionSet> sets{
      {"gap.csv",
       "--missing-weight last",
       "missing_weight = 'last'",
       {.missing_weight = "last"},
       {}},
      {"gap.csv",
       "--missing-weight last --maximum",
       "missing_weight = 'last'\nmaximum = true",
       {.missing_weight = "last"},
       {.maximum = true}},
      {"odd.csv",
       "--missing-weight last --maximum",
       "missing_weight = 'last'\nmaximum = true",
       {.missing_weight = "last"},
       {.maximum = true},
       ".graphml"},
      {"gap.csv", "--missing-weight 0.5", "missing_weight = '0.5'", {.missing_weight = "0.5"}, {}},
      {"local.csv",
       "--source von --target nach --weight km",
       "source = 'von'\ntarget = 'nach'\nweight = 'km'",
       {.weight = "km", .source = "von", .target = "nach"},
       {},
       ".gr"},
      {"town.gr", "", "", {}, {}, ".geojson"},
      {"town.gr",
       "--weight distance",
       "weight = 'distance'",
       {.weight = "distance"},
       {},
       ".graphml"},
      {"town.gr",
       "--dirty cluster:size=64,method=geo",
       "dirty = 'cluster:size=64,method=geo'",
       {},
       {.dirty = "cluster:size=64,method=geo"},
       ".svg"},
      {"town.gr",
       "--dirty cluster:size=64,method=metis --algorithm robust -k 3",
       "dirty = 'cluster:size=64,method=metis'\nalgorithms = 'robust'\nk = 3",
       {},
       {"robust", "cluster:size=64,method=metis", 3}},
      {"town.gr",
       "--trust-rejections --dirty " + older,
       "trust_rejections = true\ndirty = '" + older + "'",
       {},
       {.dirty = older, .trust_rejections = true}},
      {"clipped.osm",
       "--network all --algorithm boost-prim",
       "network = 'all'\nalgorithms = 'boost-prim'",
       {.network = "all"},
       {"boost-prim"},
       ".geojson"}};
  for (OptionSet set : sets) {
    const std::string what = set.file + " " + set.flags;
    set.solving.threads = 2;
    const Forest forest = spanwise::solve(read_graph(path(set.file), set.reading), set.solving);
    forest.write(path("api" + set.suffix), {.overwrite = true});
    const Record record = solve(path(what) + " --threads 2 --overwrite -o cli" + set.suffix);
    expect_same(record, Record::from_json(forest.json(), ""), what);
    EXPECT_TRUE(read("api" + set.suffix) == read("cli" + set.suffix)) << what;

    write("plan.toml", "graphs = '" + path(set.file) + "'\nthreads = 2\n" + set.plan);
    ok("rm -rf store; spanwise batch plan.toml -o store");
    expect_same(record, parse_records(ok("spanwise report store --json")).at(0), what);
  }
}

TEST_F(OneWay, AnUnknownWeightComesLastForEitherObjective) {
  const Graph graph = read_graph(path("gap.csv"), {.missing_weight = "last"});
  const Forest heaviest = spanwise::solve(graph, {.maximum = true});
  EXPECT_EQ(heaviest.total_weight(), 3);
  EXPECT_EQ(heaviest.graph().weight(2), 0);
  EXPECT_EQ(spanwise::solve(graph).total_weight(), 3);
  EXPECT_EQ(spanwise::solve(heaviest.graph()).total_weight(), 3);
  EXPECT_TRUE(verify(graph, heaviest.edges(), {.maximum = true}));
}

TEST_F(OneWay, WriteAdvisesItsOwnWayToOverwriteAndKeepsTheInput) {
  const Forest forest = spanwise::solve(read_graph(path("town.gr")));
  try {
    forest.write(path("gap.csv"));
    FAIL();
  } catch (const Error& error) {
    EXPECT_FALSE(contains(error.what(), "--overwrite"));
    EXPECT_TRUE(contains(error.what(), "`overwrite`"));
  }
  EXPECT_THROW(forest.write(path("town.gr"), {.overwrite = true}), Error);
}

TEST_F(OneWay, CompareGenerateAndConvertGiveWhatTheCommandsGive) {
  const Graph town = read_graph(path("town.gr"));
  const CompareResult result = compare(town, {.dirty = {"cluster:size=64,method=geo"},
                                              .algorithms = {"adaptive"},
                                              .sweeps = {"keep=0.5"}});
  const auto records = parse_records(
      ok("spanwise compare --json --dirty cluster:size=64,method=geo --algorithm adaptive --sweep "
         "keep=0.5 " +
         path("town.gr")));
  ASSERT_EQ(result.records.size(), records.size());
  for (std::size_t at = 0; at < records.size(); ++at)
    expect_same(records[at], Record::from_json(result.records[at], ""), "compare");
  EXPECT_TRUE(contains(result.verdict, "adaptive"));

  generate_graph("random", {50, 70, 3}).write(path("a.gr"));
  generate_graph("telecom", {.vertices = 50}).write(path("b.gr"));
  generate_drift(town, {0.2, 4}).write(path("c.csv"));
  town.write(path("d.geojson"));
  ok("spanwise generate random -n 50 --edges 70 --seed 3 -o x.gr && cmp a.gr x.gr && "
     "spanwise generate telecom -n 50 -o y.gr && cmp b.gr y.gr && cmp b.co y.co && "
     "spanwise generate drift town.gr --rate 0.2 --seed 4 -o x.csv && cmp c.csv x.csv && "
     "spanwise convert town.gr x.geojson && cmp d.geojson x.geojson");
}

}  // namespace
}  // namespace spanwise::test
