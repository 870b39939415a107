#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>

#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "matroid/algorithm.hpp"
#include "spanwise/intersect.hpp"

namespace spanwise::test {
namespace {

// Clean first and second, then dirty first and second.
using Ranks = std::array<RankFunction, 4>;

Intersection checked_intersection(std::uint32_t size, const Ranks& ranks,
                                  const std::string& algorithm) {
  std::uint64_t clean_calls = 0;
  std::uint64_t dirty_calls = 0;
  Intersection found = intersect(
      size, *black_box(ranks[0], clean_calls), *black_box(ranks[1], clean_calls),
      {algorithm, black_box(ranks[2], dirty_calls).get(), black_box(ranks[3], dirty_calls).get()});
  std::vector<Element> outside;
  const std::vector<Element> all = all_elements(size);
  std::set_difference(all.begin(), all.end(), found.certificate.begin(), found.certificate.end(),
                      std::back_inserter(outside));
  EXPECT_EQ(ranks[0](found.elements), found.elements.size());
  EXPECT_EQ(ranks[1](found.elements), found.elements.size());
  EXPECT_EQ(ranks[0](found.certificate) + ranks[1](outside), found.elements.size()) << algorithm;
  EXPECT_EQ(found.clean_calls, clean_calls);
  EXPECT_EQ(found.dirty_calls, dirty_calls);
  EXPECT_LE(found.clean_calls, found.bound) << algorithm;
  return found;
}

// The paper's figures, by trying every subset.
struct Census {
  std::uint64_t largest = 0;
  std::uint64_t largest_dirty = 0;
  std::uint64_t false_sets = 0;     // eta_1 + eta_2
  std::uint64_t removal_error = 0;  // eta_r

  Census(std::uint32_t size, const Ranks& ranks) {
    std::vector<std::uint64_t> best_inside(1U << size);
    for (std::uint32_t mask = 0; mask < best_inside.size(); ++mask) {
      const std::vector<Element> set = subset_of(mask);
      std::array<bool, 4> fits{};
      for (std::size_t side = 0; side < 4; ++side) fits[side] = ranks[side](set) == set.size();
      false_sets += (fits[2] && !fits[0] ? 1U : 0U) + (fits[3] && !fits[1] ? 1U : 0U);
      if (fits[0] && fits[1]) best_inside[mask] = set.size();
      for (const Element element : set)
        best_inside[mask] = std::max(best_inside[mask], best_inside[mask ^ 1U << element]);
      if (!fits[2] || !fits[3] || set.size() < largest_dirty) continue;
      removal_error =
          std::max(set.size() > largest_dirty ? 0 : removal_error, set.size() - best_inside[mask]);
      largest_dirty = set.size();
    }
    largest = best_inside.back();
  }
};

TEST(Intersection, TextbookAndWarmStartMatchBruteForceWithinThePapersBounds) {
  Dice dice(61);
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    const std::uint32_t size = dice.below(9);
    Ranks ranks;
    for (RankFunction& rank : ranks) rank = random_matroid(dice, dice.below(4), size);
    const Census census(size, ranks);
    EXPECT_EQ(checked_intersection(size, ranks, "textbook").elements.size(), census.largest);
    const Intersection found = checked_intersection(size, ranks, "warm-start");
    const WarmStart warm = found.warm_start.value();
    EXPECT_EQ(found.elements.size(), census.largest);
    EXPECT_EQ(warm.dirty_size, census.largest_dirty);
    EXPECT_GE(warm.size + 2 * census.removal_error, census.largest_dirty);
    EXPECT_LE(warm.clean_calls, 2 + 2 * census.removal_error * (1 + lg(size)));
  }
}

// Two partition matroids, and dirty ones in which some classes have more room.
Ranks loosened_partitions(Dice& dice, const std::array<std::vector<std::uint32_t>, 2>& classes,
                          std::vector<std::uint32_t> capacities, bool perfect) {
  Ranks ranks{partition_rank(classes[0], capacities), partition_rank(classes[1], capacities)};
  for (const std::size_t side : {0U, 1U}) {
    for (std::uint32_t& capacity : capacities) capacity += !perfect && dice.below(4) == 0 ? 1U : 0U;
    ranks[2 + side] = partition_rank(classes[side], capacities);
  }
  return ranks;
}

std::array<std::vector<std::uint32_t>, 2> random_classes(Dice& dice, std::uint32_t size,
                                                         std::uint32_t count) {
  std::array<std::vector<std::uint32_t>, 2> classes;
  for (std::uint32_t element = 0; element < 2 * size; ++element)
    classes[element % 2].push_back(dice.below(count));
  return classes;
}

TEST(Intersection, DirtyPathsMatchesBruteForceWithinThePapersBound) {
  Dice dice(62);
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    const std::uint32_t size = dice.below(10);
    const Ranks ranks = loosened_partitions(dice, random_classes(dice, size, 4),
                                            {1, 1, dice.below(3), 2}, round % 5 == 0);
    const Census census(size, ranks);
    const Intersection found = checked_intersection(size, ranks, "dirty-paths");
    EXPECT_EQ(found.elements.size(), census.largest);
    EXPECT_LE(found.clean_calls, (census.largest + 1) * (2 + census.false_sets * (lg(size) + 2)));
  }
}

