#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

using Layout = Sandbox;

TEST_F(Layout, CheckRefusesUpwardIncludesUnknownFoldersAndCrowdedOnes) {
  const std::string check = "\"$SOURCE/.ci/layout.sh\" .";
  const std::string fresh = "rm -rf lib; cp -r \"$SOURCE/lib\" .; ";
  ok(fresh + check);
  for (const auto& [file, header] : {std::pair("io/osm/x.cpp", "\"oracles/dirty/dirty.hpp\""),
                                     std::pair("matroid/x.hpp", "\"graph/graph_data.hpp\""),
                                     std::pair("report/x.cpp", "\"batch/store.hpp\""),
                                     std::pair("forest/x.cpp", "<io/read.hpp>"),
                                     std::pair("graph/x.cpp", "\"../io/read.hpp\"")}) {
    expect_error(fmt::format("{}echo '#include {}' > lib/src/{}; {}", fresh, header, file, check),
                 1, {file, "points up"});
  }
  expect_error(fresh + "mkdir lib/src/attic; " + check, 1, {"attic"});
  expect_error(fresh + "touch lib/src/graph/{1..17}.cpp; " + check, 1, {"lib/src/graph has"});
  expect_error(fresh + "touch lib/src/io/{1..11}.hpp; " + check, 1, {"loose files"});
}

}  // namespace
}  // namespace spanwise::test
