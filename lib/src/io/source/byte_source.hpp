// Streams of bytes, and the filters that undo compression and foreign encodings.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace spanwise {

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Fills some of `out`, which holds 8 bytes or more. Returns how much: 0 only at the end.
  virtual std::size_t read(std::span<char> out) = 0;

  /// Appends about `count` bytes to `text`. False if the end came first.
  bool append_to(std::string& text, std::size_t count);
  /// The same for a text that is the first `size` bytes of `buffer`.
  bool fill(std::string& buffer, std::size_t& size, std::size_t count);
};

/// "gzip", "bzip2", "xz" or "zstd" by the first bytes, or empty.
std::string_view compression_of(std::string_view bytes);

/// The content of `bytes`, decompressed if need be. Errors name `file`.
std::unique_ptr<ByteSource> decompressed(std::string_view bytes, const std::string& file);

/// `source` turned from `encoding` (any name that iconv knows) into UTF-8.
std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<ByteSource> source, const std::string& encoding,
                                    const std::string& file);

/// `source` with each carriage return turned into a line feed.
std::unique_ptr<ByteSource> with_line_feeds(std::unique_ptr<ByteSource> source);

/// `text` with every byte that is not part of valid UTF-8 read as Windows-1252.
std::string from_windows_1252(std::string_view text);

}  // namespace spanwise
