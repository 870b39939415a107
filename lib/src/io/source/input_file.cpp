#include "io/source/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>

#include "io/source/stored_file.hpp"
#include "support/parallel/stop.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kHeadBytes = 1 << 16;

// Recognition and the OpenStreetMap reader go over the input twice, which a pipe cannot do.
Descriptor spool(const Descriptor& pipe, const InputFile& input) {
  std::string path = std::filesystem::temp_directory_path() / "spanwise-XXXXXX";
  Descriptor copy(mkostemp(path.data(), O_CLOEXEC));
  const auto no_room = [&] {
    input.fail(0, fmt::format("cannot keep a temporary copy: {}; set TMPDIR to a folder with room",
                              system_cause()));
  };
  if (!copy.is_open()) no_room();
  unlink(path.c_str());
  std::string buffer(1 << 20, '\0');
  for (;;) {
    becomes_ready(pipe, POLLIN, 0);
    const ssize_t count = read(pipe.get(), buffer.data(), buffer.size());
    if (count == 0) return copy;
    if (count < 0 && errno != EINTR && errno != EAGAIN)
      input.fail(0, "cannot read: " + system_cause());
    if (count > 0 && !copy.write_all({buffer.data(), static_cast<std::size_t>(count)})) no_room();
  }
}

std::string without_password(std::string connection) {
  if (const std::size_t key = lower(connection).find("password"); key != std::string::npos)
    connection.replace(key, std::string::npos, "...");
  const std::size_t host = connection.rfind('@');
  const std::size_t user = connection.find("://");
  if (host == std::string::npos || user == std::string::npos) return connection;
  const std::size_t colon = connection.find(':', user + 1);
  return colon < host ? connection.erase(colon, host - colon) : connection;
}

// Empty for UTF-8 and for text that does not say.
std::string encoding_marked_in(std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (head.starts_with("\xff\xfe")) return "UTF-16LE";
  if (head.starts_with("\xfe\xff")) return "UTF-16BE";
  const auto ascii_at = [&](std::size_t at) { return head[at] >= '\t' && head[at ^ 1] == 0; };
  if (head.size() >= 4 && ascii_at(0) && ascii_at(2)) return "UTF-16LE";
  if (head.size() >= 4 && ascii_at(1) && ascii_at(3)) return "UTF-16BE";

  if (!head.starts_with("<?xml")) return {};
  const std::string_view declaration = head.substr(0, head.find("?>"));
  const std::size_t quote = declaration.find_first_of("'\"", declaration.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::string declared =
      lower(declaration.substr(quote + 1, declaration.find_first_of("'\"", quote + 1) - quote - 1));
  // A declaration that we could read as ASCII is not in UTF-16, whatever it says.
  return declared.starts_with("utf") || declared.ends_with("ascii") ? "" : declared;
}

// A Shapefile, a GeoPackage, FlatGeobuf or a ZIP archive: an encoding is that of the texts inside.
bool is_container_of_texts(std::string_view head) {
  using namespace std::string_view_literals;
  return head.starts_with("\0\0\x27\x0a"sv) || head.starts_with("SQLite format 3") ||
         head.starts_with("fgb\x03") || head.starts_with("PK\x03\x04");
}

}  // namespace

InputFile::InputFile(const std::string& path, Observer observer, std::string encoding)
    : path_(path),
      name_(path == "-" ? "standard input" : path),
      observer_(std::move(observer)),
      encoding_(std::move(encoding)) {
  if (path.starts_with("PG:") || path.starts_with("postgresql://") ||
      path.starts_with("postgres://")) {
    connection_ = path;
    path_ = name_ = without_password(path);
    return;
  }
  const Stopwatch watch;
  const StopScope stop(observer_.stop);
  map(path);
  inspect();
  seconds_to_open_ = watch.seconds();
}

InputFile InputFile::of_bytes(const std::string& name, std::string_view bytes, Observer observer) {
  InputFile input;
  input.observer_ = std::move(observer);
  input.path_ = input.name_ = name;
  input.stored_ = bytes;
  input.inspect();
  return input;
}

