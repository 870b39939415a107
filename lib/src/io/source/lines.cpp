#include "io/source/lines.hpp"

#include <algorithm>
#include <utility>

#include "io/source/limits.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kBlockBytes = 1 << 20;

bool is_content(std::string_view line, std::string_view comment_marks) {
  line = trim(line);
  // Old Windows editors end a file with Ctrl-Z.
  return !line.empty() && line != "\x1a" && comment_marks.find(line[0]) == std::string_view::npos;
}

// Lines are counted only for an error, so that sound files do not pay for it.
std::uint64_t line_at(const InputFile& input, std::size_t offset) {
  const auto source = input.open_text();
  std::uint64_t line = 1;
  std::string text;
  for (bool has_more = true; has_more && offset > 0; text.clear()) {
    has_more = source->append_to(text, std::min(offset, kBlockBytes));
    text.resize(std::min(offset, text.size()));
    line += static_cast<std::uint64_t>(std::count(text.begin(), text.end(), '\n'));
    offset -= text.size();
  }
  return line;
}

}  // namespace

TextBlocks::TextBlocks(const InputFile& input, char boundary) : input_(input), boundary_(boundary) {
  if (input.is_plain_text()) {
    mapped_rest_ = input.stored();
  } else {
    source_ = input.open_text();
  }
}

std::string_view TextBlocks::next(std::string& storage) {
  throw_if_stopped();
  std::string_view block = source_ ? next_copied(storage) : next_mapped();
  check_blank_run(block);
  offset_ += block.size();
  while (!started_ && block.starts_with(kByteOrderMark)) block.remove_prefix(kByteOrderMark.size());
  started_ = true;
  return block;
}

std::string_view TextBlocks::next_copied(std::string& storage) {
  // The storage never shrinks, since growing it again would fill it with zeros.
  std::size_t size = carried_.size();
  storage.replace(0, size, carried_);
  std::size_t end = std::string::npos;
  while (end == std::string::npos) {
    const std::size_t searched = size;
    const std::size_t wanted = started_ ? kBlockBytes : std::min(kBlockBytes, searched + 4096);
    const bool has_more = source_->fill(storage, size, wanted);
    const std::string_view text(storage.data(), size);
    const std::size_t first_end = text.find(boundary_, searched);
    check_length(0, std::min(first_end, size));
    if (!has_more) {
      end = size;
    } else if (first_end != std::string::npos) {
      end = text.rfind(boundary_) + 1;
    }
  }
  carried_.assign(storage, end, size - end);
  return std::string_view(storage).substr(0, end);
}

std::string_view TextBlocks::next_mapped() {
  if (boundary_ == '\n' && mapped_rest_.size() > kLongestPiece) {
    // Only the block's last line can be long, and its end is not looked for past the limit.
    const std::size_t start = mapped_rest_.rfind('\n', kBlockBytes - 1) + 1;
    const std::string_view line = mapped_rest_.substr(start, kLongestPiece + 1);
    check_length(start, std::min(line.find('\n'), line.size()));
  }
  const std::size_t end = mapped_rest_.find(boundary_, kBlockBytes);
  const std::string_view block =
      mapped_rest_.substr(0, end == std::string_view::npos ? end : end + 1);
  mapped_rest_.remove_prefix(block.size());
  if (!mapped_rest_.empty()) {
    input_.observer().progress("reading", 1 - static_cast<double>(mapped_rest_.size()) /
                                                  static_cast<double>(input_.stored_size()));
  }
  return block;
}

// Of a piece without a boundary, which starts at `start` in the next block.
void TextBlocks::check_length(std::size_t start, std::size_t length) const {
  if (length <= kLongestPiece) return;
  if (boundary_ == '\n') {
    input_.fail(line_at(input_, offset_ + start),
                fmt::format("this line is longer than {} MiB; check that the file is a graph, and "
                            "has its line ends",
                            kLongestPiece >> 20));
  }
  if (!input_.is_compressed()) return;
  input_.fail(line_at(input_, offset_ + start),
              too_long_to_unpack(fmt::format("the text from here to the next '{}'", boundary_)));
}

void TextBlocks::check_blank_run(std::string_view block) {
  const bool is_all_blank = std::all_of(block.begin(), block.end(), is_blank);
  blank_run_ = is_all_blank ? blank_run_ + block.size() : 0;
  if (blank_run_ <= kLongestBlankRun) return;
  input_.fail(
      line_at(input_, offset_ + block.size() - blank_run_),
      fmt::format("over {} MiB of blank lines follow; delete them", kLongestBlankRun >> 20));
}

std::string whole_text(const InputFile& input) {
  TextBlocks blocks(input);
  std::string text;
  std::string storage;
  std::string decoded;
  for (auto block = blocks.next(storage); !block.empty(); block = blocks.next(storage)) {
    text += input.decoded(block, decoded);
  }
  return text;
}

bool LineReader::next() {
  if (rest_.empty()) {
    input_.release(block_);
    rest_ = block_ = blocks_.next(storage_);
  }
  if (rest_.empty()) return false;
  line_ = input_.decoded(take_line(rest_), decoded_);
  while (line_.ends_with('\r')) line_.remove_suffix(1);
  ++number_;
  return true;
}

bool LineReader::next_content(std::string_view comment_marks) {
  while (next()) {
    if (is_content(line_, comment_marks)) return true;
  }
  return false;
}

std::string_view LineReader::next_block(std::string& storage) {
  return rest_.empty() ? blocks_.next(storage) : std::exchange(rest_, {});
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string_view first_content(std::string_view text, std::string_view comment_marks) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (is_content(line, comment_marks)) return trim(line);
  }
  return {};
}

}  // namespace spanwise
