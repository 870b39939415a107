// JSON as a stream of scalars. Numbers stay text, since a total weight may pass 2^64.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace spanwise {

struct JsonScalar {
  enum class Kind { null, boolean, number, string };
  Kind kind = Kind::null;
  std::string text{};

  std::string json() const;
  friend bool operator==(const JsonScalar&, const JsonScalar&) = default;
};

/// `text` in quotes, escaped. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// The keys that lead to a value. A step into an array is the empty key.
using JsonPath = std::span<const std::string>;

struct JsonVisitor {
  std::function<void(JsonPath, const JsonScalar&)> on_scalar;
  /// The object or array at this path has ended.
  std::function<void(JsonPath)> on_close = [](JsonPath) {};
};

/// Throws InputError, naming `file`, for text that is not JSON or is nested absurdly deep.
void visit_json(std::string_view text, const std::string& file, const JsonVisitor& visitor);

}  // namespace spanwise
