#include <bzlib.h>
#include <isa-l/igzip_lib.h>
#include <lzma.h>
#include <zstd.h>

#include <algorithm>

#include "io/source/byte_source.hpp"
#include "io/source/limits.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

enum class Decoding { going, ended, damaged };

// Each codec decodes one stream. step() takes what it used off the front of `in` and `out`.
struct Gzip {
  std::unique_ptr<inflate_state> state = std::make_unique<inflate_state>();
  Gzip() {
    isal_inflate_init(state.get());
    state->crc_flag = ISAL_GZIP;
  }
  Decoding step(std::string_view& in, std::span<char>& out) const {
    const auto room = static_cast<std::uint32_t>(std::min<std::size_t>(out.size(), INT32_MAX));
    state->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(in.data()));
    state->avail_in = static_cast<std::uint32_t>(in.size());
    state->next_out = reinterpret_cast<std::uint8_t*>(out.data());
    state->avail_out = room;
    const int status = isal_inflate(state.get());
    in = in.substr(in.size() - state->avail_in);
    out = out.subspan(room - state->avail_out);
    if (status < 0 || status == ISAL_NEED_DICT) return Decoding::damaged;
    return state->block_state == ISAL_BLOCK_FINISH ? Decoding::ended : Decoding::going;
  }
};

struct Bzip2 {
  bz_stream stream{};
  Bzip2() { BZ2_bzDecompressInit(&stream, 0, 0); }
  ~Bzip2() { BZ2_bzDecompressEnd(&stream); }
  Decoding step(std::string_view& in, std::span<char>& out) {
    stream.next_in = const_cast<char*>(in.data());
    stream.avail_in = static_cast<unsigned>(in.size());
    stream.next_out = out.data();
    stream.avail_out = static_cast<unsigned>(out.size());
    const int status = BZ2_bzDecompress(&stream);
    in = in.substr(in.size() - stream.avail_in);
    out = out.last(stream.avail_out);
    if (status == BZ_STREAM_END) return Decoding::ended;
    return status == BZ_OK ? Decoding::going : Decoding::damaged;
  }
};

struct Xz {
  lzma_stream stream{};
  Xz() {
    if (lzma_stream_decoder(&stream, UINT64_MAX, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() { lzma_end(&stream); }
  Decoding step(std::string_view& in, std::span<char>& out) {
    stream.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
    stream.avail_in = in.size();
    stream.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    stream.avail_out = out.size();
    const lzma_ret status = lzma_code(&stream, LZMA_RUN);
    in = in.substr(in.size() - stream.avail_in);
    out = out.last(stream.avail_out);
    if (status == LZMA_STREAM_END) return Decoding::ended;
    return status == LZMA_OK || status == LZMA_BUF_ERROR ? Decoding::going : Decoding::damaged;
  }
};

struct Zstd {
  ZSTD_DCtx* context = ZSTD_createDCtx();
  Zstd() { ZSTD_DCtx_setParameter(context, ZSTD_d_windowLogMax, 31); }  // For `zstd --long`.
  ~Zstd() { ZSTD_freeDCtx(context); }
  Decoding step(std::string_view& in, std::span<char>& out) const {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context, &to, &from);
    in = in.substr(from.pos);
    out = out.subspan(to.pos);
    if (status == 0) return Decoding::ended;
    return ZSTD_isError(status) != 0 ? Decoding::damaged : Decoding::going;
  }
};

template <class Codec>
class Decompressor final : public ByteSource {
 public:
  Decompressor(std::string_view bytes, std::string file)
      : rest_(bytes), stored_(bytes.size()), kind_(compression_of(bytes)), file_(std::move(file)) {}

  std::size_t read(std::span<char> out) override {
    const std::size_t room = out.size();
    while (out.size() == room) {
      if (!codec_) {
        // Parallel compressors write one stream after another, and some pad with zeros.
        rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of('\0')));
        if (rest_.empty()) return 0;
        codec_.emplace();
      }
      std::string_view in = rest_.substr(0, 1 << 20);
      const std::size_t offered = in.size();
      const Decoding step = codec_->step(in, out);
      rest_.remove_prefix(offered - in.size());
      if (step == Decoding::damaged) fail("is damaged");
      if (step == Decoding::ended) codec_.reset();
      if (step == Decoding::going && offered == in.size() && out.size() == room) fail("ends early");
    }
    unpacked_ += room - out.size();
    check_expansion(file_, stored_, unpacked_);
    return room - out.size();
  }

 private:
  [[noreturn]] void fail(std::string_view fault) const {
    throw InputError(file_, 0,
                     fmt::format("the {} data {}; download or copy the file again", kind_, fault));
  }

  std::string_view rest_;
  std::uint64_t stored_;
  std::uint64_t unpacked_ = 0;
  std::string_view kind_;
  std::string file_;
  std::optional<Codec> codec_;
};

class PlainBytes final : public ByteSource {
 public:
  explicit PlainBytes(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<char> out) override {
    const std::size_t count = rest_.copy(out.data(), out.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

}  // namespace

bool ByteSource::fill(std::string& buffer, std::size_t& size, std::size_t count) {
  const std::size_t wanted = size + count;
  buffer.resize(std::max(buffer.size(), wanted + 8));
  for (std::size_t got = 1; got != 0 && size < wanted; size += got) {
    throw_if_stopped();
    got = read(std::span(buffer).subspan(size, wanted + 8 - size));
  }
  return size >= wanted;
}

bool ByteSource::append_to(std::string& text, std::size_t count) {
  std::size_t size = text.size();
  const bool more = fill(text, size, count);
  text.resize(size);
  return more;
}

std::string_view compression_of(std::string_view bytes) {
  if (bytes.starts_with("\x1f\x8b")) return "gzip";
  if (bytes.starts_with("BZh") && bytes.size() > 3 && is_digit(bytes[3])) return "bzip2";
  if (bytes.starts_with("\xfd\x37zXZ")) return "xz";
  const bool skippable_frame =
      bytes.size() > 4 && (bytes[0] & 0xf0) == 0x50 && bytes.substr(1, 3) == "\x2a\x4d\x18";
  if (bytes.starts_with("\x28\xb5\x2f\xfd") || skippable_frame) return "zstd";
  return {};
}

std::unique_ptr<ByteSource> decompressed(std::string_view bytes, const std::string& file) {
  const std::string_view kind = compression_of(bytes);
  if (kind == "gzip") return std::make_unique<Decompressor<Gzip>>(bytes, file);
  if (kind == "bzip2") return std::make_unique<Decompressor<Bzip2>>(bytes, file);
  if (kind == "xz") return std::make_unique<Decompressor<Xz>>(bytes, file);
  if (kind == "zstd") return std::make_unique<Decompressor<Zstd>>(bytes, file);
  return std::make_unique<PlainBytes>(bytes);
}

}  // namespace spanwise
