#include "io/source/lines.hpp"

#include <algorithm>
#include <utility>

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
  std::string_view block;
  if (source_) {
    // The storage never shrinks, since growing it again would fill it with zeros.
    std::size_t size = carried_.size();
    storage.replace(0, size, carried_);
    std::size_t end = std::string::npos;
    while (end == std::string::npos) {
      const std::size_t searched = size;
      const std::size_t wanted = started_ ? kBlockBytes : std::min(kBlockBytes, searched + 4096);
      if (!source_->fill(storage, size, wanted)) {
        end = size;
      } else if (const std::string_view text(storage.data(), size);
                 text.find(boundary_, searched) != std::string::npos) {
        end = text.rfind(boundary_) + 1;
      }
    }
    carried_.assign(storage, end, size - end);
    block = std::string_view(storage).substr(0, end);
  } else {
    const std::size_t end = mapped_rest_.find(boundary_, kBlockBytes);
    block = mapped_rest_.substr(0, end == std::string_view::npos ? end : end + 1);
    mapped_rest_.remove_prefix(block.size());
    if (!mapped_rest_.empty()) {
      input_.observer().progress("reading", 1 - static_cast<double>(mapped_rest_.size()) /
                                                    static_cast<double>(input_.stored().size()));
    }
  }
  while (!started_ && block.starts_with(kByteOrderMark)) block.remove_prefix(kByteOrderMark.size());
  started_ = true;
  return block;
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
