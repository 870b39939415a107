#include "io/exchange/json_edges.hpp"

#include "io/draft/column_names.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// An object counts once, by its own key.
std::vector<std::string> keys_of(const JsonRecord& object, bool with_nulls) {
  std::vector<std::string> keys;
  for (const JsonField& field : object.fields) {
    if (!with_nulls && field.kind == JsonField::Kind::null) continue;
    keys.emplace_back(field.name.substr(0, field.name.find('.')));
    if (keys.size() > 1 && keys.back() == keys[keys.size() - 2]) keys.pop_back();
  }
  return keys;
}

}  // namespace

std::string id_in(const JsonField& field) {
  std::string id(field.text);
  if (field.kind == JsonField::Kind::array) std::erase_if(id, is_blank);
  return id;
}

bool JsonEdges::knows_ends(const JsonRecord& object) {
  if (!source_.empty()) return true;
  if (!options_.source.empty() && object.find(options_.source) != nullptr &&
      object.find(options_.target) != nullptr) {
    source_ = options_.source;
    target_ = options_.target;
    return true;
  }
  for (const bool with_nulls : {false, true}) {
    const std::vector<std::string> keys = keys_of(object, with_nulls);
    const auto ends = find_ends(keys, options_);
    if (!ends) continue;
    if (keys[0] != "edge") note_other_ends(input_, keys, *ends, options_);
    source_ = keys[ends->first];
    target_ = keys[ends->second];
    return true;
  }
  return false;
}

const JsonField& JsonEdges::end_of(const JsonRecord& object, const std::string& name) const {
  const JsonField* end = object.find(name);
  if (end == nullptr) end = object.find(name + ".id");
  if (end == nullptr && object.find(name + ".0") != nullptr) {
    input_.fail(object.line,
                "this JSON has an object for each column, and not for each edge; in "
                "pandas, write it with to_json(orient='records')");
  }
  if (end == nullptr) {
    input_.fail(object.line,
                fmt::format("this edge has no {0}, or an object there that has no id; --source and "
                            "--target name its ends, as in --source {1}.name",
                            in_quotes(name), name));
  }
  if (end->kind == JsonField::Kind::null) {
    input_.fail(object.line,
                fmt::format("an end of this edge is missing: {} is null; fill it in, or leave out "
                            "such edges",
                            in_quotes(name)));
  }
  return *end;
}

void JsonEdges::add(const JsonRecord& object, EntryKind kind) {
  if (!knows_ends(object)) {
    const std::vector<std::string> keys = keys_of(object, true);
    input_.fail(object.line,
                fmt::format("it is unclear which properties hold an edge's two ends; name them "
                            "with --source and --target, from: {}",
                            keys.empty() ? "none" : join(keys)));
  }
  const JsonField& source = end_of(object, source_);
  const JsonField& target = end_of(object, target_);
  builder_.add_edge(id_in(source), id_in(target), kind, object.line);
  for (const JsonField& field : object.fields) {
    if (&field != &source && &field != &target) builder_.set_edge_field(field.name, field.text);
  }
}

}  // namespace spanwise
