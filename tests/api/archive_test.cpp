#include "api/archive.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

#include "api/handles.hpp"
#include "spanwise/bytes.hpp"
#include "support/text/digest.hpp"

namespace spanwise::test::archived {

// One struct in two releases. The second adds two fields, one of them in the middle, and changes
// the order of the members and of the enumeration.
struct FirstDuct {
  enum class Use : std::uint8_t { water, power };
  std::string name;
  std::uint16_t length = 0;
  Use use = Use::water;
};

struct SecondDuct {
  enum class Use : std::uint8_t { fibre, power, water };
  Use use = Use::water;
  double depth = 0.8;
  std::uint16_t length = 0;
  std::optional<std::string> owner;
  std::string name;
};

static void transfer(Archive& archive, FirstDuct& duct) {
  using Use = FirstDuct::Use;
  archive(duct.name, duct.length);
  archive.choice<std::uint8_t>(duct.use, {Use::water, Use::power});
}

static void transfer(Archive& archive, SecondDuct& duct) {
  using Use = SecondDuct::Use;
  archive(duct.name);
  archive.since(2, duct.depth);
  archive(duct.length);
  archive.choice<std::uint8_t>(duct.use, {Use::water, Use::power, Use::fibre});
  archive.since(2, duct.owner);
}

constexpr Archive::Format kFirst{"ducts", 1};
constexpr Archive::Format kSecond{"ducts", 2};

static std::string sealed(const std::string& heading, const std::string& fields) {
  return heading + "\n" + quick_hash_of(fields) + "\n" + fields;
}

template <class Call>
static void expect_refusal(const Call& call, std::string_view cause) {
  try {
    call();
    ADD_FAILURE() << "not refused: " << cause;
  } catch (const Error& error) {
    EXPECT_NE(std::string_view(error.what()).find(cause), std::string_view::npos) << error.what();
  }
}

static void expect_no_duct(const std::string& bytes, std::string_view cause) {
  FirstDuct duct;
  expect_refusal([&] { Archive::read(kFirst, bytes, duct); }, cause);
}

TEST(Archive, StoresFieldsInTheirListedOrderWithoutPadding) {
  EXPECT_EQ(Archive::write(kFirst, FirstDuct{"ab", 0x0304, FirstDuct::Use::power}),
            sealed("spanwise ducts 1", std::string("\2\0\0\0\0\0\0\0ab\4\3\1", 13)));
}

TEST(Archive, OldBytesLeaveNewFieldsAtTheirDefaults) {
  const std::vector<FirstDuct> old{{"north", 70, FirstDuct::Use::water},
                                   {"south", 90, FirstDuct::Use::power}};
  std::vector<SecondDuct> ducts;
  Archive::read(kSecond, Archive::write(kFirst, old), ducts);
  ASSERT_EQ(ducts.size(), 2U);
  EXPECT_EQ(ducts[0].use, SecondDuct::Use::water);
  EXPECT_EQ(ducts[1].use, SecondDuct::Use::power);
  EXPECT_EQ(ducts[1].name, "south");
  EXPECT_EQ(ducts[1].length, 90);
  EXPECT_EQ(ducts[1].depth, 0.8);
  EXPECT_FALSE(ducts[1].owner);
}

TEST(Archive, NewBytesHoldNewFieldsAndAnOldReaderRefusesThem) {
  const std::string bytes =
      Archive::write(kSecond, SecondDuct{SecondDuct::Use::fibre, 1.5, 70, "the town", "north"});
  SecondDuct duct;
  Archive::read(kSecond, bytes, duct);
  EXPECT_EQ(duct.use, SecondDuct::Use::fibre);
  EXPECT_EQ(duct.depth, 1.5);
  EXPECT_EQ(duct.length, 70);
  EXPECT_EQ(duct.owner, "the town");
  expect_no_duct(bytes, "newer release, in version 2");
}

TEST(Archive, RefusesWhatItWouldSilentlyLose) {
  EXPECT_THROW(Archive::write(kFirst, SecondDuct()), std::logic_error);
  EXPECT_THROW(Archive::write(kFirst, FirstDuct{"", 0, FirstDuct::Use{7}}), std::logic_error);
  expect_no_duct(sealed("spanwise ducts 1", std::string(10, '\0') + "\2"), "newer release");
}

TEST(Archive, RefusesDamagedBytes) {
  const std::string bytes = Archive::write(kFirst, FirstDuct{"north", 70});
  for (std::size_t size = 0; size < bytes.size(); ++size)
    expect_no_duct(bytes.substr(0, size), "damaged");
  const std::string fields(11, '\0');
  expect_no_duct(sealed("spanwise pipes 1", fields), "no ducts");
  expect_no_duct(sealed("spanwise ducts 0", fields), "damaged");
  expect_no_duct(sealed("spanwise ducts 1", fields + "more"), "damaged");
  expect_no_duct(sealed("spanwise ducts 1", std::string(11, '\xff')), "damaged");
}

// As a release would store a graph if it had another option in place of --snap.
static std::string graph_with_unknown_option(const std::string& value) {
  GraphData graph;
  graph.provenance.options.snap = value;
  graph.provenance.options.layer = "ducts";
  const std::string bytes = to_bytes(Internal::graph(std::move(graph)));
  const std::size_t heading_end = bytes.find('\n');
  std::string fields = bytes.substr(bytes.find('\n', heading_end + 1) + 1);
  fields.replace(fields.find("snap"), 4, "glue");
  return sealed(bytes.substr(0, heading_end), fields);
}

TEST(Archive, OptionsOfReadingGoByName) {
  const Graph graph = graph_from_bytes(graph_with_unknown_option(""));
  EXPECT_EQ(Internal::holder(graph).data()->provenance.options.layer, "ducts");
  expect_refusal([] { graph_from_bytes(graph_with_unknown_option("2")); }, "--glue");
}

}  // namespace spanwise::test::archived
