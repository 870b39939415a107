#include "support/system/descriptor.hpp"

#include <fcntl.h>

#include <algorithm>

#include "support/parallel/stop.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

void open_pipe(Descriptor& read_end, Descriptor& write_end) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throw Error("cannot open a pipe: " + system_cause());
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

bool becomes_ready(const Descriptor& descriptor, short event, double timeout) {
  pollfd watched{descriptor.get(), event, 0};
  return first_ready({&watched, 1}, timeout).has_value();
}

std::optional<std::size_t> first_ready(std::span<pollfd> watched, double timeout) {
  constexpr double kSlice = 0.02;
  for (const Stopwatch waited;;) {
    throw_if_stopped();
    const double left = timeout == 0 ? kSlice : std::min(kSlice, timeout - waited.seconds());
    if (left <= 0) return std::nullopt;
    if (poll(watched.data(), watched.size(), static_cast<int>(left * 1000) + 1) <= 0) continue;
    for (std::size_t index = 0; index < watched.size(); ++index) {
      if (watched[index].revents != 0) return index;
    }
  }
}

}  // namespace spanwise
