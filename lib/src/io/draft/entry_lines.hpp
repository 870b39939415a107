// The line that each of a file's entries stands in.
#pragma once

#include <algorithm>
#include <cstdint>

#include "support/parallel/array.hpp"

namespace spanwise {

/// Entries mostly stand equally far apart, so only changes of that step take memory.
class EntryLines {
 public:
  std::size_t size() const { return size_; }
  /// 0 for an entry past the end.
  std::uint64_t operator[](std::size_t entry) const {
    if (entry >= size_) return 0;
    const auto starts_by = [&](const Run& run) { return run.entry <= entry; };
    return (std::partition_point(runs_.begin(), runs_.end(), starts_by) - 1)->line_of(entry);
  }
  std::uint64_t back() const { return runs_.back().line_of(size_ - 1); }

  void push_back(std::uint64_t line) {
    if (size_ > 0 && runs_.back().entry + 1 == size_) runs_.back().step = line - runs_.back().line;
    if (size_ == 0 || runs_.back().line_of(size_) != line) runs_.push_back({size_, line, 0});
    ++size_;
  }
  /// One entry a line.
  void append(std::uint64_t first_line, std::size_t count) {
    if (count > 0) runs_.push_back({size_, first_line, 1});
    size_ += count;
  }

 private:
  struct Run {
    std::uint64_t line_of(std::size_t other) const { return line + (other - entry) * step; }

    std::size_t entry;
    std::uint64_t line;
    std::uint64_t step;
  };

  Array<Run> runs_;
  std::size_t size_ = 0;
};

}  // namespace spanwise
