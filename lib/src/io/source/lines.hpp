// An input's text, in blocks of whole lines or line by line.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/source/input_file.hpp"

namespace spanwise {

class TextBlocks {
 public:
  /// Every block but the last ends with `boundary`. Text past the limits of limits.hpp is refused.
  explicit TextBlocks(const InputFile& input, char boundary = '\n');

  /// The next block, empty at the end. It lies in the mapped file or else in `storage`.
  std::string_view next(std::string& storage);

 private:
  std::string_view next_copied(std::string& storage);
  std::string_view next_mapped();
  void check_length(std::size_t start, std::size_t length) const;
  void check_blank_run(std::string_view block);

  const InputFile& input_;
  char boundary_;
  std::string_view mapped_rest_;
  std::unique_ptr<ByteSource> source_;
  std::string carried_;
  std::size_t offset_ = 0;     ///< Of the next block in the text.
  std::size_t blank_run_ = 0;  ///< The bytes of the blank blocks just before it.
  bool started_ = false;
};

/// All of the text at once, as UTF-8.
std::string whole_text(const InputFile& input);

class LineReader {
 public:
  explicit LineReader(const InputFile& input) : input_(input), blocks_(input) {}

  /// Moves to the next line. False at the end.
  bool next();
  /// Moves to the next line that is not blank and does not start with one of `comment_marks`.
  bool next_content(std::string_view comment_marks);

  /// As UTF-8, without its line end.
  std::string_view line() const { return line_; }
  std::uint64_t number() const { return number_; }
  const InputFile& input() const { return input_; }
  [[noreturn]] void fail(const std::string& cause) const { input_.fail(number_, cause); }

  /// For going on in blocks, as TextBlocks::next does, from the end of the current line.
  std::string_view next_block(std::string& storage);

 private:
  const InputFile& input_;
  TextBlocks blocks_;
  std::string storage_;
  std::string decoded_;
  std::string_view block_;
  std::string_view rest_;
  std::string_view line_;
  std::uint64_t number_ = 0;
};

/// Takes the next line off the front of `text`, without its line feed.
std::string_view take_line(std::string_view& text);

/// The first line of `text` that is not blank and does not start with one of `comment_marks`.
std::string_view first_content(std::string_view text, std::string_view comment_marks);

}  // namespace spanwise
