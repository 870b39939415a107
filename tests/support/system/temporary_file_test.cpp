#include "support/system/temporary_file.hpp"

#include <sys/stat.h>
#include <sys/wait.h>

#include <csignal>

#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class TemporaryFiles : public Sandbox {
 protected:
  void leave_one_of_a_killed_writer() const {
    const pid_t child = fork();
    if (child == 0) {
      const TemporaryFile file(path("out"), TemporaryFile::Naming::hidden);
      raise(SIGKILL);
    }
    waitpid(child, nullptr, 0);
  }
};

TEST_F(TemporaryFiles, OnlyThoseOfDeadWritersOnThisHostAreSwept) {
  const std::string of_another_host =
      ".spanwise-00000000-0000-0000-0000-000000000000-0123456789abcdef.tmp";
  write(of_another_host, "");
  TemporaryFile live(path("live"), TemporaryFile::Naming::hidden);
  leave_one_of_a_killed_writer();
  ASSERT_EQ(files().size(), 3U);
  sweep_temporary_files(path("."));
  live.put_in_place();
  EXPECT_EQ(files(), (std::vector<std::string>{of_another_host, "live"}));
}

TEST_F(TemporaryFiles, TheNextWriterSweeps) {
  leave_one_of_a_killed_writer();
  ASSERT_EQ(files().size(), 1U);
  TemporaryFile(path("next"), TemporaryFile::Naming::hidden).put_in_place();
  EXPECT_EQ(files(), std::vector<std::string>{"next"});
}

TEST_F(TemporaryFiles, OneForAPrivateFileIsPrivateFromTheStart) {
  write("secret", "old");
  chmod(path("secret").c_str(), 0600);
  const TemporaryFile file(path("secret"), TemporaryFile::Naming::hidden);
  struct stat status {};
  fstat(file.descriptor().get(), &status);
  EXPECT_EQ(status.st_mode & 0777, 0600U);
}

}  // namespace
}  // namespace spanwise::test
