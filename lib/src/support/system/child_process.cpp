#include "support/system/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <thread>

#include "support/parallel/stop.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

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

// A host that ignores SIGCHLD, or handles it, may take our children's exit codes from us.
bool host_reaps_children() {
  struct sigaction action {};
  sigaction(SIGCHLD, nullptr, &action);
  return action.sa_handler != SIG_DFL || (action.sa_flags & SA_NOCLDWAIT) != 0;
}

// Then a shell runs the child, and tells its code. The shell stays, so that its id stays ours.
constexpr int kWitnessDescriptor = 3;
constexpr const char* kWitness = R"("$@" 3>&-; code=$?; exec <&3 >&-; echo $code >&3; read -r end)";

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& arguments) {
  Descriptor child_input;
  Descriptor child_output;
  open_pipe(child_input, to_child_);
  open_pipe(from_child_, child_output);
  fcntl(to_child_.get(), F_SETFL, O_NONBLOCK);

  std::vector<std::string> copies = arguments;
  Descriptor witness_end;
  if (host_reaps_children()) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
      throw Error("cannot open a pipe: " + system_cause());
    witness_ = Descriptor(ends[0]);
    witness_end = Descriptor(ends[1]);
    copies.insert(copies.begin(), {"/bin/sh", "-c", kWitness, "sh"});
  }
  std::vector<char*> words(copies.size() + 1, nullptr);
  std::transform(copies.begin(), copies.end(), words.begin(), [](auto& s) { return s.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, child_input.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, child_output.get(), STDOUT_FILENO);
  if (witness_end.is_open())
    posix_spawn_file_actions_adddup2(&actions, witness_end.get(), kWitnessDescriptor);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGCHLD);  // The child must be able to wait for its own children.
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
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
  if (witness_.is_open()) return wait_for_witness(timeout);
  const Stopwatch waited;
  for (auto pause = std::chrono::microseconds(100); timeout == 0 || waited.seconds() < timeout;
       pause = std::min(pause + pause / 4, std::chrono::microseconds(10'000))) {
    throw_if_stopped();
    // WNOWAIT keeps the id ours until the destructor has killed the rest of the group.
    siginfo_t ending{};
    if (waitid(P_PID, static_cast<id_t>(id_), &ending, WEXITED | WNOWAIT | WNOHANG) != 0)
      return kUnknownExit;
    if (ending.si_pid != 0) return ending.si_status + (ending.si_code == CLD_EXITED ? 0 : 128);
    std::this_thread::sleep_for(pause);
  }
  return std::nullopt;
}

std::optional<int> ChildProcess::wait_for_witness(double timeout) {
  if (!becomes_ready(witness_, POLLIN, timeout)) return std::nullopt;
  char digits[8]{};
  if (recv(witness_.get(), digits, sizeof digits - 1, MSG_PEEK) <= 0) return kUnknownExit;
  return parse<int>(trim(digits)).value_or(kUnknownExit);
}

std::string describe_exit(int code) {
  if (code == kUnknownExit) return "ended with an exit code that another part of the program took";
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
