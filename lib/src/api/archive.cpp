#include "api/archive.hpp"

#include <cstring>
#include <stdexcept>
#include <utility>

#include "spanwise/error.hpp"
#include "support/text/digest.hpp"
#include "support/text/text.hpp"

namespace spanwise {

Archive::Archive(Format format, std::string_view bytes)
    : format_(format), is_reading_(true), unread_(bytes) {
  const auto take_line = [&] {
    const std::size_t end = unread_.find('\n');
    if (end == std::string_view::npos) refuse_damaged();
    const std::string_view line = unread_.substr(0, end);
    unread_.remove_prefix(end + 1);
    return line;
  };
  const std::string before_version = fmt::format("spanwise {} ", format.kind);
  const std::string_view heading = take_line();
  if (!heading.starts_with(before_version)) refuse_damaged();
  version_ = parse<unsigned>(heading.substr(before_version.size())).value_or(0);
  if (version_ == 0) refuse_damaged();
  // This comes before the hash, which a newer version may compute in another way.
  if (version_ > format.version) {
    throw Error(
        fmt::format("this {} was stored by a newer release, in version {} of its format, and this "
                    "release reads up to version {}; upgrade spanwise",
                    format.kind, version_, format.version));
  }
  const std::string_view hash = take_line();
  if (hash != quick_hash_of(unread_)) refuse_damaged();
}

bool Archive::has_version(unsigned version) const {
  // Such a field would silently never be stored.
  if (version > format_.version)
    throw std::logic_error("a field is newer than its format; raise the format's version");
  return version <= version_;
}

std::size_t Archive::length(std::size_t count) {
  copy_bytes(&count, sizeof count);
  // Each item takes a byte or more, so a wrong count is refused before memory is set aside for it.
  if (is_reading_ && count > unread_.size()) refuse_damaged();
  return count;
}

std::string Archive::finish_writing() {
  written_.insert(
      0, fmt::format("spanwise {} {}\n{}\n", format_.kind, version_, quick_hash_of(written_)));
  return std::move(written_);
}

void Archive::finish_reading() const {
  if (!unread_.empty()) refuse_damaged();
}

void Archive::refuse_damaged() const {
  throw Error(fmt::format(
      "these bytes are no {} of this or an earlier release, or they are damaged", format_.kind));
}

void Archive::refuse_choice() const {
  if (!is_reading_) throw std::logic_error("a value is missing from the choices that are stored");
  throw Error(fmt::format(
      "this {} holds something that only a newer release knows; upgrade spanwise", format_.kind));
}

void Archive::copy_bytes(void* data, std::size_t count) {
  if (count == 0) return;
  if (is_reading_) {
    if (count > unread_.size()) refuse_damaged();
    std::memcpy(data, unread_.data(), count);
    unread_.remove_prefix(count);
  } else {
    written_.append(static_cast<const char*>(data), count);
  }
}

}  // namespace spanwise
