#include "io/source/limits.hpp"

#include <filesystem>

#include "harness/sandbox.hpp"
#include "io/gdal/gdal.hpp"
#include "io/source/lines.hpp"

namespace spanwise::test {
namespace {

class InputLimits : public Sandbox {
 protected:
  /// Streams may follow one another, so a huge file is made by packing one MiB once.
  void pack(const std::string& name, const std::string& start, const std::string& unit,
            int mebibytes, const std::string& packer = "gzip") const {
    std::string piece = unit;
    while (piece.size() < (1U << 20)) piece += piece;
    write("start", start);
    write("piece", piece);
    std::string packed = ok(packer + " -c < start");
    const std::string packed_piece = ok(packer + " -c < piece");
    for (int count = 0; count < mebibytes; ++count) packed += packed_piece;
    write(name, packed);
  }
};

TEST_F(InputLimits, AnEndlessLineIsRefusedByItsNumber) {
  pack("line.gz", "a b 1\nb c 2\n", "x", 1024);
  expect_error("spanwise solve line.gz", 1, {"line.gz:3", "longer than 256 MiB"});
  std::string rows = "p sp 2 1\n";
  while (rows.size() < 100000) rows += "c remark\n";
  write("line.gr", rows);
  std::filesystem::resize_file(path("line.gr"), 1 << 30);
  expect_error("spanwise solve line.gr", 1, {"line.gr:11113", "longer than 256 MiB"});
}

TEST_F(InputLimits, EndlessBlankLinesAreRefusedInEachCompression) {
  for (const std::string packer : {"gzip", "bzip2", "xz", "zstd"}) {
    if (!installed(packer)) continue;
    pack("blank", "p sp 2 1\n", "\n", 4096, packer);
    expect_error("spanwise solve blank", 1, {"16 MiB of blank lines"});
  }
}

TEST_F(InputLimits, EndlessJsonAndXmlAreRefused) {
  pack("json.gz", R"({"type": "FeatureCollection", "features": [{"a": ")", "x", 1024);
  expect_error("spanwise solve json.gz", 1, {"longer than 256 MiB"});
  pack("xml.gz", "<graphml><graph>", "x", 1024);
  expect_error("spanwise solve xml.gz", 1, {"longer than 256 MiB"});
  write("deep.json",
        R"({"type": "FeatureCollection", "features": [{"a": )" + std::string(200, '['));
  expect_error("spanwise solve deep.json", 1, {"100 levels"});
}

TEST_F(InputLimits, OnlyWhatIsBothHugeAndFarLargerThanItsFileIsRefused) {
  EXPECT_NO_THROW(check_expansion("zeros.xz", 1000, 1000000000));
  EXPECT_NO_THROW(check_expansion("planet.bz2", 150000000000, 2000000000000));
  pack("layer.gz", "SQLite format 3", "x", 2048);
  if (Gdal::find() == nullptr) GTEST_SKIP() << "GDAL is not installed";
  expect_error("spanwise solve layer.gz", 1, {"over 1 GiB and over 200 times"});
}

TEST_F(InputLimits, ALineAsLongAsAMillionPointsIsRead) {
  pack("long.gz", "", "x", 48);
  const InputFile input(path("long.gz"));
  std::string storage;
  EXPECT_EQ(TextBlocks(input).next(storage).size(), 48U << 20);
}

TEST_F(InputLimits, AFileLargerThanTheAddressSpaceIsRead) {
  const std::string limited = "ulimit -v 200000; spanwise solve --threads 1 ";
  if (shell(limited + "--help").code != 0) GTEST_SKIP() << "a sanitizer needs more address space";
  // Remarks of 1 MB each, which are holes on the disk.
  ok("printf 'p sp 2 1\\n' > big.gr; yes 'c remark' | head -9000 >> big.gr; for i in $(seq 220); "
     "do "
     "printf c >> big.gr; truncate -s +1M big.gr; echo >> big.gr; done; echo 'a 1 2 7' >> big.gr");
  EXPECT_TRUE(contains(ok(limited + "big.gr --json"), "\"total_weight\": 7"));
}

}  // namespace
}  // namespace spanwise::test
