#include "support/text/escape.hpp"

#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Text that already starts with apostrophes is guarded too, so that reading can undo it exactly.
bool needs_formula_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  if (first == std::string_view::npos) return false;
  const bool number = text.size() > 1 && is_digit(text[1]) && parse<double>(text);
  return !number && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

// XML 1.0 cannot hold these at all, not even as references. `length` is that of the first
// character.
bool starts_outside_xml(std::string_view text, std::size_t length) {
  const char c = text[0];
  if (length == 1)
    return static_cast<unsigned char>(c) < 0x20 && c != '\t' && c != '\n' && c != '\r';
  return length == 0 || text.starts_with("\xef\xbf\xbe") || text.starts_with("\xef\xbf\xbf");
}

}  // namespace

std::string name_in_xml(std::string_view name) {
  std::string held;
  while (!name.empty()) {
    const std::size_t length = utf8_length(name);
    const std::string_view character = name.substr(0, length == 0 ? 1 : length);
    if (starts_outside_xml(name, length)) {
      held += "\uFFFD";
      for (const char byte : character)
        held += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    } else {
      held += character;
    }
    name.remove_prefix(character.size());
  }
  return held;
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const char c = text[0];
    const std::size_t length = utf8_length(text);
    if (c == '&') {
      escaped += "&amp;";
    } else if (c == '<') {
      escaped += "&lt;";
    } else if (c == '>') {
      escaped += "&gt;";
    } else if (c == '"' || c == '\'' || c == '\t' || c == '\n' || c == '\r') {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else if (starts_outside_xml(text, length)) {
      escaped += "\uFFFD";
    } else {
      escaped += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return escaped;
}

void append_csv_field(std::string& out, std::string_view text) {
  const bool quote = text.find_first_of(",;|\"\t\r\n#%") != std::string_view::npos ||
                     trim(text).size() != text.size();
  if (quote) out += '"';
  if (needs_formula_guard(text)) out += '\'';
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  if (quote) out += '"';
}

std::string_view without_formula_guard(std::string_view field) {
  return field.starts_with('\'') && needs_formula_guard(field.substr(1)) ? field.substr(1) : field;
}

}  // namespace spanwise
