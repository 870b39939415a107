// A small seeded run of the fuzz targets: samples with pieces cut, changed and repeated.
#include <filesystem>

#include "fuzz/read_anything.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"

namespace spanwise::test {
namespace {

std::string mutated(std::string text, Dice& dice) {
  const std::vector<std::string> pieces{"\n",    " ",    "\"",  "0", "-1", "99999999999999999999",
                                        "1e999", "[",    "]",   "(", ")",  "<",
                                        ",",     "\xff", {'\0'}};
  for (std::uint32_t edits = 1 + dice.below(3); edits > 0 && !text.empty(); --edits) {
    const std::size_t at = dice.below(text.size());
    const std::uint32_t kind = dice.below(4);
    if (kind == 0) text.erase(at, dice.below(2) == 0 ? dice.below(8) : text.size());
    if (kind == 1) text.insert(at, text.substr(dice.below(text.size()), dice.below(30)));
    if (kind >= 2) text.replace(at, dice.below(2), pieces[dice.below(pieces.size())]);
  }
  return text;
}

TEST(FuzzReplay, MutatedSamplesAreReadSoundlyOrRefused) {
  std::vector<std::string> samples;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(SPANWISE_SOURCE_DIR "/tests/samples")) {
    if (entry.is_regular_file()) samples.push_back(read_file(entry.path()));
  }
  std::sort(samples.begin(), samples.end());
  for (const std::string& target : fuzz_targets()) {
    Dice dice(41);
    std::array<int, 2> outcomes{};
    for (const std::string& sample : samples) {
      if (!read_anything(target, sample)) continue;
      for (int round = 0; round < 200; ++round)
        ++outcomes[read_anything(target, mutated(sample, dice)) ? 1 : 0];
    }
    EXPECT_GT(outcomes[0], 0) << target;
    EXPECT_GT(outcomes[1], 0) << target;
  }
}

}  // namespace
}  // namespace spanwise::test
