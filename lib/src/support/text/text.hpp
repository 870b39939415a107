// Words and numbers in text, read and written without regard to the locale.
#pragma once

#include <fmt/format.h>

#include <charconv>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spanwise/error.hpp"

namespace spanwise {

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' '; }

std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
bool same_ignoring_case(std::string_view a, std::string_view b);
bool is_any_of(std::string_view word, std::initializer_list<std::string_view> any_case_choices);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// Takes the next blank-separated word off the front of `text`. Empty when none is left.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> words_of(std::string_view text);

/// The number that is the whole of `text`, if it is one and fits.
template <class T>
std::optional<T> parse(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// Appends the shortest text that reads back as `value`.
template <class T>
void append_number(std::string& out, T value) {
  char digits[32];
  out.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
}

/// 1234567 as "1,234,567".
std::string grouped(std::uint64_t count);
std::string grouped_digits(std::string_view number);
/// "1 edge", "2 edges".
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});
std::string readable_bytes(std::uint64_t bytes);
std::string readable_seconds(double seconds);
/// A user's text for a message: in quotes, cut short, with control characters made visible.
std::string in_quotes(std::string_view text);

/// `text` broken at spaces to fit `width`. Lines after the first start with `indent` spaces.
std::string wrapped(std::string_view text, std::size_t indent, std::size_t width = 100);

/// Percent-encoding of all but letters, digits and "-._~". The empty text is "%".
std::string percent_encoded(std::string_view text);
std::string percent_decoded(std::string_view text);
/// The length of the valid UTF-8 character at the front of `text`, or 0.
std::size_t utf8_length(std::string_view text);
bool is_utf8(std::string_view text);

template <class Table>
std::vector<std::string> names_in(const Table& table) {
  std::vector<std::string> names;
  names.reserve(std::size(table));
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

/// The row of `table` with this name. An unknown name is an error that lists the known ones.
template <class Table>
const auto& row_named(const Table& table, std::string_view name, std::string_view kind) {
  for (const auto& row : table) {
    if (row.name == name) return row;
  }
  throw SettingError(
      fmt::format("unknown {} {}; choose from: {}", kind, in_quotes(name), join(names_in(table))));
}

}  // namespace spanwise
