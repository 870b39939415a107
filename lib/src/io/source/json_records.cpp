#include "io/source/json_records.hpp"

#include <simdjson.h>

#include <algorithm>

#include "io/source/limits.hpp"
#include "io/source/lines.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr const char* kEndsEarly = "the JSON ends early; the file may be cut short";
constexpr std::size_t kDeepestJson = 100;
constexpr const char* kJsonTooDeep = "the JSON is nested over 100 levels deep";

struct RecordBatch {
  struct Place {
    std::size_t begin;
    std::size_t end;
    std::uint64_t line;
    std::string_view list;
    std::size_t fields_end = 0;
  };

  std::string text;
  std::vector<Place> places;
  std::vector<JsonField> fields;
  std::string field_texts;
};

// Cuts the records out by their brackets. What is left, the frame, is checked as JSON of its own.
class RecordSplitter {
 public:
  RecordSplitter(const InputFile& input, std::span<const std::string_view> lists)
      : input_(input),
        lists_(lists),
        blocks_(input, '}'),
        record_depth_(lists.empty() ? 0 : kNone) {}

  bool fill(RecordBatch& batch) {
    batch.places.clear();
    batch.text = std::move(unfinished_);
    while (batch.places.empty()) {
      const std::string_view block = blocks_.next(storage_);
      if (block.empty()) {
        if (depth_ > 0) input_.fail(line_, kEndsEarly);
        return false;
      }
      if (!in_record()) batch.text.clear();
      const std::size_t from = batch.text.size();
      batch.text += input_.decoded(block, decoded_);
      input_.release(block);
      scan(batch, from);
      if (in_record() && batch.text.size() - open_.begin > kLongestPiece && input_.is_compressed())
        input_.fail(open_.line, too_long_to_unpack("the object that starts here"));
    }
    unfinished_ = in_record() ? batch.text.substr(open_.begin) : "";
    open_.begin = 0;
    batch.text.append(simdjson::SIMDJSON_PADDING, ' ');
    return true;
  }

  const std::string& frame() const { return frame_; }
  bool has_list() const { return has_list_; }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  bool in_record() const { return depth_ > record_depth_; }

  void scan(RecordBatch& batch, std::size_t at) {
    const std::string_view text = batch.text;
    while (at < text.size()) {
      if (in_record()) {
        at = skip_record(text, at);
        if (in_record()) return;
        open_.end = at;
        batch.places.push_back(open_);
        frame_.append(lists_.empty() ? "" : "{}").append(line_ - open_.line, '\n');
      } else if (text[at] == '{' && !in_string_ && depth_ == record_depth_) {
        open_ = {at++, 0, line_, list_};
        ++depth_;
      } else {
        take_frame_character(text[at++]);
      }
    }
  }

  // A block ends with a brace, so never inside an escape.
  std::size_t skip_record(std::string_view text, std::size_t at) {
    std::size_t depth = depth_;
    bool in_string = in_string_;
    for (; at < text.size() && depth > record_depth_; ++at) {
      const char c = text[at];
      if (c == '"') {
        in_string = !in_string;
      } else if (c == '\n') {
        ++line_;
      } else if (c == '\\') {
        ++at;
      } else if (!in_string) {
        depth += (c | 0x20) == '{' ? 1U : 0U;  // '[' differs from '{' in that bit.
        depth -= (c | 0x20) == '}' ? 1U : 0U;
        if (depth > kDeepestJson) input_.fail(line_, kJsonTooDeep);
      }
    }
    depth_ = depth;
    in_string_ = in_string;
    return at;
  }

  void take_frame_character(char c) {
    line_ += c == '\n' ? 1U : 0U;
    if (lists_.empty()) {
      if (!is_blank(c) && c != '\x1e' && c != ',') input_.fail(line_, "this is not valid JSON");
      return;
    }
    frame_ += c;
    if (in_string_) {
      in_string_ = c != '"' || escaped_;
      escaped_ = c == '\\' && !escaped_;
      if (in_string_ && depth_ == 1) key_ += c;
    } else if (c == ']' || c == '}') {
      if (depth_ == record_depth_) record_depth_ = kNone;
      depth_ -= depth_ > 0 ? 1U : 0U;
    } else if (depth_ == record_depth_) {
      if (!is_blank(c) && c != ',')
        input_.fail(line_,
                    "this JSON list must hold objects, and not plain values or nested lists");
    } else if (c == '"') {
      in_string_ = true;
      if (depth_ == 1) key_.clear();
    } else if (c == '[' || c == '{') {
      const auto list = std::find(lists_.begin(), lists_.end(), key_);
      if (++depth_ > (key_.empty() ? 1U : 2U) || c == '{' || list == lists_.end()) return;
      list_ = *list;
      record_depth_ = depth_;
      has_list_ = true;
    }
  }

  const InputFile& input_;
  std::span<const std::string_view> lists_;
  TextBlocks blocks_;
  std::string storage_;
  std::string decoded_;
  std::string unfinished_;
  std::string frame_;
  std::string key_;
  std::string_view list_;
  RecordBatch::Place open_{};
  std::size_t record_depth_;
  std::size_t depth_ = 0;
  std::uint64_t line_ = 1;
  bool in_string_ = false;
  bool escaped_ = false;
  bool has_list_ = false;
};

