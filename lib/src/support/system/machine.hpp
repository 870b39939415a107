// Where this process runs, and how much memory it has and uses.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>

namespace spanwise {

const std::string& host_name();
const std::string& cpu_name();
/// The absolute path of the running program.
std::string own_program();

/// The most that this process may use: the least of the machine, its cgroup and its ulimits.
std::uint64_t memory_limit();
/// The least limit of the groups that the file `memberships` lists, and of all above them.
std::uint64_t cgroup_memory_limit(const std::string& memberships, const std::string& mount);
/// The peak resident memory of this process since it began or since reset_peak_memory().
std::uint64_t peak_memory();
/// Makes the peak of a forked copy of this process count as its own.
void count_peak_of_fork(std::uint64_t bytes);
void reset_peak_memory();
std::uint64_t resident_memory(pid_t process);

}  // namespace spanwise
