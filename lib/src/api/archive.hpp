// Structs as bytes, and back. The bytes are a line with their kind and version, a line with a hash
// of the rest, and then the fields, little-endian and without names or padding.
//
// One function lists a struct's fields, for writing and reading alike:
//
//   void transfer(Archive& archive, Duct& duct) {
//     archive(duct.name, duct.length);
//     archive.since(2, duct.depth);  // Bytes of version 1 leave it at its default.
//   }
//
// It must stand directly in the struct's namespace, where the archive finds it by its argument.
// No struct is ever copied as memory, so its members may be added to and put in any order.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace spanwise {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

/// Appends what it is shown, or else fills it in.
class Archive {
 public:
  struct Format {
    std::string_view kind;  ///< One word, such as "graph".
    unsigned version;       ///< The one that is written. All from 1 up to it are read.
  };

  template <class... Parts>
  static std::string write(Format format, const Parts&... parts) {
    Archive archive(format);
    archive(const_cast<Parts&>(parts)...);  // Appending changes nothing of them.
    return archive.finish_writing();
  }

  /// Fills in `parts`, which hold their defaults. Throws Error if the bytes are damaged, of another
  /// kind, or of a newer version.
  template <class... Parts>
  static void read(Format format, std::string_view bytes, Parts&... parts) {
    Archive archive(format, bytes);
    archive(parts...);
    archive.finish_reading();
  }

  bool is_reading() const { return is_reading_; }
  /// Whether these bytes hold what `version` added.
  bool has_version(unsigned version) const;

  /// Takes numbers, strings, structs with a `transfer`, and vectors, arrays and optionals of these.
  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  /// For the fields that `version` added.
  template <class... Fields>
  void since(unsigned version, Fields&... fields) {
    if (has_version(version)) (*this)(fields...);
  }

  /// For an enumeration: stores the value's place among `choices`, as a `Stored`. So the
  /// enumeration may change its order, but `choices` may only grow at its end.
  template <class Stored, class Value>
  void choice(Value& value, const std::vector<std::type_identity_t<Value>>& choices) {
    auto place = static_cast<Stored>(std::ranges::find(choices, value) - choices.begin());
    field(place);
    if (static_cast<std::size_t>(place) >= choices.size()) refuse_choice();
    if (is_reading_) value = choices[place];
  }

  /// Stores how many items follow, and returns that. In reading, `count` is ignored.
  std::size_t length(std::size_t count);

 private:
  explicit Archive(Format format) : format_(format), version_(format.version) {}
  Archive(Format format, std::string_view bytes);

  std::string finish_writing();
  void finish_reading() const;
  [[noreturn]] void refuse_damaged() const;
  [[noreturn]] void refuse_choice() const;
  void copy_bytes(void* data, std::size_t count);

  template <class Value>
  void field(Value& value) {
    static_assert(!std::is_enum_v<Value>, "an enumeration is stored with Archive::choice");
    if constexpr (std::is_arithmetic_v<Value>) {
      copy_bytes(&value, sizeof value);
    } else {
      transfer(*this, value);
    }
  }

  void field(std::string& text) { sequence(text); }

  template <class Item, class Allocator>
  void field(std::vector<Item, Allocator>& items) {
    sequence(items);
  }

  template <class Item, std::size_t Count>
  void field(std::array<Item, Count>& items) {
    for (Item& item : items) field(item);
  }

  template <class Value>
  void field(std::optional<Value>& value) {
    const bool is_present = length(value ? 1 : 0) != 0;
    if (is_reading_) value = is_present ? std::optional(Value()) : std::nullopt;
    if (value) field(*value);
  }

  template <class Sequence>
  void sequence(Sequence& items) {
    using Item = typename Sequence::value_type;
    const std::size_t count = length(items.size());
    if (is_reading_) items.resize(count);
    if constexpr (std::is_arithmetic_v<Item>) {
      copy_bytes(items.data(), count * sizeof(Item));
    } else {
      for (Item& item : items) field(item);
    }
  }

  Format format_;
  unsigned version_ = 0;  ///< Of these bytes.
  bool is_reading_ = false;
  std::string_view unread_;
  std::string written_;
};

}  // namespace spanwise
