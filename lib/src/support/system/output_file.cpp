#include "support/system/output_file.hpp"

#include <fcntl.h>

#include <filesystem>

#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kOutputBuffer = std::size_t{1} << 18;

// A link to a file stays, and that file is replaced.
std::string file_to_replace(const std::string& name, IfExists if_exists) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const bool exists = fs::exists(name, ignored);
  const bool is_link = fs::is_symlink(name, ignored);
  if (exists && !fs::is_regular_file(name, ignored))
    throw Error("cannot write " + name + ": it is not an ordinary file; choose another name");
  if ((exists || is_link) && if_exists == IfExists::refuse) throw FileExists(name);
  return exists && is_link ? fs::canonical(name).string() : name;
}

}  // namespace

OutputFile::OutputFile(std::string path, IfExists if_exists)
    : name_(std::move(path)),
      path_(file_to_replace(name_, if_exists)),
      if_exists_(if_exists),
      temporary_(path_) {}

void OutputFile::write(std::string_view text) {
  if (buffer_.size() + text.size() < kOutputBuffer) {
    buffer_ += text;
    return;
  }
  flush();
  if (!temporary_.descriptor().write_all(text)) fail_to_write(path_);
}

void OutputFile::write_each(std::size_t count,
                            const std::function<void(std::size_t, std::string&)>& append_item) {
  struct Piece {
    Block block{};
    std::string text;
  };
  run_block_pipeline<Piece>(
      {count},
      [&](Piece& piece) {
        piece.text.clear();
        for (auto i = piece.block.begin; i < piece.block.end; ++i) append_item(i, piece.text);
      },
      [&](Piece& piece) { write(piece.text); }, [](Piece&) {});
}

void OutputFile::close() {
  if (is_closed_) return;
  flush();
  if (fdatasync(temporary_.descriptor().get()) != 0) fail_to_write(path_);
  close_without_waiting();
}

void OutputFile::close_without_waiting() {
  flush();
  // The temporary file needs its descriptor to the end. Closing a copy reports late failures too.
  if (!Descriptor(fcntl(temporary_.descriptor().get(), F_DUPFD_CLOEXEC, 0)).close())
    fail_to_write(path_);
  is_closed_ = true;
}

void OutputFile::check_name() const {
  std::error_code ignored;
  if (if_exists_ == IfExists::refuse && std::filesystem::exists(path_, ignored))
    throw FileExists(path_);
}

void OutputFile::commit() {
  close();
  check_name();
  // Of a link only the link goes, since other files may share its target.
  if (is_withdrawn_) return void(unlink(name_.c_str()));
  temporary_.put_in_place();
}

void OutputFile::flush() {
  if (!temporary_.descriptor().write_all(buffer_)) fail_to_write(path_);
  buffer_.clear();
}

bool same_file(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  return fs::equivalent(a == "-" ? "/dev/stdin" : a, b, ignored) ||
         fs::weakly_canonical(fs::absolute(a), ignored) ==
             fs::weakly_canonical(fs::absolute(b), ignored);
}

void write_file(const std::string& path, std::string_view text, IfExists if_exists) {
  OutputFile file(path, if_exists);
  file.write(text);
  file.commit();
}

std::string suffix_of(std::string_view path) {
  std::filesystem::path name(lower(path));
  if (is_any_of(name.extension().string(), {".gz", ".bz2", ".xz", ".zst"})) name = name.stem();
  return name.extension();
}

}  // namespace spanwise
