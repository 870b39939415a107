// SNDlib's native network format. A link has capacities and costs, but no one weight.
#include "io/draft/named.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class SndlibReader {
 public:
  SndlibReader(const InputFile& input, const ReadSettings& settings)
      : lines_(input), builder_(input, settings, NamedBuilder::Vertices::declared) {}

  Draft read() {
    bool has_links = false;
    for (advance(); !token_.empty();) {
      const std::string section = take();
      expect("(");
      has_links = has_links || is_any_of(section, {"links"});
      while (token_ != ")") {
        if (is_any_of(section, {"nodes"})) {
          read_node();
        } else if (is_any_of(section, {"links"})) {
          read_link();
        } else {
          skip_item();
        }
      }
      advance();
    }
    if (!has_links) lines_.fail("the file ends without a LINKS section; it may be cut short");
    return builder_.finish();
  }

 private:
  void advance() {
    token_.clear();
    for (rest_ = trim(rest_); rest_.empty() || rest_[0] == '#'; rest_ = trim(lines_.line())) {
      rest_ = {};
      if (!lines_.next_content("#?")) return;
    }
    token_ = rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of(" \t\r()")));
    rest_.remove_prefix(token_.size());
  }

  std::string take() {
    if (token_.empty()) lines_.fail("the file ends inside a section; it may be cut short");
    std::string taken = token_;
    advance();
    return taken;
  }
  std::string take_value() {
    if (token_ == "(" || token_ == ")")
      lines_.fail(fmt::format("expected a value, found '{}'", token_));
    return take();
  }
  void expect(std::string_view wanted) {
    if (!token_.empty() && token_ != wanted) {
      lines_.fail(fmt::format("expected '{}', found {}", wanted, in_quotes(token_)));
    }
    take();
  }

  void skip_item() {
    std::size_t depth = 0;
    do {
      const std::string token = take();
      if (token == "(") ++depth;
      if (token == ")") --depth;
    } while (depth > 0);
  }

  void read_node() {
    const std::uint64_t line = lines_.number();
    const std::string name = take_value();
    Fields place;
    if (token_ == "(") {
      take();
      for (const char* axis : {"longitude", "latitude"}) place.emplace_back(axis, take_value());
      expect(")");
    }
    builder_.add_vertex(name, place, line);
  }

  void read_link() {
    const std::uint64_t line = lines_.number();
    const std::string name = take_value();
    expect("(");
    const std::string source = take_value();
    builder_.add_edge(source, take_value(), EntryKind::edge, line);
    expect(")");
    builder_.set_edge_field("link", name);
    for (const char* field : {"capacity", "capacity_cost", "routing_cost", "setup_cost"}) {
      builder_.set_edge_field(field, take_value());
    }
    expect("(");
    while (token_ != ")") {  // The first module is the one that is kept.
      for (const char* field : {"module_capacity", "module_cost"})
        builder_.set_edge_field(field, take_value());
    }
    take();
  }

  LineReader lines_;
  NamedBuilder builder_;
  std::string_view rest_;
  std::string token_;  // Empty at the end.
};

}  // namespace

bool is_sndlib(const InputFile& input) {
  const std::string first = lower(first_content(input.head(), "#"));
  return first.starts_with("?sndlib") || first == "nodes (" || first == "meta (";
}

Draft read_sndlib(const InputFile& input, const ReadSettings& settings) {
  return SndlibReader(input, settings).read();
}

}  // namespace spanwise
