#include "experiment/short_names.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "support/text/spec.hpp"

namespace spanwise {
namespace {

// Of a file: its name without folder and suffixes, or nothing if even that is long.
std::string brief(const std::string& key, const std::string& value) {
  if (!key.empty() && key != "file")
    return key == "method" || key == "match" ? " " + value : " " + key + "=" + value;
  const std::string name = std::filesystem::path(value).filename();
  const std::string stem = name.substr(0, name.find('.', 1));
  return stem.size() <= 12 ? " " + stem : "";
}

}  // namespace

ShortNames::ShortNames(const Pairs& wishes) {
  Pairs distinct;
  std::map<std::string, std::size_t> wishers;
  for (const auto& [full, wish] : wishes) {
    if (!names_.try_emplace(full).second) continue;
    distinct.emplace_back(full, wish);
    ++wishers[wish];
  }
  std::map<std::string, std::size_t> numbers;
  for (const auto& [full, wish] : distinct) {
    std::string name = wish;
    while (wishers[wish] > 1 && wishers.contains(name))
      name = fmt::format("{} #{}", wish, ++numbers[wish]);
    if (name != full && !full.empty()) legend_.emplace_back(name, full);
    names_[full] = std::move(name);
  }
}

ShortNames names_of_oracles(const std::vector<std::string>& specs) {
  const std::set<std::string> distinct(specs.begin(), specs.end());
  ShortNames::Pairs wishes;
  for (const std::string& text : specs) {
    const Spec spec(text);
    std::string name = text.empty() ? "-" : spec.name();
    for (const auto& setting : spec.settings()) {
      const bool tells_apart =
          std::any_of(distinct.begin(), distinct.end(), [&](const std::string& its_text) {
            const Spec other(its_text);
            return other.name() == spec.name() && other.get(setting.first) != setting.second;
          });
      if (setting.first != "outside" && tells_apart) name += brief(setting.first, setting.second);
    }
    wishes.emplace_back(text, name + (spec.get("outside") ? "+" + *spec.get("outside") : ""));
  }
  return ShortNames(wishes);
}

ShortNames names_of_oracles(std::span<const Record> runs) {
  std::vector<std::string> specs;
  for (const Record& run : runs) specs.push_back(run.text("dirty"));
  return names_of_oracles(specs);
}

}  // namespace spanwise
