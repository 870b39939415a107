#include "support/system/machine.hpp"

#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <fstream>

#include "support/text/text.hpp"

namespace spanwise {
namespace {

utsname system_names() {
  utsname names{};
  uname(&names);
  return names;
}

// What follows the colon on the line of a /proc file that starts with `name`.
std::string proc_field(const std::string& path, std::string_view name) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(name))
      return std::string(trim(std::string_view(line).substr(line.find(':') + 1)));
  }
  return {};
}

std::uint64_t memory_field(pid_t process, std::string_view name) {
  const std::string kilobytes = proc_field(fmt::format("/proc/{}/status", process), name);
  return 1024 * parse<std::uint64_t>(split(kilobytes, ' ')[0]).value_or(0);
}

std::atomic<std::uint64_t> peak_of_forks = 0;

}  // namespace

const std::string& host_name() {
  static const std::string name = system_names().nodename;
  return name;
}

const std::string& cpu_name() {
  static const std::string model = proc_field("/proc/cpuinfo", "model name");
  static const std::string name = model.empty() ? system_names().machine : model;
  return name;
}

std::string own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

// A line is "0::/PATH" for version 2, and "N:memory:/PATH" for version 1.
std::uint64_t cgroup_memory_limit(const std::string& memberships, const std::string& mount) {
  std::uint64_t limit = UINT64_MAX;
  std::ifstream file(memberships);
  for (std::string line; std::getline(file, line);) {
    const auto fields = split(line, ':');
    if (fields.size() < 3 ||
        !(fields[1].empty() || fields[1].find("memory") != std::string_view::npos))
      continue;
    for (std::filesystem::path group = line.substr(fields[0].size() + fields[1].size() + 2);;
         group = group.parent_path()) {
      const std::string path = fields[1].empty()
                                   ? mount + group.string() + "/memory.max"
                                   : mount + "/memory" + group.string() + "/memory.limit_in_bytes";
      if (std::uint64_t allowed = 0; std::ifstream(path) >> allowed)
        limit = std::min(limit, allowed);
      if (!group.has_relative_path()) break;
    }
  }
  return limit;
}

std::uint64_t memory_limit() {
  static const std::uint64_t machine =
      std::min(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)),
               cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
  std::uint64_t limit = machine;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit allowed{};
    if (getrlimit(resource, &allowed) == 0) limit = std::min(limit, allowed.rlim_cur);
  }
  return limit;
}

std::uint64_t peak_memory() {
  return std::max(memory_field(getpid(), "VmHWM"), peak_of_forks.load());
}
void count_peak_of_fork(std::uint64_t bytes) {
  peak_of_forks = std::max(bytes, peak_of_forks.load());
}
void reset_peak_memory() {
  peak_of_forks = 0;
  std::ofstream("/proc/self/clear_refs") << "5";
}
std::uint64_t resident_memory(pid_t process) { return memory_field(process, "VmRSS"); }

}  // namespace spanwise