class RecordParser {
 public:
  void parse_all(RecordBatch& batch, const InputFile& input) {
    batch.fields.clear();
    batch.field_texts.clear();
    sizes_.clear();
    for (RecordBatch::Place& place : batch.places) {
      try {
        simdjson::ondemand::document document =
            parser_.iterate(batch.text.data() + place.begin, place.end - place.begin,
                            batch.text.size() - place.begin);
        path_.clear();
        flatten(document.get_object(), batch, 0);
      } catch (const simdjson::simdjson_error&) {
        input.fail(place.line, "the object that starts here is not valid JSON");
      }
      place.fields_end = batch.fields.size();
    }
    // The texts have stopped moving.
    std::string_view rest = batch.field_texts;
    const auto take = [&](std::size_t size) {
      return std::exchange(rest, rest.substr(size)).substr(0, size);
    };
    for (std::size_t at = 0; at < sizes_.size(); ++at) {
      batch.fields[at].name = take(sizes_[at].first);
      batch.fields[at].text = take(sizes_[at].second);
    }
  }

 private:
  using Kind = JsonField::Kind;

  // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
  void flatten(simdjson::ondemand::object object, RecordBatch& batch, std::size_t depth) {
    if (depth == kDeepestJson) throw simdjson::simdjson_error(simdjson::DEPTH_ERROR);
    const std::size_t length = path_.size();
    for (auto field : object) {
      path_.resize(length);
      path_.append(depth == 0 ? "" : ".").append(std::string_view(field.unescaped_key()));
      simdjson::ondemand::value value = field.value();
      const std::string_view token = trim(value.raw_json_token());
      if (token.starts_with('{')) {
        flatten(value.get_object(), batch, depth + 1);
      } else if (token.starts_with('[')) {
        simdjson::ondemand::array array = value.get_array();
        const std::string_view json = array.raw_json();
        add(batch, json.substr(0, json.rfind(']') + 1), Kind::array);
      } else if (token.starts_with('"')) {
        add(batch, value.get_string(), Kind::string);
      } else if (token == "true" || token == "false") {
        add(batch, token, Kind::boolean);
      } else if (token == "null" || token == "NaN") {  // Python writes NaN, though JSON has none.
        add(batch, "", Kind::null);
      } else if (parse<double>(token)) {
        add(batch, token, Kind::number);
      } else {
        throw simdjson::simdjson_error(simdjson::NUMBER_ERROR);
      }
    }
  }

  void add(RecordBatch& batch, std::string_view text, Kind kind) {
    batch.field_texts.append(path_).append(text);
    batch.fields.push_back({{}, {}, kind});
    sizes_.emplace_back(path_.size(), text.size());
  }

  simdjson::ondemand::parser parser_;
  std::string path_;
  std::vector<std::pair<std::size_t, std::size_t>> sizes_;
};

// Takes a key or a value off the front of `text`, with the colon or comma after it. At the
// container's closing bracket, it leaves `text` empty.
std::string_view take_raw_json(std::string_view& text) {
  std::size_t depth = 0;
  bool in_string = false;
  std::size_t at = 0;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_string = !in_string;
    if (c == '\\') ++at;
    if (in_string) continue;
    const bool closes = c == '}' || c == ']';
    if (depth == 0 && (closes || c == ',' || c == ':')) break;
    if (closes) --depth;
    if (c == '{' || c == '[') ++depth;
  }
  const std::string_view taken = trim(text.substr(0, at));
  const bool has_more = at < text.size() && (text[at] == ',' || text[at] == ':');
  text = has_more ? text.substr(at + 1) : std::string_view();
  return taken;
}

}  // namespace

std::string_view raw_json_member(std::string_view text, std::string_view key) {
  if (!text.starts_with('{')) return {};
  for (text.remove_prefix(1); !text.empty();) {
    const std::string_view quoted = take_raw_json(text);
    const std::string_view value = take_raw_json(text);
    if (quoted.size() == key.size() + 2 && quoted.substr(1, key.size()) == key) return value;
  }
  return {};
}

std::vector<std::string_view> raw_json_items(std::string_view text) {
  std::vector<std::string_view> items;
  if (!text.starts_with('[')) return items;
  for (text.remove_prefix(1); !text.empty();) {
    if (const std::string_view item = take_raw_json(text); !item.empty()) items.push_back(item);
  }
  return items;
}

const JsonField* JsonRecord::find(std::string_view name) const {
  const auto found = std::find_if(fields.begin(), fields.end(),
                                  [&](const JsonField& field) { return field.name == name; });
  return found == fields.end() ? nullptr : &*found;
}

std::string_view JsonRecord::operator[](std::string_view name) const {
  const JsonField* field = find(name);
  return field == nullptr ? std::string_view() : field->text;
}

bool visit_json_records(const InputFile& input, const JsonRecordVisitor& visitor) {
  struct Piece {
    RecordBatch batch;
    RecordParser parser;
  };
  RecordSplitter splitter(input, visitor.lists);
  run_pipeline<Piece>(
      !input.head_is_all(), [&](Piece& piece) { return splitter.fill(piece.batch); },
      [&](Piece& piece) { piece.parser.parse_all(piece.batch, input); },
      [&](Piece& piece) {
        for (std::size_t begin = 0; const RecordBatch::Place& place : piece.batch.places) {
          const auto fields = std::span(piece.batch.fields).first(place.fields_end);
          visitor.on_record(
              {place.list, place.line, fields.subspan(std::exchange(begin, place.fields_end))});
        }
      },
      [](Piece&) {});
  if (visitor.lists.empty()) return true;
  visit_json(splitter.frame(), input.name(), {visitor.on_other});
  return splitter.has_list();
}

bool has_json_key(std::string_view head, std::string_view key, std::string_view opening) {
  const std::string quoted = fmt::format("\"{}\"", key);
  for (auto at = head.find(quoted); at != std::string_view::npos; at = head.find(quoted, at + 1)) {
    const std::string_view rest = trim(head.substr(at + quoted.size()));
    if (rest.starts_with(':') && trim(rest.substr(1)).starts_with(opening)) return true;
  }
  return false;
}

}  // namespace spanwise
