#include "io/layer/levels.hpp"

#include <algorithm>
#include <cmath>

#include "io/draft/column_names.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Not osm2pgsql's z_order, which also depends on a road's class.
bool names_a_level(std::string_view attribute) {
  const std::string_view key = attribute.substr(attribute.rfind('.') + 1);  // As in "tags.layer".
  return is_any_of(letters_of(key),
                   {"layer", "osmlayer", "level", "lvl", "zlevel", "zlev", "zlayer", "gradelevel",
                    "verticallevel", "floor", "niveau", "nivel", "ebene"});
}

// GDAL gathers the tags of OpenStreetMap in one text: "bridge"=>"yes","layer"=>"1".
std::string_view layer_among_tags(std::string_view tags) {
  constexpr std::string_view kKey = R"("layer"=>")";
  const std::size_t at = tags.find(kKey);
  if (at == std::string_view::npos) return {};
  tags.remove_prefix(at + kKey.size());
  return tags.substr(0, tags.find('"'));
}

double level_in(std::string_view text) {
  text = trim(text);
  if (is_any_of(text, {"", "null", "none", "na", "nan"})) return 0;
  return parse<double>(text).value_or(NAN);
}

}  // namespace

std::vector<std::vector<double>> levels_of_lines(const Layer& layer,
                                                 std::span<const std::uint32_t> feature_of_line) {
  std::vector<std::vector<double>> all;
  for (const Attribute& attribute : layer.attributes) {
    const bool holds_tags = attribute.name == "other_tags";
    if (!holds_tags && !names_a_level(attribute.name)) continue;
    std::vector<double> levels;
    levels.reserve(feature_of_line.size());
    bool differ = false;
    std::string_view first;
    std::string_view no_number;
    for (const std::uint32_t feature : feature_of_line) {
      const std::string_view text =
          holds_tags ? layer_among_tags(attribute.values[feature]) : attribute.values[feature];
      if (levels.empty()) first = text;
      differ = differ || text != first;
      levels.push_back(level_in(text));
      if (no_number.empty() && std::isnan(levels.back())) no_number = text;
    }
    if (!differ) continue;
    // Drawings, and layers that QGIS has merged, have a `layer` that holds names.
    if (!no_number.empty()) {
      layer.input.warn(0, fmt::format("{} holds {}, which is not the number of a level, so such "
                                      "lines join those of any level",
                                      in_quotes(attribute.name), in_quotes(no_number)));
    }
    all.push_back(std::move(levels));
  }
  return all;
}

}  // namespace spanwise
