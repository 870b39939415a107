// The names that people give to the columns of a point's coordinates.
#include <algorithm>

#include "graph/names.hpp"
#include "io/draft/column_names.hpp"
#include "io/draft/coordinate_text.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using NameWords = std::vector<std::string>;

// Each list has pairs of east/north, in order of preference. "Länge" and "Breite" are missing
// because they are also a trench's length and width. Cyrillic is not folded to lower case.
constexpr std::string_view kWordsOfDegrees =
    "longitude/latitude lon/lat lng/lat long/lat longitud/latitud longitudine/latitudine "
    "längengrad/breitengrad laengengrad/breitengrad geographischelänge/geographischebreite "
    "geogrlänge/geogrbreite geoglänge/geogbreite geolänge/geobreite "
    "geografischelänge/geografischebreite lengtegraad/breedtegraad længdegrad/breddegrad "
    "lengdegrad/breddegrad pituusaste/leveysaste długośćgeograficzna/szerokośćgeograficzna "
    "boylam/enlem долгота/широта Долгота/Широта 经度/纬度 經度/緯度 経度/緯度 경도/위도";
constexpr std::string_view kWordsOfPlanes =
    "easting/northing eastings/northings rechtswert/hochwert ostwert/nordwert";
// These also name other things, as in "size_x" and pandas' "name_x", so few words may go with them.
constexpr std::string_view kShortAxisWords =
    "x/y east/north ost/nord est/nord este/norte oost/noord rechts/hoch abscisse/ordonnée e/n";
constexpr std::string_view kWordsBesideAxes =
    "coord coords coordinate coordinates coor koord koordinate koordinaten koordinat coordinaat "
    "coordonnee coordonnée coordenada coordinata wert value pos position point pt centroid center "
    "centre loc location site stop geo geom gis gps map proj utm gk l lambert lamb rd lv ch etrs "
    "wgs epsg bng os osgb mga nztm sweref zone in m meters metres ft feet deg degrees dd decimal";

// Without digits and punctuation, and cut where a capital follows a small letter.
NameWords words_of_name(std::string_view name) {
  std::string spaced;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char c = name[at];
    const bool is_capital = c >= 'A' && c <= 'Z';
    const bool is_letter = is_capital || (c >= 'a' && c <= 'z') || (c & 0x80) != 0;
    if (is_capital && at > 0 && name[at - 1] >= 'a' && name[at - 1] <= 'z') spaced += ' ';
    if (name.substr(at).starts_with("°")) {
      spaced += ' ';
      at += std::string_view("°").size() - 1;
    } else {
      // The letter of a UTM zone, as in "32N", belongs to its number.
      const bool ends_zone = at > 1 && is_digit(name[at - 1]) && (c == 'N' || c == 'S');
      spaced += is_letter && !ends_zone ? c : ' ';
    }
  }
  const std::string folded = lower(spaced);
  const auto words = words_of(folded);
  return {words.begin(), words.end()};
}

bool may_stand_beside_axis(std::string_view word) {
  static const std::vector<std::string_view> usual = words_of(kWordsBesideAxes);
  return std::ranges::find(usual, word) != usual.end();
}

// The other words of a name that has the word `axis`, alone or run together with a usual one.
std::optional<NameWords> words_beside(NameWords words, std::string_view axis) {
  if (const auto found = std::ranges::find(words, axis); found != words.end()) {
    words.erase(found);
    return words;
  }
  for (std::string& word : words) {
    if (word.size() < axis.size() + 2) continue;
    const std::string before = word.substr(0, word.size() - axis.size());
    const std::string after = word.substr(axis.size());
    const bool ends_so = word.ends_with(axis) && may_stand_beside_axis(before);
    if (!ends_so && !(word.starts_with(axis) && may_stand_beside_axis(after))) continue;
    word = ends_so ? before : after;
    return words;
  }
  return std::nullopt;
}

// "X_WGS84" is a longitude, but "UTM_X_WGS84" and "X_WGS84 (m)" only name the datum of a plane.
bool says_wgs_84(std::string_view name) {
  const NameWords words = words_of_name(name);
  const std::string letters = letters_of(name);
  return (letters.find("wgs") != std::string::npos || letters.find("4326") != std::string::npos) &&
         letters.find("utm") == std::string::npos &&
         std::ranges::none_of(words, [](const std::string& word) {
           return is_any_of(word, {"zone", "proj", "m", "meters", "metres", "ft", "feet"});
         });
}

