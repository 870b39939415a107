// The one way in for every reader: a file, a pipe or a buffer, which can be read again and again.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "io/source/byte_source.hpp"
#include "spanwise/error.hpp"

namespace spanwise {

class StoredFile;

class InputFile {
 public:
  /// "-" is standard input. An empty `encoding` is found from the file.
  explicit InputFile(const std::string& path, Observer observer = {}, std::string encoding = {});
  /// `bytes` must outlive the result.
  static InputFile of_bytes(const std::string& name, std::string_view bytes,
                            Observer observer = {});

  const std::string& path() const { return path_; }
  /// For messages.
  const std::string& name() const { return name_; }
  double seconds_to_open() const { return seconds_to_open_; }
  const Observer& observer() const { return observer_; }
  /// The bytes as stored. They take address space, which stored_size() and open_bytes() may save.
  std::string_view stored() const;
  std::size_t stored_size() const;
  bool is_compressed() const { return !compression_of(stored_).empty(); }
  /// Whether name() can be opened to get stored() again.
  bool is_ordinary_file() const { return ordinary_; }
  /// A PostgreSQL connection, such as "PG:dbname=roads". It has no bytes.
  bool is_database() const { return !connection_.empty(); }
  /// With its password, which name() and path() leave out.
  const std::string& connection() const { return connection_; }
  /// The first 64 kB or so, decompressed, and if they are text, as open_text() gives them.
  std::string_view head() const { return head_; }
  bool head_is_all() const { return head_is_all_; }

  std::unique_ptr<ByteSource> open_bytes() const;
  /// UTF-8 (or unmarked legacy text) whose lines end in a line feed.
  std::unique_ptr<ByteSource> open_text() const;
  /// Whether open_text() would only copy what is already mapped as stored().
  bool is_plain_text() const;
  /// Lets the system take back the memory of a part of stored() that has been read, and of the
  /// pages just before it. They stay readable.
  void release(std::string_view part) const;

  /// `text` itself if it is UTF-8. Otherwise it is read as Windows-1252 into `storage`.
  std::string_view decoded(std::string_view text, std::string& storage) const;

  /// The same file, for a pass that another will repeat.
  InputFile with_observer(Observer observer) const {
    InputFile copy = *this;
    copy.observer_ = std::move(observer);
    return copy;
  }
  InputFile without_notes() const {
    InputFile quiet = *this;
    quiet.observer_.on_note = nullptr;
    return quiet;
  }
  void note(std::string_view text) const;
  /// For what may well be a misreading.
  void warn(std::uint64_t line, const std::string& doubt) const;
  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(name_, line, cause);
  }

 private:
  InputFile() = default;
  void map(const std::string& path);
  void inspect();

  std::string path_;
  std::string name_;
  std::string connection_;
  double seconds_to_open_ = 0;
  Observer observer_;
  std::string encoding_;
  std::shared_ptr<StoredFile> file_;  ///< Null for a buffer.
  std::string_view stored_;           ///< Empty if is_streamed_.
  bool is_streamed_ = false;
  std::string head_;
  bool head_is_all_ = false;
  bool ordinary_ = false;
  bool lone_carriage_returns_ = false;
  mutable bool noted_legacy_text_ = false;
};

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

}  // namespace spanwise
