// A file descriptor that closes itself.
#pragma once

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace spanwise {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  /// False, with errno set, if the system reports a late failure to write.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

  /// False, with errno set, if not all could be written.
  bool write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(number_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
  }

 private:
  int number_;
};

void open_pipe(Descriptor& read_end, Descriptor& write_end);

/// Waits for poll()'s `event`, for `timeout` seconds or with 0 for ever. It heeds the stop token.
bool becomes_ready(const Descriptor& descriptor, short event, double timeout);
/// The same for several. Returns the index of one that is ready.
std::optional<std::size_t> first_ready(std::span<pollfd> watched, double timeout);

/// What errno says, in words.
inline std::string system_cause() { return std::generic_category().message(errno); }

}  // namespace spanwise
