#include "experiment/record.hpp"

#include <algorithm>

#include "support/text/escape.hpp"

namespace spanwise {

void Record::set(std::string_view key, JsonScalar value) {
  const auto found = std::find_if(fields_.begin(), fields_.end(),
                                  [&](const Field& field) { return field.first == key; });
  if (found == fields_.end()) {
    fields_.emplace_back(key, std::move(value));
  } else {
    found->second = std::move(value);
  }
}

void Record::set_seconds(std::string_view key, double seconds) {
  set(key, {JsonScalar::Kind::number, fmt::format("{:.6f}", seconds)});
}

const JsonScalar& Record::at(std::string_view key) const {
  static const JsonScalar absent;
  const auto found = std::find_if(fields_.begin(), fields_.end(),
                                  [&](const Field& field) { return field.first == key; });
  return found == fields_.end() ? absent : found->second;
}

std::string Record::json() const {
  std::string out = "{";
  std::string_view open_group;
  for (const auto& [key, value] : fields_) {
    const std::size_t dot = key.find('.');
    const std::string_view group =
        std::string_view(key).substr(0, dot == std::string::npos ? 0 : dot);
    if (group != open_group && !open_group.empty()) out += '}';
    if (out.size() > 1) out += ", ";
    if (group != open_group && !group.empty()) out += json_string(group) + ": {";
    open_group = group;
    out.append(json_string(std::string_view(key).substr(dot + 1)))
        .append(": ")
        .append(value.json());
  }
  return out + (open_group.empty() ? "}" : "}}");
}

Record Record::from_json(std::string_view text, const std::string& file) {
  if (!trim(text).starts_with('{')) throw InputError(file, 1, "expected a JSON object");
  Record record;
  visit_json(text, file, {[&](JsonPath path, const JsonScalar& value) {
               record.fields_.emplace_back(path.size() == 1 ? path[0] : path[0] + "." + path[1],
                                           value);
             }});
  return record;
}

std::string records_as_json(std::span<const Record> records) {
  std::string out = "[";
  for (const Record& record : records)
    out.append(out.size() == 1 ? "\n" : ",\n").append(record.json());
  return out + "\n]\n";
}

std::string records_as_csv(std::span<const Record> records) {
  std::vector<std::string> keys;
  for (const Record& record : records) {
    for (std::size_t at = 0; at < record.fields().size(); ++at) {
      const std::string& key = record.fields()[at].first;
      if (at < keys.size() && keys[at] == key) continue;
      if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
    }
  }
  std::string out = join(keys, ",") + "\n";
  std::replace(out.begin(), out.end(), '.', '_');
  for (const Record& record : records) {
    for (const std::string& key : keys) {
      append_csv_field(out, record.text(key));
      out += &key == &keys.back() ? '\n' : ',';
    }
  }
  return out;
}

}  // namespace spanwise
