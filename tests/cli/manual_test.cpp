#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

using Manual = Sandbox;

TEST_F(Manual, EveryFlagOfEveryCommandIsInTheDocsAndItsManPage) {
  const std::string docs = read_file(SPANWISE_SOURCE_DIR "/docs/commands.md");
  const std::string commands =
      ok("spanwise --help | sed -n '/^Commands/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'");
  ASSERT_EQ(words_of(commands).size(), 13U);
  for (const std::string_view command : words_of(commands)) {
    const std::string page = ok(fmt::format(
        "tr -d '\\\\' < \"$(dirname \"$(command -v spanwise)\")/manual/spanwise-{}.1\"", command));
    const std::string flags = ok(fmt::format(
        "spanwise {} --help | grep '^  -' | cut -c 1-27 | grep -o -- '--[a-z-]*'", command));
    for (const std::string_view flag : words_of(flags)) {
      EXPECT_TRUE(contains(docs, flag)) << command;
      EXPECT_TRUE(contains(page, flag)) << command;
    }
  }
}

TEST_F(Manual, BashCompletesCommandsFlagsAndNames) {
  const auto completions = [&](const std::string& line) {
    return ok(
        "source \"$(dirname \"$(command -v spanwise)\")/manual/completion.bash\"; COMP_WORDS=(" +
        line + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _spanwise; echo \"${COMPREPLY[@]}\"");
  };
  EXPECT_EQ(completions("spanwise co"), "connect compare convert\n");
  EXPECT_EQ(completions("spanwise solve g.gr --alg"), "--algorithm\n");
  EXPECT_EQ(completions("spanwise solve --algorithm boost-p"), "boost-prim\n");
  EXPECT_EQ(completions("spanwise generate te"), "telecom\n");
}

}  // namespace
}  // namespace spanwise::test
