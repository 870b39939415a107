// A set of indices at one bit each, to which threads may add at once.
#pragma once

#include <cstdint>

#include "support/parallel/parallel.hpp"

namespace spanwise {

class Bits {
 public:
  /// Empty, with room for the indices below `size`.
  explicit Bits(std::size_t size) : words_(filled<std::uint64_t>(size / 64 + 2, 0)) {}

  /// Bit i of word w stands for 64 w + i.
  std::span<const std::uint64_t> words() const { return words_; }

  /// For a thread that has the set to itself.
  void add_alone(std::size_t index) { words_[index / 64] |= std::uint64_t{1} << index % 64; }

  /// Indices of one word that follow each other share one atomic write. The last are written at the
  /// end of the scope.
  class Writer {
   public:
    explicit Writer(Bits& bits) : words_(bits.words_.data()) {}
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    ~Writer() { flush(); }

    void add(std::size_t index) { add_to_word(index / 64, std::uint64_t{1} << index % 64); }
    /// Adds first + i for each bit i of the mask.
    void add_run(std::size_t first, std::uint64_t mask) {
      add_to_word(first / 64, mask << first % 64);
      add_to_word(first / 64 + 1, mask >> 1 >> (63 - first % 64));
    }

   private:
    void add_to_word(std::size_t word, std::uint64_t bits) {
      if (word != word_) flush();
      word_ = word;
      pending_ |= bits;
    }
    void flush() {
      if (pending_ != 0) __atomic_fetch_or(words_ + word_, pending_, __ATOMIC_RELAXED);
      pending_ = 0;
    }

    std::uint64_t* words_;
    std::size_t word_ = 0;
    std::uint64_t pending_ = 0;
  };

 private:
  Array<std::uint64_t> words_;
};

/// Ascending.
Array<std::uint32_t> indices_of(const Bits& bits);
/// The indices of the flags that are not 0, ascending.
Array<std::uint32_t> indices_of(std::span<const std::uint8_t> flags);

}  // namespace spanwise
