// Text that belongs to vertices and edges: their ids in the file, and their attributes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/offsets.hpp"
#include "spanwise/graph.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/digits.hpp"

namespace spanwise {

constexpr VertexId kNoVertex = UINT32_MAX;

/// Many short texts in one buffer. A row past the end is empty.
class TextColumn {
 public:
  std::size_t size() const { return ends_.size(); }
  std::string_view operator[](std::size_t row) const { return padded(row); }
  PaddedText padded(std::size_t row) const {
    if (row >= size()) return {};
    const std::size_t begin = row == 0 ? 0 : ends_[row - 1];
    return {{bytes_.data() + begin, ends_[row] - begin}};
  }
  void push_back(std::string_view text) { text.copy(add_row(text.size()), text.size()); }
  void push_back(PaddedText text) { text.copy_to(add_row(text.size())); }
  void append(std::span<const PaddedText> texts);
  /// These set rows at or past the end, and leave any rows between empty.
  void append_at(std::size_t row, std::string_view text) {
    if (row != size()) ends_.fill_to(row);
    push_back(text);
  }
  void append_at(std::size_t row, const TextColumn& texts);

  TextColumn rows(std::span<const std::uint32_t> chosen) const;

  /// Makes room for `factor` times what it holds. Room that stays unused costs nothing.
  void reserve_times(double factor);
  void clear() { ends_.clear(); }

 private:
  char* add_row(std::size_t length) {
    const std::size_t begin = ends_.last();
    if (begin + length + PaddedText::kPadding > bytes_.size()) make_room(begin + length);
    ends_.push_back(begin + length);
    return bytes_.data() + begin;
  }
  void make_room(std::size_t end);

  Array<char> bytes_;  ///< With padding after the last row.
  Offsets<std::uint32_t> ends_;
};

/// What an attribute's texts stand for. Booleans are "true" and "false", and dates are ISO 8601.
enum class ValueType : std::uint8_t { text, boolean, integer, real, date, date_time };

struct Attribute {
  std::string name;
  TextColumn values{};
  ValueType type = ValueType::text;
};

constexpr std::size_t kMostAttributes = 1000;

/// The attribute of this name, which is added if need be. Null if there are too many for that.
/// Rows mostly have their fields in one order, so `next` keeps the place after it for the next
/// call.
Attribute* attribute_named(std::vector<Attribute>& attributes, std::string_view name,
                           std::size_t& next);

/// Adds a column of ours. One of the user's that has its name gets "input_" before that.
void add_own_attribute(std::vector<Attribute>& attributes, Attribute own);

/// The attribute of exactly this name, else one that differs only in case, else null.
const Attribute* find_attribute(std::span<const Attribute> attributes, std::string_view name);

/// A name in 64 bits: its number if it is a plain one, its bytes if it is short, or else a hash.
class NameKey {
 public:
  NameKey() = default;
  explicit NameKey(std::string_view name);
  explicit NameKey(PaddedText name) {
    std::uint64_t number = 0;
    const bool is_number = name.to_number(number) && (name[0] != '0' || name.size() == 1);
    bits_ = is_number ? number : NameKey(std::string_view(name)).bits_;
  }

  bool is_hash() const { return bits_ >> 63 != 0; }
  bool is_number() const { return bits_ >> 62 == 0; }
  /// The number, or else more than any number.
  std::uint64_t number() const { return bits_; }
  std::size_t hash() const {
    const std::uint64_t product = (bits_ ^ bits_ >> 29) * 0x9e3779b97f4a7c15;
    return product ^ product >> 32;
  }
  friend bool operator==(NameKey, NameKey) = default;

 private:
  std::uint64_t bits_;
};

/// Numbers distinct texts from 0, in order of first sight.
class NameIndex {
 public:
  VertexId insert(std::string_view name) { return insert(name, NameKey(name)); }
  template <class Text>
  VertexId insert(Text name, NameKey key) {
    const VertexId known = by_number(key);
    if (known != kNoVertex) return known;
    if (key.number() >= by_number_.size()) return find_or_add(name, key);
    return by_number_[key.number()] = add(name);
  }
  /// Asks for the memory that inserting will need.
  void prefetch(NameKey key) const {
    if (key.number() < by_number_.size()) return __builtin_prefetch(&by_number_[key.number()]);
    __builtin_prefetch(&slots_[key.hash() & (slots_.size() - 1)]);
  }
  /// kNoVertex if it was never inserted.
  VertexId find(std::string_view name) const;
  const TextColumn& names() const { return names_; }
  /// Whether each name is a whole number, in its shortest spelling.
  bool has_only_numbers() const { return has_only_numbers_; }
  void reserve_times(double factor) { names_.reserve_times(factor); }
  TextColumn release() { return std::move(names_); }

 private:
  struct Slot {
    NameKey key{};
    VertexId vertex = kNoVertex;
  };

  VertexId by_number(NameKey key) const {
    return key.number() < by_number_.size() ? by_number_[key.number()] : kNoVertex;
  }
  template <class Text>
  VertexId add(Text name) {
    if (names_.size() >= kNoVertex - 1) throw Error("more vertices than the limit of 2^32 - 2");
    throw_if_stopped(names_.size());
    names_.push_back(name);
    return static_cast<VertexId>(names_.size() - 1);
  }
  std::size_t slot_of(std::string_view name, NameKey key) const;
  VertexId find_or_add(std::string_view name, NameKey key);
  void rebuild(std::size_t slots);

  TextColumn names_;
  /// All names that are numbers below its size. The others are in slots.
  Array<VertexId> by_number_;
  Array<Slot> slots_ = Array<Slot>(16);
  std::size_t filled_slots_ = 0;
  bool has_only_numbers_ = true;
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
