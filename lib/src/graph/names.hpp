// Text that belongs to vertices and edges: their ids in the file, and their attributes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

constexpr VertexId kNoVertex = UINT32_MAX;

/// Many short texts in one buffer. A row past the end is empty.
class TextColumn {
 public:
  std::size_t size() const { return ends_.size(); }
  std::string_view operator[](std::size_t row) const {
    if (row >= size()) return {};
    const std::size_t begin = row == 0 ? 0 : ends_[row - 1];
    return std::string_view(bytes_).substr(begin, ends_[row] - begin);
  }
  void push_back(std::string_view text) {
    bytes_ += text;
    ends_.push_back(bytes_.size());
  }
  /// Sets a row at or past the end, and leaves any rows between empty.
  void append_at(std::size_t row, std::string_view text) {
    ends_.resize(row, bytes_.size());
    push_back(text);
  }

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_;
};

struct Attribute {
  std::string name;
  TextColumn values{};
};

/// The attribute of exactly this name, else one that differs only in case, else null.
const Attribute* find_attribute(std::span<const Attribute> attributes, std::string_view name);

/// Numbers distinct texts from 0, in order of first sight.
class NameIndex {
 public:
  VertexId insert(std::string_view name);
  /// kNoVertex if it was never inserted.
  VertexId find(std::string_view name) const;
  const TextColumn& names() const { return names_; }
  TextColumn release() { return std::move(names_); }

 private:
  std::size_t slot_of(std::string_view name) const;

  TextColumn names_;
  std::vector<VertexId> slots_ = std::vector<VertexId>(16, kNoVertex);
};

/// What the file calls each vertex: consecutive numbers, which need no memory, or any texts.
struct VertexNames {
  std::uint32_t first_number = 1;
  std::optional<TextColumn> texts{};

  bool counts_from_one() const { return !texts && first_number == 1; }
  std::string operator[](VertexId vertex) const {
    return texts ? std::string((*texts)[vertex]) : std::to_string(vertex + first_number);
  }
};

/// Finds vertices by name.
class VertexFinder {
 public:
  VertexFinder(const VertexNames& names, VertexId vertex_count);
  /// kNoVertex if there is none of this name.
  VertexId operator()(std::string_view name) const;

 private:
  const VertexNames& names_;
  VertexId vertex_count_;
  NameIndex index_;
};

}  // namespace spanwise
