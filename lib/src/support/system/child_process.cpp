#include "support/system/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <thread>

#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool becomes_ready(const Descriptor& pipe, short event, double timeout) {
  const Stopwatch waited;
  for (;;) {
    const double left = timeout == 0 ? 3600 : std::min(3600.0, timeout - waited.seconds());
    if (left <= 0) return false;
    pollfd watched{pipe.get(), event, 0};
    if (poll(&watched, 1, static_cast<int>(left * 1000) + 1) > 0) return true;
  }
}

// A library may not change the process's SIGPIPE handler, so the signal is held and then dropped.
ssize_t write_without_sigpipe(const Descriptor& pipe, std::string_view text) {
  sigset_t pipe_signal;
  sigset_t before;
  sigemptyset(&pipe_signal);
  sigaddset(&pipe_signal, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &pipe_signal, &before);
  const ssize_t written = ::write(pipe.get(), text.data(), text.size());
  const int cause = errno;
  if (written < static_cast<ssize_t>(text.size())) {
    const timespec no_wait{};
    sigtimedwait(&pipe_signal, nullptr, &no_wait);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = cause;
  return written;
}

void open_pipe(Descriptor& read_end, Descriptor& write_end) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throw Error("cannot open a pipe: " + system_cause());
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& arguments) {
  Descriptor child_input;
  Descriptor child_output;
  open_pipe(child_input, to_child_);
  open_pipe(from_child_, child_output);
  fcntl(to_child_.get(), F_SETFL, O_NONBLOCK);

  std::vector<std::string> copies = arguments;
  std::vector<char*> words(copies.size() + 1, nullptr);
  std::transform(copies.begin(), copies.end(), words.begin(), [](auto& s) { return s.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, child_input.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, child_output.get(), STDOUT_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int failure = posix_spawnp(&id_, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    errno = failure;
    throw Error(fmt::format("cannot start {}: {}; check that it is installed and on the PATH",
                            arguments[0], system_cause()));
  }
  leftover_.emplace(id_);
}

ChildProcess::~ChildProcess() {
  kill(-id_, SIGKILL);
  leftover_.reset();
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

ChildProcess::Outcome ChildProcess::write(std::string_view text, double timeout) {
  while (!text.empty()) {
    const ssize_t written = write_without_sigpipe(to_child_, text);
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EAGAIN && errno != EINTR) {
      return Outcome::closed;
    } else if (!becomes_ready(to_child_, POLLOUT, timeout)) {
      return Outcome::timed_out;
    }
  }
  return Outcome::done;
}

ChildProcess::Outcome ChildProcess::read_line(std::string& line, double timeout) {
  constexpr std::size_t kLongestLine = 1 << 20;
  std::size_t end = received_.find('\n');
  while (end == std::string::npos && received_.size() < kLongestLine) {
    if (!becomes_ready(from_child_, POLLIN, timeout)) return Outcome::timed_out;
    char bytes[4096];
    const ssize_t count = read(from_child_.get(), bytes, sizeof bytes);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return Outcome::closed;
    received_.append(bytes, static_cast<std::size_t>(count));
    end = received_.find('\n');
  }
  line.assign(received_, 0, end);
  received_.erase(0, line.size() + 1);
  return Outcome::done;
}

std::optional<int> ChildProcess::wait(double timeout) {
  to_child_.close();
  const Stopwatch waited;
  // WNOWAIT keeps the id ours until the destructor has killed the rest of the group.
  const int flags = WEXITED | WNOWAIT | (timeout == 0 ? 0 : WNOHANG);
  while (timeout == 0 || waited.seconds() < timeout) {
    siginfo_t ending{};
    if (waitid(P_PID, static_cast<id_t>(id_), &ending, flags) != 0 && errno != EINTR) return 0;
    if (ending.si_pid != 0) return ending.si_status + (ending.si_code == CLD_EXITED ? 0 : 128);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return std::nullopt;
}

std::string describe_exit(int code) {
  if (code <= 128 || code >= 128 + NSIG) return fmt::format("exited with code {}", code);
  return fmt::format("was killed by signal {} ({})", code - 128, strsignal(code - 128));
}

std::string shell_quoted(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:,=+@%";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

}  // namespace spanwise
