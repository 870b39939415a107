// Answers kept on the disk as they arrive, so that none is paid for twice. A question is known by
// the set that it is about, and not by its turn. docs/formats.md has the format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "matroid/prefix_counter.hpp"
#include "matroid/question.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise {

/// What the answers belong to, as names and values.
using JournalSubject = std::vector<std::pair<std::string, std::string>>;

class Journal {
 public:
  struct Key {
    Question::Kind kind{};
    std::uint32_t size = 0;
    std::uint64_t hash = 0;
    bool operator==(const Key&) const = default;
    bool operator<(const Key& other) const {
      return std::tie(kind, size, hash) < std::tie(other.kind, other.size, other.hash);
    }
  };
  using Answers = std::multimap<Key, std::uint32_t>;

  /// Makes the file, or goes on with it. Throws InputError, and changes nothing, if it is no
  /// journal, is of another subject, or is in use.
  Journal(std::string path, const JournalSubject& subject);

  /// Reads a journal's text, but for a torn last line. Returns the length of what was read.
  static std::size_t parse_into(Answers& answers, std::string_view text, const std::string& path,
                                const JournalSubject& subject);

  const std::string& path() const { return path_; }
  /// All that the file holds.
  std::uint64_t answer_count() const { return answer_count_; }

  void start(std::span<const Element> order);
  void edit(Position position, bool adding);
  Key key_of(Question question) const;

  /// An answer from an earlier run. Each is given once.
  std::optional<std::uint32_t> take(Key key);
  void append(Key key, std::uint32_t answer);

 private:
  void write(std::string_view text);

  std::string path_;
  Descriptor file_;
  Answers earlier_;
  std::uint64_t answer_count_ = 0;
  Metronome syncing_;
  std::span<const Element> order_;
  PrefixSums<std::uint32_t> sizes_;
  PrefixSums<std::uint64_t> hashes_;
};

}  // namespace spanwise
