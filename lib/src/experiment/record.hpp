// The facts of one run, as `solve --json` prints them and as batches store them.
#pragma once

#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/text/json.hpp"
#include "support/text/text.hpp"

namespace spanwise {

constexpr unsigned kRecordVersion = 1;

/// Named values in a fixed order. "seconds.read" is the key "read" of the object "seconds".
class Record {
 public:
  using Field = std::pair<std::string, JsonScalar>;

  void set(std::string_view key, JsonScalar value);
  void set(std::string_view key, std::string_view text) {
    set(key, {JsonScalar::Kind::string, std::string(text)});
  }
  template <class T>
  requires std::is_arithmetic_v<T>
  void set(std::string_view key, T value) {
    set(key, {std::same_as<T, bool> ? JsonScalar::Kind::boolean : JsonScalar::Kind::number,
              fmt::format("{}", value)});
  }
  /// Null unless the value applies.
  template <class T>
  void set_if(bool applies, std::string_view key, const T& value) {
    applies ? set(key, value) : set(key, JsonScalar{});
  }
  void set_seconds(std::string_view key, double seconds);

  bool has(std::string_view key) const { return at(key).kind != JsonScalar::Kind::null; }
  /// Null if absent.
  const JsonScalar& at(std::string_view key) const;
  const std::string& text(std::string_view key) const { return at(key).text; }
  /// 0 if it is not a number.
  double number(std::string_view key) const { return parse<double>(text(key)).value_or(0); }
  bool flag(std::string_view key) const { return text(key) == "true"; }
  const std::vector<Field>& fields() const { return fields_; }

  /// One line, with no line end.
  std::string json() const;
  /// Throws InputError unless `text` is one JSON object.
  static Record from_json(std::string_view text, const std::string& file);

 private:
  std::vector<Field> fields_;
};

std::string records_as_json(std::span<const Record> records);
/// One column for each key that any record has. "seconds.read" is headed "seconds_read".
std::string records_as_csv(std::span<const Record> records);

}  // namespace spanwise
