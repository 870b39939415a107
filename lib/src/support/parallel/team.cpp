#include "support/parallel/team.hpp"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

#include "support/parallel/stop.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// OpenMP keeps a pool of threads for each thread that starts teams.
struct Pool {
  std::size_t size = 1;  // With the caller.
  std::size_t most_startable = kMostThreads;
  Stopwatch idle;
};
thread_local Pool own_pool;

// A forked child would wait for ever for its parent's threads. The next team starts them anew.
void end_pool_before_fork() {
  if (own_pool.size == 1 || omp_get_level() > 0) return;
  omp_pause_resource_all(omp_pause_soft);
  own_pool.size = 1;
}

// libgomp ends the process if it cannot start a thread, so plain threads find that out first.
std::size_t count_startable(std::size_t wanted) {
  std::mutex gate;
  std::vector<std::jthread> started;
  started.reserve(wanted);
  const std::lock_guard closed(gate);
  try {
    while (started.size() < wanted) started.emplace_back([&] { const std::lock_guard pass(gate); });
  } catch (const std::system_error&) {
    return started.size() / 2;  // The host needs threads and memory too.
  }
  return wanted;
}

void grow_pool(std::size_t wanted) {
  [[maybe_unused]] static const int once = pthread_atfork(end_pool_before_fork, nullptr, nullptr);
  own_pool.size += count_startable(wanted - own_pool.size);
  if (own_pool.size < wanted) own_pool.most_startable = own_pool.size;
}

// Some schedulers wake a sleeping thread on the core of its waker, and leave it there for long.
// This moves it off that core, without binding it.
void leave_core(int core, std::atomic<int>& started) {
  cpu_set_t allowed{};
  const bool crowding = omp_get_thread_num() != 0 && sched_getcpu() == core &&
                        sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  ++started;
  if (crowding) {
    cpu_set_t others = allowed;
    CPU_CLR(static_cast<std::size_t>(core), &others);
    sched_setaffinity(0, sizeof others, &others);
    sched_setaffinity(0, sizeof allowed, &allowed);
  }
  // Going to work now would keep the others from the core that they share with us.
  while (started < omp_get_num_threads()) sched_yield();
}

}  // namespace

ThreadCount::ThreadCount(unsigned threads) : before_(omp_get_max_threads()) {
  if (threads > kMostThreads)
    throw SettingError(fmt::format("--threads must be at most {}", kMostThreads));
  if (threads != 0) omp_set_num_threads(static_cast<int>(threads));
  own_pool.most_startable = kMostThreads;
}

ThreadCount::~ThreadCount() { omp_set_num_threads(before_); }

std::size_t ThreadCount::current() {
  if (omp_in_parallel() != 0) return 1;
  const int allowed = omp_get_max_active_levels() == 0
                          ? 1
                          : std::min(omp_get_max_threads(), omp_get_thread_limit());
  return std::min(static_cast<std::size_t>(allowed), own_pool.most_startable);
}

void run_team(const std::function<void(std::size_t thread)>& work) {
  constexpr double kSecondsToFallAsleep = 1e-3;
  const bool fresh = ThreadCount::current() > own_pool.size;
  if (fresh) grow_pool(ThreadCount::current());
  const int size = static_cast<int>(ThreadCount::current());
  if (size == 1) return work(0);

  const bool asleep = fresh || own_pool.idle.seconds() > kSecondsToFallAsleep;
  const int core = asleep && size <= omp_get_num_procs() ? sched_getcpu() : -1;
  const std::stop_token stop = StopScope::token();
  std::atomic<int> started = 0;
#pragma omp parallel num_threads(size)
  {
    if (core >= 0) leave_core(core, started);
    const StopScope scope(stop);
    work(static_cast<std::size_t>(omp_get_thread_num()));
  }
  own_pool.size = static_cast<std::size_t>(size);
  own_pool.idle = {};
}

}  // namespace spanwise
