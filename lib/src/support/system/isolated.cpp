#include "support/system/isolated.hpp"

#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <optional>

#include "spanwise/error.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/machine.hpp"

namespace spanwise {
namespace {

// The copy says two numbers: 0 once it is under way, and its peak memory if it succeeded.
class ForkedCopy {
 public:
  explicit ForkedCopy(const std::function<bool()>& work) {
    Descriptor to_parent;
    open_pipe(from_copy_, to_parent);
    // No handler of the host's may run in the copy, so it keeps all signals blocked.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) serve(parent, to_parent, work);
    const std::string cause = system_cause();
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (id_ < 0) throw Error("cannot start a process: " + cause);
  }
  ForkedCopy(const ForkedCopy&) = delete;
  ForkedCopy& operator=(const ForkedCopy&) = delete;
  ~ForkedCopy() {
    if (!ended_) kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  bool ended() const { return ended_; }
  std::optional<std::uint64_t> hear(double timeout) {
    if (!becomes_ready(from_copy_, POLLIN, timeout)) return std::nullopt;
    std::uint64_t number = 0;
    ended_ = read(from_copy_.get(), &number, sizeof number) != sizeof number;
    return ended_ ? std::nullopt : std::optional(number);
  }

 private:
  [[noreturn]] static void serve(pid_t parent, const Descriptor& to_parent,
                                 const std::function<bool()>& work) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    const auto kept = static_cast<unsigned>(to_parent.get());
    if (kept > 0) close_range(0, kept - 1, 0);
    close_range(kept + 1, ~0U, 0);
    const auto say = [&](std::uint64_t number) {
      to_parent.write_all({reinterpret_cast<const char*>(&number), sizeof number});
    };
    std::srand(1);
    say(0);
    try {
      rusage usage{};
      if (!work() || getrusage(RUSAGE_SELF, &usage) != 0) _exit(1);
      say(1024 * static_cast<std::uint64_t>(usage.ru_maxrss));
    } catch (...) {
      _exit(1);
    }
    for (;;) pause();  // Until it is killed, its id cannot pass to another process.
  }

  pid_t id_ = 0;
  Descriptor from_copy_;
  bool ended_ = false;
};

}  // namespace

bool run_isolated(std::span<std::byte> result,
                  const std::function<bool(std::span<std::byte>)>& work) {
  const std::size_t size = result.size() + 1;
  void* pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  const std::shared_ptr<void> mapping(pages, [size](void* mapped) { munmap(mapped, size); });
  const std::span shared(static_cast<std::byte*>(pages), result.size());

  // If another thread was inside rand() at the fork, the copy hangs on its lock before it starts.
  for (double patience = 0.02;; patience *= 1.25) {
    ForkedCopy copy([&] { return work(shared); });
    if (!copy.hear(patience)) {
      if (copy.ended()) return false;
      continue;
    }
    const auto peak = copy.hear(0);
    if (!peak) return false;
    count_peak_of_fork(*peak);
    std::copy(shared.begin(), shared.end(), result.begin());
    return true;
  }
}

}  // namespace spanwise
