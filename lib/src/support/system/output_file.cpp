#include "support/system/output_file.hpp"

#include <fcntl.h>

#include <cstdio>
#include <filesystem>
#include <random>

#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kOutputBuffer = std::size_t{1} << 18;

}  // namespace

OutputFile::OutputFile(std::string path, IfExists if_exists)
    : name_(std::move(path)), path_(name_), if_exists_(if_exists) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::exists(path_, ignored)) {
    if (!fs::is_regular_file(path_, ignored)) {
      throw Error("cannot write " + path_ + ": it is not an ordinary file; choose another name");
    }
    if (if_exists == IfExists::refuse) throw FileExists(path_);
    if (fs::is_symlink(path_, ignored)) path_ = fs::canonical(path_);
  }
  // Random, since processes on several hosts may write to one folder.
  thread_local std::random_device entropy;
  temporary_ = fs::path(path_).replace_filename(
      fmt::format(".spanwise-{:08x}{:08x}.tmp", entropy(), entropy()));
  file_ = Descriptor(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file_.is_open()) fail();
  leftover_.emplace(temporary_.c_str());
}

OutputFile::~OutputFile() {
  if (leftover_) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  if (buffer_.size() + text.size() < kOutputBuffer) {
    buffer_ += text;
    return;
  }
  flush();
  if (!file_.write_all(text)) fail();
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
  if (!file_.is_open()) return;
  flush();
  if (fdatasync(file_.get()) != 0) fail();
  close_without_waiting();
}

void OutputFile::close_without_waiting() {
  flush();
  if (!file_.close()) fail();
}

void OutputFile::commit() {
  close();
  std::error_code ignored;
  if (if_exists_ == IfExists::refuse && std::filesystem::exists(path_, ignored)) {
    throw FileExists(path_);
  }
  if (is_withdrawn_) return void(unlink(path_.c_str()));
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail();
  leftover_.reset();
}

void OutputFile::flush() {
  if (!file_.write_all(buffer_)) fail();
  buffer_.clear();
}

void OutputFile::fail() const {
  const std::string cause = errno == ENOENT ? "its folder does not exist" : system_cause();
  throw Error(fmt::format("cannot write {}: {}", path_, cause));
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
