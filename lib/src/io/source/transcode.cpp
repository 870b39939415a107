#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "io/source/byte_source.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class Converter {
 public:
  explicit Converter(const std::string& encoding) : handle_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw SettingError(fmt::format("unknown encoding {}; `iconv -l` lists what --encoding takes",
                                     in_quotes(encoding)));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Converts as much of the front of `in` as fits, and erases it. Returns the bytes written.
  std::size_t convert(std::string& in, std::span<char> out) {
    char* from = in.data();
    char* to = out.data();
    std::size_t unread = in.size();
    std::size_t room = out.size();
    iconv(handle_, &from, &unread, &to, &room);
    in.erase(0, in.size() - unread);
    return out.size() - room;
  }

 private:
  iconv_t handle_;
};

class Transcoder final : public ByteSource {
 public:
  Transcoder(std::unique_ptr<ByteSource> source, const std::string& encoding, std::string file)
      : source_(std::move(source)),
        converter_(encoding),
        encoding_(encoding),
        file_(std::move(file)) {}

  std::size_t read(std::span<char> out) override {
    if (pending_.size() < 64) source_->append_to(pending_, 1 << 16);
    const std::size_t written = converter_.convert(pending_, out);
    if (written == 0 && !pending_.empty()) {
      throw InputError(file_, line_,
                       fmt::format("this is not valid {} text; the file may be cut short, or "
                                   "--encoding may name the right one",
                                   encoding_));
    }
    line_ += static_cast<std::uint64_t>(std::count(out.data(), out.data() + written, '\n'));
    return written;
  }

 private:
  std::unique_ptr<ByteSource> source_;
  Converter converter_;
  std::string encoding_;
  std::string file_;
  std::string pending_;
  std::uint64_t line_ = 1;
};

class LineFeeds final : public ByteSource {
 public:
  explicit LineFeeds(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  std::size_t read(std::span<char> out) override {
    const std::size_t count = source_->read(out);
    std::replace(out.data(), out.data() + count, '\r', '\n');
    return count;
  }

 private:
  std::unique_ptr<ByteSource> source_;
};

std::array<std::string, 128> upper_half_of_windows_1252() {
  Converter converter("WINDOWS-1252");
  std::array<std::string, 128> characters;
  for (std::size_t index = 0; index < characters.size(); ++index) {
    std::string byte(1, static_cast<char>(0x80 + index));
    std::array<char, 8> utf8{};
    characters[index].assign(utf8.data(), converter.convert(byte, utf8));
    // The five unassigned bytes stay apart, as the control characters of the same number.
    if (!byte.empty()) characters[index] = "\xc2" + byte;
  }
  return characters;
}

}  // namespace

std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<ByteSource> source, const std::string& encoding,
                                    const std::string& file) {
  return std::make_unique<Transcoder>(std::move(source), encoding, file);
}

std::unique_ptr<ByteSource> with_line_feeds(std::unique_ptr<ByteSource> source) {
  return std::make_unique<LineFeeds>(std::move(source));
}

std::string from_windows_1252(std::string_view text) {
  static const auto characters = upper_half_of_windows_1252();
  std::string utf8;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    utf8 += length != 0 ? text.substr(0, length)
                        : characters[static_cast<unsigned char>(text[0]) - 0x80U];
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return utf8;
}

}  // namespace spanwise
