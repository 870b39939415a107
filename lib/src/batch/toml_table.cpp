#include "batch/toml_table.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "io/source/lines.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void add_toml_node(TomlValue& parent, const std::string& key, const toml::node& node,
                   bool in_array) {
  using Kind = TomlValue::Kind;
  TomlValue value{Kind::other, key, "", parent.file, node.source().begin.line, {}};
  if (const auto* items = node.as_array(); items != nullptr && !in_array) {
    if (items->empty())
      value.fail(fmt::format("the list {} is empty; fill it, or leave it out", in_quotes(key)));
    for (const toml::node& item : *items) add_toml_node(parent, key, item, true);
    return;
  }
  if (const auto* table = node.as_table()) {
    value.kind = Kind::table;
    for (const auto& [name, entry] : *table)
      add_toml_node(value, std::string(name.str()), entry, false);
  }
  const auto take = [&](const auto* scalar, Kind kind) {
    if (scalar != nullptr)
      std::tie(value.kind, value.scalar) = std::pair(kind, fmt::format("{}", scalar->get()));
  };
  take(node.as_string(), Kind::text);
  take(node.as_integer(), Kind::integer);
  take(node.as_floating_point(), Kind::real);
  take(node.as_boolean(), Kind::boolean);
  parent.entries.push_back(std::move(value));
}

}  // namespace

TomlValue TomlValue::read(const std::string& path) {
  const InputFile input(path);
  TomlValue holder;
  holder.file = std::make_shared<const std::string>(input.name());
  try {
    add_toml_node(holder, "", toml::parse(whole_text(input)), false);
  } catch (const toml::parse_error& error) {
    input.fail(error.source().begin.line,
               fmt::format("this is not valid TOML ({}); names need quotes, and `spanwise batch "
                           "--help` shows a plan",
                           error.description()));
  }
  holder.entries[0].line = 0;
  return holder.entries[0];
}

void TomlValue::allow(const std::vector<std::string>& known) const {
  if (kind != Kind::table) fail(fmt::format("{0} must be a table, as in [{0}]", key));
  for (const TomlValue& entry : entries) {
    if (std::find(known.begin(), known.end(), entry.key) != known.end()) continue;
    entry.fail(fmt::format("unknown key {}{}; the known ones are: {}", in_quotes(entry.key),
                           key.empty() ? "" : " in [" + key + "]", join(known)));
  }
}

std::vector<const TomlValue*> TomlValue::all(std::string_view name) const {
  std::vector<const TomlValue*> found;
  for (const TomlValue& entry : entries) {
    if (entry.key == name) found.push_back(&entry);
  }
  return found;
}

const TomlValue* TomlValue::one(std::string_view name) const {
  const auto found = all(name);
  if (found.size() > 1) found[1]->fail(fmt::format("{} takes one value, not a list", name));
  return found.empty() ? nullptr : found[0];
}

const std::string& TomlValue::text() const {
  if (kind != Kind::text || scalar.empty()) fail(key + " must be a text in quotes");
  return scalar;
}

std::uint64_t TomlValue::count(std::uint64_t least, std::uint64_t most) const {
  const auto value = kind == Kind::integer ? parse<std::uint64_t>(scalar) : std::nullopt;
  if (!value || *value < least || *value > most)
    fail(fmt::format("{} must be a whole number from {} to {}", key, least, grouped(most)));
  return *value;
}

double TomlValue::positive() const {
  const double value = kind == Kind::text ? 0 : parse<double>(scalar).value_or(0);
  if (!(value > 0) || !std::isfinite(value)) fail(key + " must be a number above 0");
  return value;
}

bool TomlValue::flag() const {
  if (kind != Kind::boolean) fail(key + " must be true or false");
  return scalar == "true";
}

}  // namespace spanwise
