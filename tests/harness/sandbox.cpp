#include "harness/sandbox.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/system/child_process.hpp"

namespace spanwise::test {

namespace fs = std::filesystem;

Sandbox::Sandbox() : folder_(fs::temp_directory_path() / "spanwise-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw Error("cannot make a scratch folder");
  fs::create_directory(folder_ += "/work");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(fs::path(folder_).parent_path(), ignored);
}

void Sandbox::write(const std::string& name, std::string_view bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Sandbox::read(const std::string& name) const { return read_file(path(name)); }

std::vector<std::string> Sandbox::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder_))
    names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

Outcome Sandbox::shell(const std::string& command) const {
  const std::string script = fmt::format(
      "cd {} && export PATH={}:\"$PATH:/usr/sbin\" SOURCE={} DATA={} ASAN_OPTIONS=exitcode=99 "
      "UBSAN_OPTIONS=exitcode=99 && "
      "(\n{}\n) </dev/null >../out 2>../err",
      shell_quoted(folder_), shell_quoted(SPANWISE_BINARY_DIR), shell_quoted(SPANWISE_SOURCE_DIR),
      shell_quoted(data_folder()), command);
  ChildProcess process({"bash", "-c", script});
  return {process.wait(0).value_or(-1), read("../out"), read("../err")};
}

std::string Sandbox::ok(const std::string& command) const {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.code, 0) << command << "\n" << outcome.out << outcome.err;
  return outcome.out;
}

Record Sandbox::solve(const std::string& arguments) const {
  return Record::from_json(ok("spanwise solve --json " + arguments), arguments);
}

void Sandbox::expect_error(const std::string& command, int code,
                           const std::vector<std::string>& words) const {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.code, code) << command << "\n" << outcome.out << outcome.err;
  for (const std::string& word : words) EXPECT_TRUE(contains(outcome.err, word)) << command;
}

Outcome Sandbox::in_chromium(const std::string& page) const {
  return shell(
      "chromium --headless --disable-gpu --disable-background-networking "
      "--disable-component-update "
      "--no-first-run --host-resolver-rules='MAP * ~NOTFOUND' $([ $(id -u) = 0 ] && echo "
      "--no-sandbox) "
      "--user-data-dir=profile --enable-logging=stderr --dump-dom \"file://$PWD/" +
      page + "\"");
}

std::string data_folder() {
  const char* folder = std::getenv("SPANWISE_DATA");
  return folder == nullptr || *folder == '\0' ? "" : fs::absolute(folder).string();
}

std::string read_file(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::vector<Record> parse_records(std::string_view json_array) {
  std::vector<Record> records(1);
  visit_json(json_array, "records",
             {[&](JsonPath path, const JsonScalar& value) {
                records.back().set(path.size() == 2 ? path[1] : path[1] + "." + path[2], value);
              },
              [&](JsonPath path) {
                if (path.size() == 1) records.emplace_back();
              }});
  records.pop_back();
  return records;
}

::testing::AssertionResult contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "'" << part << "' is not in:\n" << text.substr(0, 3000);
}

}  // namespace spanwise::test
