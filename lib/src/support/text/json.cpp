#include "support/text/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "spanwise/error.hpp"
#include "support/parallel/stop.hpp"

namespace spanwise {
namespace {

using Kind = JsonScalar::Kind;

class PathTracker final : public nlohmann::json_sax<nlohmann::json> {
 public:
  PathTracker(std::string_view text, const std::string& file, const JsonVisitor& visitor)
      : text_(text), file_(file), visitor_(visitor) {}

  bool null() override { return emit(Kind::null, ""); }
  bool boolean(bool value) override { return emit(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return emit(Kind::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return emit(Kind::number, std::to_string(value));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
    return emit(Kind::number, digits);
  }
  bool string(string_t& value) override { return emit(Kind::string, value); }
  bool binary(binary_t& /*never in JSON text*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    path_.back() = name;
    return true;
  }
  bool parse_error(std::size_t offset, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    const std::string_view before = text_.substr(0, offset);
    const auto line = static_cast<std::uint64_t>(std::count(before.begin(), before.end(), '\n'));
    throw InputError(file_, line + 1,
                     offset > text_.size() ? "the JSON ends early; the file may be cut short"
                                           : "this is not valid JSON");
  }

 private:
  bool emit(Kind kind, std::string text) {
    visitor_.on_scalar(path_, {kind, std::move(text)});
    return true;
  }
  bool open() {
    throw_if_stopped();
    if (path_.size() == 100) throw InputError(file_, 0, "the JSON is nested over 100 levels deep");
    path_.emplace_back();
    return true;
  }
  bool close() {
    path_.pop_back();
    visitor_.on_close(path_);
    return true;
  }

  std::string_view text_;
  const std::string& file_;
  const JsonVisitor& visitor_;
  std::vector<std::string> path_;
};

}  // namespace

std::string JsonScalar::json() const {
  if (kind == Kind::null) return "null";
  return kind == Kind::string ? json_string(text) : text;
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void visit_json(std::string_view text, const std::string& file, const JsonVisitor& visitor) {
  PathTracker tracker(text, file, visitor);
  nlohmann::json::sax_parse(text.begin(), text.end(), &tracker);
}

}  // namespace spanwise
