#include <algorithm>

#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

using Manual = Sandbox;

bool has_word(std::string_view text, std::string_view word) {
  std::string spaced(text);
  const auto parts_words = [](char c) { return c != '-' && (c < 'a' || c > 'z'); };
  std::replace_if(spaced.begin(), spaced.end(), parts_words, ' ');
  const auto words = words_of(spaced);
  return std::find(words.begin(), words.end(), word) != words.end();
}

// What the reference says of all commands, and then under the heading that names this one.
std::string reference_for(std::string_view command) {
  const std::string docs = read_file(SPANWISE_SOURCE_DIR "/docs/commands.md");
  std::string text;
  bool is_wanted = true;
  for (const std::string_view line : split(docs, '\n')) {
    if (line.starts_with("## ")) is_wanted = has_word(line, command);
    if (is_wanted) text += fmt::format("{}\n", line);
  }
  return text;
}

TEST_F(Manual, AFlagCountsOnlyAsAWholeWordUnderItsOwnCommand) {
  EXPECT_TRUE(has_word(reference_for("solve"), "--journal"));
  EXPECT_FALSE(has_word(reference_for("connect"), "--journal"));
  EXPECT_FALSE(has_word("`--clean-jobs N`", "--clean"));
}

TEST_F(Manual, EveryFlagOfEveryCommandIsInItsPartOfTheDocsAndItsManPage) {
  const std::string commands =
      ok("spanwise --help | sed -n '/^Commands/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'");
  ASSERT_EQ(words_of(commands).size(), 13U);
  for (const std::string_view command : words_of(commands)) {
    const std::string reference = reference_for(command);
    const std::string page = ok(fmt::format(
        R"sh(sed 's/\\f[BIRP]//g; s/\\//g' "$(dirname "$(command -v spanwise)")/manual/spanwise-{}.1")sh",
        command));
    const std::string flags = ok(fmt::format(
        "spanwise {} --help | grep '^  -' | cut -c 1-27 | grep -o -- '--[a-z-]*'", command));
    for (const std::string_view flag : words_of(flags)) {
      EXPECT_TRUE(has_word(reference, flag)) << command << ' ' << flag;
      EXPECT_TRUE(has_word(page, flag)) << command << ' ' << flag;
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