void InputFile::map(const std::string& path) {
  // A named pipe with no writer yet would block here, where no stop token is heeded.
  Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) {
    fail(0, fmt::format("cannot open: {}; check the path", system_cause()));
  }
  if (S_ISDIR(status.st_mode)) fail(0, "this is a folder; name a file inside it");
  ordinary_ = path != "-" && S_ISREG(status.st_mode);
  if (!ordinary_) {
    file = spool(file, *this);
    fstat(file.get(), &status);
  }
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size == 0) return;
  file_ = std::make_shared<StoredFile>(std::move(file), size, name_);
  if (file_->strains_address_space()) {
    std::string start;
    file_->stream()->append_to(start, kHeadBytes);
    is_streamed_ = compression_of(start).empty();
  }
  if (!is_streamed_) stored_ = file_->mapped();
}

std::string_view InputFile::stored() const { return is_streamed_ ? file_->mapped() : stored_; }

std::size_t InputFile::stored_size() const { return file_ ? file_->size() : stored_.size(); }

std::unique_ptr<ByteSource> InputFile::open_bytes() const {
  return is_streamed_ ? file_->stream() : decompressed(stored_, name_);
}

void InputFile::inspect() {
  head_is_all_ = !open_bytes()->append_to(head_, kHeadBytes);
  const bool given = !encoding_.empty();
  if (given && is_container_of_texts(head_)) {
    open_text();  // Throws if there is no such encoding.
    return;
  }
  if (!given) encoding_ = encoding_marked_in(head_);
  const auto reread = [&] {
    head_.clear();
    head_is_all_ = !open_text()->append_to(head_, kHeadBytes);
  };
  try {
    if (!encoding_.empty()) reread();
  } catch (const SettingError& unknown_encoding) {
    if (given) throw;
    fail(1, unknown_encoding.what());
  }
  lone_carriage_returns_ = head_.find('\n') == std::string::npos &&
                           head_.find('\0') == std::string::npos &&
                           head_.find('\r') != std::string::npos;
  if (lone_carriage_returns_) reread();
  while (head_.starts_with(kByteOrderMark)) head_.erase(0, kByteOrderMark.size());
}

std::unique_ptr<ByteSource> InputFile::open_text() const {
  auto source = open_bytes();
  if (!encoding_.empty()) source = as_utf8(std::move(source), encoding_, name_);
  if (lone_carriage_returns_) source = with_line_feeds(std::move(source));
  return source;
}

bool InputFile::is_plain_text() const {
  return !is_streamed_ && !is_compressed() && encoding_.empty() && !lone_carriage_returns_;
}

void InputFile::release(std::string_view part) const {
  if (!file_ || !is_plain_text() || part.empty()) return;
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const auto offset = static_cast<std::size_t>(part.data() - stored_.data());
  // Reading a page maps its neighbours too, even those that were released.
  constexpr std::size_t kNeighbours = 4 << 20;
  const std::size_t first = (offset - std::min(offset, kNeighbours)) / page * page;
  madvise(const_cast<char*>(stored_.data()) + first, offset + part.size() - first, MADV_DONTNEED);
}

std::string_view InputFile::decoded(std::string_view text, std::string& storage) const {
  if (is_utf8(text)) return text;
  if (!encoding_.empty()) {
    storage.clear();
    const auto source = as_utf8(decompressed(text, name_), encoding_, name_);
    while (source->append_to(storage, text.size())) {
    }
    return storage;
  }
  if (!std::exchange(noted_legacy_text_, true)) {
    note("the text is not UTF-8, so it was read as Windows-1252; --encoding names another");
  }
  storage = from_windows_1252(text);
  return storage;
}

void InputFile::warn(std::uint64_t line, const std::string& doubt) const {
  observer_.note(std::string("warning: ") + InputError(name_, line, doubt).what());
}

void InputFile::note(std::string_view text) const {
  observer_.note(fmt::format("{}: {}", name_, text));
}

}  // namespace spanwise
