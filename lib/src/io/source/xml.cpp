#include "io/source/xml.hpp"

#include <expat.h>

#include <algorithm>

#include "io/source/limits.hpp"
#include "io/source/lines.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  XmlParser(const InputFile& input, const XmlVisitor& visitor)
      : input_(input), visitor_(visitor), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guarded(self, [&](XmlParser& parser) { parser.start(name, attributes); });
        },
        [](void* self, const char* name) {
          guarded(self, [&](XmlParser& parser) { parser.end(name); });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
      guarded(self, [&](XmlParser& parser) { parser.text_.append(text, text + length); });
    });
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char*, int, const char*, int,
                                               const char*, const char*, const char*, const char*) {
      guarded(self, [](XmlParser& parser) { parser.refuse_entities(); });
    });
    XML_SetSkippedEntityHandler(parser_.get(), [](void* self, const char*, int) {
      guarded(self, [](XmlParser& parser) { parser.refuse_entities(); });
    });
  }

  void feed(std::string_view text) {
    // XML forbids blank lines above its declaration, but people leave them there.
    for (; !started_ && !text.empty() && is_blank(text[0]); text.remove_prefix(1)) {
      skipped_lines_ += text[0] == '\n' ? 1U : 0U;
    }
    started_ = true;
    if (bytes_since_tag_ > kLongestPiece && input_.is_compressed())
      input_.fail(line(), too_long_to_unpack("the text between two tags"));
    bytes_since_tag_ += text.size();
    for (std::size_t at = 0; at < text.size(); at += kLargestPiece) {
      if (!parse(text.substr(at, kLargestPiece), false)) {
        input_.fail(line(), fmt::format("this is not valid XML: {}",
                                        XML_ErrorString(XML_GetErrorCode(parser_.get()))));
      }
    }
  }

  void finish() {
    if (!parse("", true)) input_.fail(line(), "the XML ends early; the file may be cut short");
  }

 private:
  static constexpr std::size_t kLargestPiece = 1 << 28;
  static constexpr int kDeepest = 200;

  // An exception must not pass through Expat's C frames.
  template <class Action>
  static void guarded(void* self, const Action& action) {
    auto& parser = *static_cast<XmlParser*>(self);
    if (parser.failure_) return;
    try {
      action(parser);
    } catch (...) {
      parser.failure_ = std::current_exception();
      XML_StopParser(parser.parser_.get(), XML_FALSE);
    }
  }

  bool parse(std::string_view text, bool last) {
    const auto status = XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), last);
    if (failure_) std::rethrow_exception(failure_);
    return status == XML_STATUS_OK;
  }
  std::uint64_t line() const { return skipped_lines_ + XML_GetCurrentLineNumber(parser_.get()); }

  void start(const char* name, const char** attributes) {
    if (++depth_ > kDeepest) {
      input_.fail(line(), fmt::format("the XML is nested over {} levels deep", kDeepest));
    }
    text_.clear();
    bytes_since_tag_ = 0;
    visitor_.on_start({without_prefix(name), attributes, line()});
  }
  void end(const char* name) {
    --depth_;
    bytes_since_tag_ = 0;
    if (visitor_.on_end) visitor_.on_end(without_prefix(name), text_);
    text_.clear();
  }
  [[noreturn]] void refuse_entities() const {
    input_.fail(line(), "XML entities are never expanded or loaded; write their text in place");
  }

  const InputFile& input_;
  const XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr failure_;
  std::string text_;
  std::uint64_t skipped_lines_ = 0;
  std::size_t bytes_since_tag_ = 0;  ///< In whole blocks.
  int depth_ = 0;
  bool started_ = false;
};

}  // namespace

std::optional<std::string_view> XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (attribute == pair[0]) return pair[1];
  }
  return std::nullopt;
}

void visit_xml(const InputFile& input, const XmlVisitor& visitor) {
  XmlParser parser(input, visitor);
  TextBlocks blocks(input, '>');
  std::string storage;
  std::string decoded;
  for (auto block = blocks.next(storage); !block.empty(); block = blocks.next(storage)) {
    parser.feed(input.decoded(block, decoded));
    input.release(block);
  }
  parser.finish();
}

std::string xml_root(std::string_view head) {
  for (head = trim(head); head.size() > 1 && head[0] == '<'; head = trim(head)) {
    if (head[1] != '?' && head[1] != '!') {
      return lower(without_prefix(head.substr(1, head.find_first_of(" \t\r\n/>") - 1)));
    }
    std::string_view closer = head.starts_with("<!--") ? "-->" : ">";
    if (head.starts_with("<!DOCTYPE") && head.find('[') < head.find('>')) closer = "]>";
    const std::size_t end = head.find(closer);
    if (end == std::string_view::npos) break;
    head.remove_prefix(end + closer.size());
  }
  return {};
}

}  // namespace spanwise
