// Tables of commands on small awkward files. A row has a command, one key of its record, and the
// value, which was worked out without spanwise. "error:WORD" stands for exit 1 with that word in
// the message, and "says:WORD" for a warning or an error with it. Of values between bars, any is
// right.
#include <algorithm>

#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

// The tables round their values to four decimals.
constexpr double kTableRounding = 0.6e-4;
constexpr double kRelativeTolerance = 1e-6;

bool gives_value(const Outcome& outcome, std::string_view key, std::string_view wanted) {
  if (const std::size_t colon = wanted.find(':'); colon != std::string_view::npos) {
    const bool warns = outcome.code == 0 && contains(outcome.err, "warning");
    return (outcome.code == 1 || (warns && wanted.starts_with("says"))) &&
           contains(lower(outcome.err), lower(wanted.substr(colon + 1)));
  }
  if (outcome.code != 0) return false;
  const Record record = Record::from_json(outcome.out, "the record");
  const double expected = parse<double>(wanted).value();
  // Large whole numbers are there to be met exactly.
  const double tolerance = wanted.find('.') == std::string_view::npos
                               ? kTableRounding
                               : std::max(kTableRounding, kRelativeTolerance * expected);
  return record.has(key) && std::abs(record.number(key) - expected) <= tolerance;
}

class ExpectedCommands : public Sandbox {
 protected:
  void SetUp() override {
    if (!installed("ogrinfo")) GTEST_SKIP() << "GDAL is not installed; use tools/test.sh --all";
  }

  void check_rows(const std::string& folder, std::string_view topic) const {
    ok("cp $SOURCE/tests/cases/" + folder + "/* .");
    const std::string table = read("expected.tsv");
    std::size_t checked = 0;
    for (const std::string_view line : split(trim(table), '\n')) {
      const auto cells = split(line, '\t');
      if (cells[0] != topic) continue;
      const Outcome outcome = shell(fmt::format("spanwise {} --json", cells[1]));
      const auto is_met = [&](std::string_view wanted) {
        return gives_value(outcome, cells[2], wanted);
      };
      const auto choices = split(cells[3], '|');
      EXPECT_TRUE(std::any_of(choices.begin(), choices.end(), is_met))
          << line << '\n'
          << outcome.err << outcome.out;
      ++checked;
    }
    EXPECT_GT(checked, 0U) << "no row is on " << topic;
  }
};

TEST_F(ExpectedCommands, ReadingPlannersFiles) { check_rows("planning", "reading"); }
TEST_F(ExpectedCommands, ReadingTheCornersOfFormats) { check_rows("formats", "reading"); }
TEST_F(ExpectedCommands, PlansForPlannersFiles) { check_rows("planning", "sites"); }
TEST_F(ExpectedCommands, PlansInTheCornersOfFormats) { check_rows("formats", "sites"); }

}  // namespace
}  // namespace spanwise::test