TEST(Intersection, EveryAlgorithmFindsBoostsMaximumMatching) {
  constexpr std::uint32_t kSide = 40;
  Dice dice(63);
  for (int round = 0; round < 12 && !HasFailure(); ++round) {
    const std::uint32_t size = 60 + dice.below(60);
    const auto classes = random_classes(dice, size, kSide);
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(2 * kSide);
    for (std::uint32_t edge = 0; edge < size; ++edge)
      boost::add_edge(classes[0][edge], kSide + classes[1][edge], graph);
    std::vector<std::size_t> mates(2 * kSide);
    boost::edmonds_maximum_cardinality_matching(graph, mates.data());
    const std::size_t largest = boost::matching_size(graph, mates.data());

    const bool perfect = round % 3 == 0;
    const Ranks ranks =
        loosened_partitions(dice, classes, std::vector<std::uint32_t>(kSide, 1), perfect);
    for (const std::string algorithm : {"textbook", "warm-start", "dirty-paths"}) {
      const Intersection found = checked_intersection(size, ranks, algorithm);
      EXPECT_EQ(found.elements.size(), largest) << algorithm;
      EXPECT_TRUE(!perfect || algorithm != "dirty-paths" || found.clean_calls <= 2 * (largest + 1));
    }
  }
}

class IntersectCommand : public Sandbox {
 protected:
  IntersectCommand() {
    write("g.csv", "source,target,owner\na,x,red\na,y,red\nb,x,red\nb,y,blue\nc,x,blue\n");
  }
  Record intersection(const std::string& arguments) const {
    return Record::from_json(ok("spanwise intersect g.csv --json " + arguments), arguments);
  }
};

TEST_F(IntersectCommand, HonoursEachKindOfConstraint) {
  write("caps.csv", "owner;capacity\nred;1\n");
  EXPECT_EQ(intersection("--first source:cap=1 --second target:cap=1").number("size"), 2);
  EXPECT_EQ(intersection("--first source:cap=1 --second target:cap=2").number("size"), 3);
  EXPECT_EQ(intersection("--first graphic --second attribute:name=owner,cap=9").number("size"), 4);
  EXPECT_EQ(
      intersection("--first graphic --second attribute:name=owner,caps=caps.csv,cap=0 -o f.csv")
          .number("size"),
      1);
  EXPECT_EQ(read("f.csv"), "edge,source,target,weight,owner\n0,a,x,1,red\n");
  const Record warm = intersection(
      "--first graphic --second target:cap=9 --dirty-first none --dirty-second cluster:size=1");
  EXPECT_EQ(warm.text("algorithm") + warm.text("dirty_size") + warm.text("warm_start_size"),
            "warm-start54");
  EXPECT_EQ(intersection("--first source:cap=1 --second target:cap=1 --dirty-first none "
                         "--dirty-second target:cap=2")
                .text("algorithm"),
            "dirty-paths");
}

TEST_F(IntersectCommand, RefusesWhatItCannotDoWithTheReason) {
  const std::string paths =
      "spanwise intersect g.csv --algorithm dirty-paths --second target:cap=2 --dirty-second none ";
  expect_error(paths + "--first graphic --dirty-first none", 2, {"partition"});
  expect_error(paths + "--first source:cap=2 --dirty-first source:cap=1", 2, {"supersets"});
  expect_error(paths + "--first source:cap=2 --dirty-first graphic", 2, {"cannot be checked"});
  expect_error(paths + "--first source:cap=2", 2, {"--dirty-first"});
  expect_error(
      "echo 'red 1' > caps; spanwise intersect g.csv --first graphic --second "
      "attribute:name=owner,caps=caps",
      1, {"'blue' has no capacity"});
  expect_error("spanwise intersect g.csv --first graphic --second attribute:name=kind,cap=1", 1,
               {"owner"});
  expect_error(
      "spanwise generate road -n 30000 -o big.gr; spanwise intersect big.gr --first graphic "
      "--second source:cap=1",
      1, {"limit of 30,000"});
}

}  // namespace
}  // namespace spanwise::test
