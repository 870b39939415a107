// A scratch folder in which tests run the real programs.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "experiment/record.hpp"

namespace spanwise::test {

struct Outcome {
  int code;
  std::string out;
  std::string err;
};

/// `spanwise` is on the PATH of its commands, and $SOURCE and $DATA name those folders.
class Sandbox : public ::testing::Test {
 protected:
  Sandbox();
  ~Sandbox() override;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  void write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;
  /// Sorted, hidden ones included.
  std::vector<std::string> files() const;

  Outcome shell(const std::string& command) const;
  /// The output of a command that must succeed.
  std::string ok(const std::string& command) const;
  Record solve(const std::string& arguments) const;
  /// Expects this exit code, and each of `words` in the message.
  void expect_error(const std::string& command, int code,
                    const std::vector<std::string>& words) const;
  /// The page after its scripts have run, and on `err` what it logged.
  Outcome in_chromium(const std::string& page) const;
  bool installed(const std::string& program) const {
    return shell("command -v " + program).code == 0;
  }

 private:
  std::string folder_;
};

/// The folder of real graphs that SPANWISE_DATA names, or empty.
std::string data_folder();
std::string read_file(const std::string& path);
std::vector<Record> parse_records(std::string_view json_array);
::testing::AssertionResult contains(std::string_view text, std::string_view part);

}  // namespace spanwise::test
