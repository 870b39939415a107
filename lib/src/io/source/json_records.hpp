// JSON files that are long lists of objects. They stream, and are parsed on all threads.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "io/source/input_file.hpp"
#include "support/text/json.hpp"

namespace spanwise {

struct JsonField {
  enum class Kind : std::uint8_t { null, boolean, number, string, array };

  std::string_view name;  ///< The keys that lead to it, joined by dots.
  std::string_view text;  ///< Empty for null. An array keeps its JSON.
  Kind kind;
};

struct JsonRecord {
  const JsonField* find(std::string_view name) const;
  /// Empty if there is none.
  std::string_view operator[](std::string_view name) const;

  std::string_view list;
  std::uint64_t line;
  std::span<const JsonField> fields;
};

struct JsonRecordVisitor {
  /// The keys of the top object whose arrays hold records. The empty key stands for a file that is
  /// one array. With no keys, the file is a sequence of records, as in JSON Lines.
  std::vector<std::string_view> lists;
  std::function<void(const JsonRecord&)> on_record;
  /// Gets all that is outside the records, after them.
  std::function<void(JsonPath, const JsonScalar&)> on_other = [](JsonPath, const JsonScalar&) {};
};

/// Returns whether the file has one of the lists.
bool visit_json_records(const InputFile& input, const JsonRecordVisitor& visitor);

/// Whether `head` has this key, followed by a value that starts with `opening`.
bool has_json_key(std::string_view head, std::string_view key, std::string_view opening = "");

/// The JSON of a member of the object that `text` starts with, and not of one nested in it. Empty
/// if there is none. The text is not checked, and may be cut short.
std::string_view raw_json_member(std::string_view text, std::string_view key);
/// The same for each item of an array.
std::vector<std::string_view> raw_json_items(std::string_view text);

}  // namespace spanwise
