// GML: nested lists of "key value". Values in a node's inner lists are named like "graphics.x".
#include <algorithm>

#include "io/draft/named.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::optional<std::string> gml_entity(std::string_view name) {
  for (const auto& [known, text] :
       {std::pair("amp", "&"), std::pair("lt", "<"), std::pair("gt", ">"), std::pair("quot", "\""),
        std::pair("apos", "'")}) {
    if (name == known) return text;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const auto end = std::from_chars(name.data(), name.data() + name.size(), code, hex ? 16 : 10).ptr;
  if (end != name.data() + name.size() || code == 0 || code > 0x10ffff) return std::nullopt;
  if (code < 0x80) return std::string(1, static_cast<char>(code));
  const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  std::string utf8(1, static_cast<char>((0xff80U >> trailing) | code >> (6 * trailing)));
  for (unsigned at = trailing; at-- > 0;)
    utf8 += static_cast<char>(0x80 | (code >> (6 * at) & 0x3f));
  return utf8;
}

std::string without_entities(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 12).find(';') : std::string_view::npos;
    const auto entity =
        end == std::string_view::npos ? std::nullopt : gml_entity(text.substr(1, end - 1));
    plain += entity ? std::string_view(*entity) : text.substr(0, 1);
    text.remove_prefix(entity ? end + 1 : 1);
  }
  return plain;
}

class GmlReader {
 public:
  GmlReader(const InputFile& input, const ReadSettings& settings)
      : lines_(input), builder_(input, settings, NamedBuilder::Vertices::declared) {}

  Draft read() {
    for (Token key = next(); key.kind != Token::end; key = next()) {
      if (key.kind == Token::close && !path_.empty()) {
        close_list();
        continue;
      }
      if (key.kind != Token::word) lines_.fail("expected a GML key, found " + in_quotes(key.text));
      const Token value = next();
      if (value.kind == Token::end) break;
      if (value.kind == Token::close)
        lines_.fail("the key " + in_quotes(key.text) + " has no value");
      value.kind == Token::open ? open_list(key.text) : set(key.text, value.text);
    }
    if (!path_.empty() || !has_graph_)
      lines_.fail("the file ends before its graph does; it may be cut short");
    Draft draft = builder_.finish();
    if (directed_) std::fill(draft.kinds.begin(), draft.kinds.end(), EntryKind::arc);
    return draft;
  }

 private:
  struct Token {
    enum Kind { word, string, open, close, end } kind;
    std::string text{};
  };

  Token next() {
    for (rest_ = trim(rest_); rest_.empty() || rest_[0] == '#'; rest_ = trim(lines_.line())) {
      if (!lines_.next_content("#")) return {Token::end};
    }
    const char first = rest_[0];
    if (first == '"') return next_string();
    const bool bracket = first == '[' || first == ']';
    const std::string text(rest_.substr(0, bracket ? 1 : rest_.find_first_of(" \t\r[]\"")));
    rest_.remove_prefix(text.size());
    if (!bracket) return {Token::word, text};
    return {first == '[' ? Token::open : Token::close, text};
  }

  Token next_string() {
    const std::uint64_t opened = lines_.number();
    std::string text;
    rest_.remove_prefix(1);
    for (; rest_.find('"') == std::string_view::npos; rest_ = lines_.line()) {
      text.append(rest_).append("\n");
      if (!lines_.next())
        lines_.input().fail(opened, "this quote is never closed; the file may be cut short");
    }
    text += rest_.substr(0, rest_.find('"'));
    rest_.remove_prefix(rest_.find('"') + 1);
    return {Token::string, without_entities(text)};
  }

  bool in_item() const {
    return path_.size() >= 2 && path_[0] == "graph" && (path_[1] == "node" || path_[1] == "edge");
  }

  void open_list(const std::string& key) {
    constexpr std::size_t kDeepest = 100;
    if (path_.size() == kDeepest)
      lines_.fail(fmt::format("lists are nested over {} deep", kDeepest));
    path_.push_back(lower(key));
    if (path_.size() == 1 && path_[0] == "graph" && std::exchange(has_graph_, true)) {
      lines_.fail("a second graph starts here; keep one graph in a file");
    }
    if (path_.size() == 2) item_line_ = lines_.number();
  }

  void set(const std::string& key, const std::string& value) {
    if (path_.size() == 1 && path_[0] == "graph" && is_any_of(key, {"directed"}))
      directed_ = value == "1";
    if (in_item() && path_.size() <= 3) {
      fields_.emplace_back(path_.size() == 2 ? key : path_[2] + "." + key, value);
    }
  }

  std::string take_field(std::string_view key) {
    const auto found = std::find_if(fields_.begin(), fields_.end(), [&](const auto& field) {
      return same_ignoring_case(field.first, key);
    });
    if (found == fields_.end()) {
      lines_.input().fail(item_line_, fmt::format("this {} has no {}", path_[1], key));
    }
    std::string value = std::move(found->second);
    fields_.erase(found);
    return value;
  }

  void close_list() {
    if (in_item() && path_.size() == 2) {
      const std::string first = take_field(path_[1] == "node" ? "id" : "source");
      if (path_[1] == "node") {
        builder_.add_vertex(first, fields_, item_line_);
      } else {
        builder_.add_edge(first, take_field("target"), EntryKind::edge, item_line_);
        builder_.set_edge_fields(fields_);
      }
      fields_.clear();
    }
    path_.pop_back();
  }

  LineReader lines_;
  NamedBuilder builder_;
  std::string_view rest_;
  std::vector<std::string> path_;
  Fields fields_;
  std::uint64_t item_line_ = 0;
  bool has_graph_ = false;
  bool directed_ = false;
};

}  // namespace

bool is_gml(const InputFile& input) {
  const std::string head = lower(input.head());
  std::string_view first = first_content(head, "#");
  const std::string_view key = take_word(first).substr(0, 7);
  const bool likely = suffix_of(input.name()) == ".gml" || key.starts_with("graph") ||
                      key == "creator" || key == "version";
  for (auto at = head.find("graph"); likely && at != std::string::npos;
       at = head.find("graph", at + 1)) {
    if (trim(std::string_view(head).substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

Draft read_gml(const InputFile& input, const ReadSettings& settings) {
  return GmlReader(input, settings).read();
}

}  // namespace spanwise