// A cell such as 9°E, or the piece of one that a wrong separator leaves, is no name for a column.
bool is_part_of_a_coordinate(std::string_view name) {
  return is_coordinate(name) || (!name.empty() && is_digit(name[0]) &&
                                 is_any_of(join(words_of_name(name), ""), {"e", "n"}));
}

// "GPS coordinates" and "Koordinaten (WGS 84)" are coordinates like any others.
std::string name_without_system(std::string_view name) {
  NameWords words = words_of_name(name);
  std::erase_if(words, [](const std::string& word) { return is_any_of(word, {"gps", "wgs"}); });
  return join(words.empty() ? words_of_name(name) : words, "");
}

class AxesFinder {
 public:
  explicit AxesFinder(std::span<const std::string> names) : names_(names) {
    for (const std::string& name : names) {
      letters_.push_back(letters_of(name));
      words_.push_back(is_part_of_a_coordinate(name) ? NameWords() : words_of_name(name));
    }
  }

  std::optional<ColumnPair> plain(std::string_view list) const {
    for (const auto& [east, north] : pairs_in(list)) {
      const auto first = std::ranges::find(letters_, east);
      const auto second = std::ranges::find(letters_, north);
      if (first != letters_.end() && second != letters_.end())
        return ColumnPair{static_cast<std::size_t>(first - letters_.begin()),
                          static_cast<std::size_t>(second - letters_.begin())};
    }
    return std::nullopt;
  }

  // Two names that differ only in their axis, such as UTM_X and UTM_Y. None if there are several
  // such pairs, as for a pickup and a delivery.
  std::optional<ColumnPair> qualified(std::string_view list) const {
    const bool is_short = list == kShortAxisWords;
    const auto rest_of = [&](std::size_t column, std::string_view axis) {
      auto rest = words_beside(words_[column], axis);
      if (!rest) return rest;
      if (is_short) return std::ranges::all_of(*rest, may_stand_beside_axis) ? rest : std::nullopt;
      std::erase_if(*rest, [](const auto& word) { return is_any_of(word, {"x", "y", "e", "n"}); });
      return rest;
    };
    std::optional<ColumnPair> found;
    for (const auto& [east, north] : pairs_in(list)) {
      for (std::size_t first = 0; first < names_.size(); ++first) {
        const auto rest = rest_of(first, east);
        for (std::size_t second = 0; rest && second < names_.size(); ++second) {
          if (second == first || rest_of(second, north) != rest) continue;
          if (found) return std::nullopt;
          found = ColumnPair{first, second};
        }
      }
    }
    return found;
  }

 private:
  std::span<const std::string> names_;
  std::vector<std::string> letters_;
  std::vector<NameWords> words_;
};

}  // namespace

std::optional<Axes> find_axes(std::span<const std::string> names) {
  if (names.size() < 2 || names.size() > kMostAttributes) return std::nullopt;
  const AxesFinder finder(names);
  const auto lists = {kWordsOfDegrees, kWordsOfPlanes, kShortAxisWords};
  for (const std::string_view list : {kWordsOfDegrees, std::string_view("x/y"), kWordsOfPlanes}) {
    if (const auto pair = finder.plain(list)) return Axes{*pair, list == kWordsOfDegrees};
  }
  for (const std::string_view list : lists) {
    const auto pair = finder.qualified(list);
    if (!pair) continue;
    return Axes{*pair, list == kWordsOfDegrees ||
                           (list == kShortAxisWords && says_wgs_84(names[pair->first]))};
  }
  return std::nullopt;
}

std::optional<PairedAxes> find_paired_axes(std::span<const std::string> names) {
  using Order = PairedAxes::Order;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string letters = join(words_of_name(names[column]), "");
    for (const auto& [east, north] : pairs_in(kWordsOfDegrees)) {
      const auto has = [&](std::string_view first, std::string_view second) {
        return letters.find(std::string(first).append(second)) != std::string::npos;
      };
      if (has(east, north) || has(north, east))
        return PairedAxes{column, has(north, east) ? Order::north_first : Order::east_first, true};
    }
    if (is_any_of(letters, {"xy", "utm", "utmxy", "eastingnorthing", "coordinatesxy"}))
      return PairedAxes{column, Order::east_first, false};
  }
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (is_any_of(name_without_system(names[column]),
                  {"coordinates",    "coordinate",  "coords",         "coord",       "koordinaten",
                   "coordonnées",    "coordonnees", "coordenadas",    "coördinaten", "gps",
                   "gpscoordinates", "wgs",         "geocoordinates", "geopoint",    "geopointd",
                   "geolocation",    "location",    "position",       "pos",         "point"}))
      return PairedAxes{column, Order::untold, false};
  }
  return std::nullopt;
}

}  // namespace spanwise
