#include "support/text/spec.hpp"

#include <algorithm>

#include "support/text/text.hpp"

namespace spanwise {

Spec::Spec(std::string_view text) {
  const std::size_t colon = text.find_first_of(":,");
  name_ = text.substr(0, colon);
  if (colon == std::string_view::npos) return;
  for (const std::string_view part : split(text.substr(colon + 1), ',')) {
    const std::size_t equals = part.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
    if (equals != 0 && equals != std::string_view::npos && part[equals] == '=') {
      const std::string_view key = part.substr(0, equals);
      if (get(key)) throw SettingError(fmt::format("{} gives {}= twice", in_quotes(text), key));
      settings_.emplace_back(key, part.substr(equals + 1));
    } else if (settings_.empty()) {
      settings_.emplace_back("", part);
    } else {
      settings_.back().second.append(",").append(part);  // A comma inside a file's name.
    }
  }
}

void Spec::allow(std::initializer_list<std::string_view> known) const {
  for (const auto& [key, value] : settings_) {
    if (std::find(known.begin(), known.end(), key) != known.end()) continue;
    std::vector<std::string> keys;
    for (const std::string_view each : known) {
      if (!each.empty()) keys.push_back(std::string(each) + "=");
    }
    reject(fmt::format("unknown setting {}; {} takes {}", in_quotes(key.empty() ? value : key),
                       name_, keys.empty() ? "none" : join(keys)));
  }
}

std::optional<std::string> Spec::get(std::string_view key) const {
  for (const auto& setting : settings_) {
    if (setting.first == key) return setting.second;
  }
  return std::nullopt;
}

std::uint64_t Spec::count(std::string_view key, std::uint64_t fallback) const {
  const auto text = get(key);
  const auto value = text ? parse<std::uint64_t>(*text) : fallback;
  if (!value) reject(fmt::format("{} must be a whole number, 0 or more", key));
  return *value;
}

double Spec::share(std::string_view key, double fallback) const {
  const auto text = get(key);
  const double value = text ? parse<double>(*text).value_or(-1) : fallback;
  if (!(value >= 0 && value <= 1)) reject(fmt::format("{} must be a number from 0 to 1", key));
  return value;
}

std::string Spec::choice(std::string_view key,
                         std::initializer_list<std::string_view> choices) const {
  std::string value = get(key).value_or(std::string(*choices.begin()));
  if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
    reject(fmt::format("unknown {} {}; choose from: {}", key, in_quotes(value),
                       join(std::vector<std::string>(choices.begin(), choices.end()))));
  }
  return value;
}

Spec Spec::with(std::string_view key, const std::string& value) const {
  Spec changed = *this;
  for (auto& setting : changed.settings_) {
    if (setting.first == key) setting.second = value;
  }
  if (!get(key)) changed.settings_.emplace_back(key, value);
  return changed;
}

Spec Spec::without(std::string_view key) const {
  Spec changed = *this;
  std::erase_if(changed.settings_, [&](const auto& setting) { return setting.first == key; });
  return changed;
}

std::string Spec::text() const {
  std::vector<std::string> parts;
  parts.reserve(settings_.size());
  for (const auto& [key, value] : settings_) {
    parts.push_back(key.empty() ? value : fmt::format("{}={}", key, value));
  }
  return parts.empty() ? name_ : name_ + ":" + join(parts, ",");
}

void Spec::reject(const std::string& cause) const {
  throw SettingError(fmt::format("in {}: {}", in_quotes(text()), cause));
}

}  // namespace spanwise
