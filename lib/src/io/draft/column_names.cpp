#include "io/draft/column_names.hpp"

#include <algorithm>

#include "support/text/text.hpp"

namespace spanwise {
namespace {

// In order of preference.
constexpr std::string_view kEndNames =
    "source/target from/to src/dst src/dest src/tgt source/destination source/dest "
    "origin/destination fromnodeid/tonodeid fromnode/tonode fromid/toid sourceid/targetid "
    "sourcenode/targetnode node1/node2 nodea/nodeb startnode/endnode start/end tail/head u/v "
    "aend/zend aend/bend initnode/termnode bus0/bus1 bus1/bus2 fbus/tbus fnode/tnode anode/bnode "
    "origin/dest vertex1/vertex2 site1/site2 sitea/siteb sitea/sitez city1/city2 id1/id2";

// What tells the ends apart, before or after a word such as "bus" or "lon".
constexpr std::string_view kEndMarks =
    "from/to source/target src/dst start/end origin/destination origin/dest o/d 1/2 0/1 a/b a/z "
    "u/v";

constexpr std::string_view kDegreeAxes = "longitude/latitude lon/lat lng/lat long/lat";
constexpr std::string_view kPlaneAxes =
    "x/y xcoord/ycoord xcoordinate/ycoordinate easting/northing east/north pointx/pointy";

class Letters {
 public:
  explicit Letters(std::span<const std::string> names) : names_(names.size()) {
    std::transform(names.begin(), names.end(), names_.begin(), letters_of);
  }

  std::size_t place_of(std::string_view name) const {
    return static_cast<std::size_t>(std::find(names_.begin(), names_.end(), name) - names_.begin());
  }
  bool has(std::string_view name) const { return place_of(name) < names_.size(); }
  std::optional<ColumnPair> find(std::string_view first, std::string_view second) const {
    if (!has(first) || !has(second)) return std::nullopt;
    return ColumnPair{place_of(first), place_of(second)};
  }
  std::optional<ColumnPair> find_marked(std::string_view first, std::string_view first_mark,
                                        std::string_view second,
                                        std::string_view second_mark) const {
    const auto leading =
        find(std::string(first_mark).append(first), std::string(second_mark).append(second));
    return leading ? leading
                   : find(std::string(first).append(first_mark),
                          std::string(second).append(second_mark));
  }

  std::vector<ColumnPair> usual_ends() const {
    std::vector<ColumnPair> found;
    // OSMnx's `from` and `to` only tell how a line is drawn.
    if (has("u") && has("v") && has("key") && !find("source", "target"))
      found.push_back({place_of("u"), place_of("v")});
    for (const auto& [source, target] : pairs_in(kEndNames)) {
      if (const auto pair = find(source, target)) found.push_back(*pair);
    }
    return found;
  }

  // Such as from_station and to_station.
  std::optional<ColumnPair> marked_ends() const {
    constexpr std::size_t kMarksThatAreWords = 6;
    const auto marks = pairs_in(kEndMarks);
    for (const auto& [first, second] : std::span(marks).first(kMarksThatAreWords)) {
      for (const std::string_view word :
           words_of("node nodeid id vertex junction bus site station stop stopid city town place "
                    "router device name point airport location")) {
        if (const auto pair = find_marked(word, first, word, second)) return pair;
      }
    }
    return std::nullopt;
  }

 private:
  std::vector<std::string> names_;
};

}  // namespace

std::vector<NamePair> pairs_in(std::string_view list) {
  std::vector<NamePair> pairs;
  for (const std::string_view word : words_of(list))
    pairs.emplace_back(word.substr(0, word.find('/')), word.substr(word.find('/') + 1));
  return pairs;
}

std::string letters_of(std::string_view name) {
  std::string letters = lower(name);
  std::erase_if(letters,
                [](char c) { return is_blank(c) || c == '_' || c == '-' || c == '.' || c == ':'; });
  return letters;
}

bool names_a_weight(std::string_view name) {
  return std::ranges::any_of(
      kWeightNames, [&](std::string_view usual) { return same_ignoring_case(name, usual); });
}

std::vector<std::size_t> find_columns(std::span<const std::string> names,
                                      std::initializer_list<std::string_view> choices) {
  std::vector<std::string> letters(names.size());
  std::transform(names.begin(), names.end(), letters.begin(), letters_of);
  std::vector<std::size_t> found;
  for (const std::string_view choice : choices) {
    for (std::size_t column = 0; column < letters.size(); ++column) {
      if (letters[column] == choice) found.push_back(column);
    }
  }
  return found;
}

std::vector<std::size_t> find_naming_columns(std::span<const std::string> names) {
  return find_columns(names, {"id", "nodeid", "osmid", "siteid", "stopid", "node", "site", "name",
                              "label", "fid", "ogcfid", "gid", "objectid"});
}

std::optional<std::size_t> find_column(std::span<const std::string> names,
                                       std::initializer_list<std::string_view> choices) {
  const std::vector<std::size_t> found = find_columns(names, choices);
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::optional<ColumnPair> find_ends(std::span<const std::string> names,
                                    const ReadOptions& options) {
  const Letters letters(names);
  if (options.source.empty()) {
    const std::vector<ColumnPair> usual = letters.usual_ends();
    return usual.empty() ? letters.marked_ends() : usual[0];
  }
  const auto place_of = [&](const std::string& name) {
    const auto exact = std::find(names.begin(), names.end(), name);
    return exact != names.end() ? static_cast<std::size_t>(exact - names.begin())
                                : letters.place_of(letters_of(name));
  };
  const ColumnPair chosen{place_of(options.source), place_of(options.target)};
  return std::max(chosen.first, chosen.second) < names.size() ? std::optional(chosen)
                                                              : std::nullopt;
}

void note_other_ends(const InputFile& input, std::span<const std::string> names, ColumnPair taken,
                     const ReadOptions& options) {
  if (!options.source.empty()) return;
  for (const ColumnPair other : Letters(names).usual_ends()) {
    if (other.first == taken.first || other.first == taken.second) continue;
    return input.warn(
        0,
        fmt::format("the ends are taken from {} and {}, not from {} and {}; --source and --target "
                    "choose others",
                    in_quotes(names[taken.first]), in_quotes(names[taken.second]),
                    in_quotes(names[other.first]), in_quotes(names[other.second])));
  }
}

std::optional<std::pair<Axes, Axes>> find_axes_of_ends(std::span<const std::string> names) {
  const Letters letters(names);
  for (const std::string_view list : {kDegreeAxes, kPlaneAxes}) {
    for (const auto& [east, north] : pairs_in(list)) {
      for (const auto& [first, second] : pairs_in(kEndMarks)) {
        const auto from = letters.find_marked(east, first, north, first);
        const auto to = letters.find_marked(east, second, north, second);
        if (from && to)
          return std::pair(Axes{*from, list == kDegreeAxes}, Axes{*to, list == kDegreeAxes});
      }
    }
  }
  return std::nullopt;
}

}  // namespace spanwise
