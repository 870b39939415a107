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

/// Some schedulers wake an idle thread on the core of its waker, and leave it there for long. This
/// moves OpenMP's threads off the caller's core, once, without binding them.
void spread_threads();

/// The most that this process may use: the least of the machine, its cgroup and its ulimits.
std::uint64_t memory_limit();
/// The peak resident memory of this process since it began or since reset_peak_memory().
std::uint64_t peak_memory();
void reset_peak_memory();
std::uint64_t resident_memory(pid_t process);

}  // namespace spanwise
