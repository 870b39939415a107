// --weight and --missing-weight.
#include <algorithm>

#include "io/draft/column_names.hpp"
#include "io/draft/draft.hpp"
#include "io/draft/local_numbers.hpp"
#include "io/layer/crs.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kMissingWeightRemedy =
    "--missing-weight VALUE gives such edges a weight, and --missing-weight last uses them only "
    "where nothing else connects";

// On all threads. Nothing unless each value is a plain number, and a whole one if not `real`.
std::optional<Weights> plain_weights(const TextColumn& values, std::size_t count, bool real) {
  Weights weights{Array<WeightKey>(count), real};
  std::atomic<bool> plain = true;
  parallel_blocks({count}, [&](Block block) {
    if (!plain) return;
    for (std::size_t edge = block.begin; edge < block.end; ++edge) {
      const PaddedText text = values.padded(edge);
      if (std::uint64_t whole = 0; !real && text.to_number(whole)) {
        weights.keys[edge] = static_cast<WeightKey>(whole);
        continue;
      }
      const auto weight = parse_weight(text);
      if (!weight || (weight->real && !real)) return plain.store(false);
      weights.keys[edge] = real ? key_of_real(weight->value()) : weight->key;
    }
  });
  return plain ? std::optional(std::move(weights)) : std::nullopt;
}

// Some rows do, and the others are empty.
bool holds_only_numbers(const TextColumn& values) {
  bool some = false;
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::string_view text = trim(values[row]);
    if (text.empty()) continue;
    if (!parse_weight(text) && !parse_local_weight(text, DecimalMark::comma)) return false;
    some = true;
  }
  return some;
}

bool may_name_a_weight(std::string_view name) {
  const std::string letters = letters_of(name);
  return is_any_of(letters, {"distance", "dist", "price", "time", "traveltime", "duration"}) ||
         letters.starts_with("cost") || letters.starts_with("weight");
}

class WeightChooser {
 public:
  WeightChooser(Draft& draft, const InputFile& input, const ReadSettings& settings)
      : draft_(draft), graph_(draft.graph), input_(input), settings_(settings) {}

  void choose() {
    const std::string& asked = settings_.weight;
    const std::string& own = graph_.provenance.weight_source;
    const Attribute* named = find_attribute(graph_.edge_attributes, asked);
    if (graph_.point_distance && asked == "distance") return;
    if (asked == "unit" || settings_.ends_only) return use_unit("unit: 1 for every edge");
    if (asked == "distance" && (named == nullptr || !graph_.coordinates.empty())) {
      if (named != nullptr) input_.warn(0, "--weight distance uses coordinates, not the attribute");
      // A road's length is already the distance along it.
      return graph_.provenance.format.starts_with("osm") ? void() : use_distance();
    }
    if (asked == "geometry" && (named == nullptr || !graph_.coordinates.empty()))
      return graph_.provenance.format.starts_with("osm") || graph_.point_distance ? void()
                                                                                  : use_length();
    if (graph_.point_distance && !is_any_of(asked, {"", "distance", "length"}))
      input_.fail(
          0, "these are points, so an edge weighs the distance between its ends; drop --weight");
    if (named != nullptr && !asked.empty()) return use_attribute(*named);
    if (!own.empty() && (asked.empty() || names_a_weight(asked))) return;
    if (!asked.empty()) {
      input_.fail(0, fmt::format("there is no {} {}; choose from: {}", draft_.attribute_word,
                                 in_quotes(asked), choices()));
    }
    use_default();
  }

 private:
  std::string choices() const { return join(weight_choices(graph_)); }

  const Attribute* default_attribute() const {
    const auto named = [&](std::string_view name) {
      return find_attribute(graph_.edge_attributes, name);
    };
    const Attribute* found =
        draft_.weight_attribute.empty() ? nullptr : named(draft_.weight_attribute);
    for (const std::string_view name : kWeightNames) {
      if (found == nullptr) found = named(name);
    }
    return found;
  }

  void use_default() {
    if (const Attribute* attribute = default_attribute()) {
      try {
        use_attribute(*attribute);
        if (!same_ignoring_case(attribute->name, "weight") && draft_.weight_attribute.empty())
          warn_of_unused(names_a_weight, attribute->name,
                         "the weights are " + in_quotes(attribute->name));
        return;
      } catch (const InputError& fault) {
        if (!settings_.describes_only) throw;
        input_.observer().note(fault.what());
        return use_unit("unit: 1 for every edge, since the file's weights are unusable");
      }
    }
    if (draft_.is_layer && !settings_.as_version_0_1 && has_coordinates(graph_)) {
      graph_.provenance.differs_from_0_1 = !graph_.provenance.is_joined;
      warn_of_unused(may_name_a_weight, "", "each line weighs its length");
      return use_length();
    }
    const auto is_no_id = [](std::string_view name) {
      const std::string letters = letters_of(name);
      return !letters.ends_with("id") && !is_any_of(letters, {"key", "index", "edge", "link"});
    };
    if (!graph_.edges.empty() &&
        !warn_of_unused(is_no_id, "", "no weights found, so every edge weighs 1")) {
      input_.note("no weights found, so every edge weighs 1; --weight chooses from: " + choices());
    }
    use_unit("unit: 1 for every edge, since the file names no weight");
  }

  // Of an attribute other than `used` that holds numbers, and whose name `could_be` a weight's.
  bool warn_of_unused(bool (*could_be)(std::string_view), std::string_view used,
                      const std::string& instead) const {
    const auto is_candidate = [&](const Attribute& attribute) {
      return attribute.name != used && could_be(attribute.name) &&
             holds_only_numbers(attribute.values);
    };
    const auto unused = std::ranges::find_if(graph_.edge_attributes, is_candidate);
    if (unused == graph_.edge_attributes.end()) return false;
    input_.warn(0, fmt::format("{}, and the {} {} is not used; --weight chooses from: {}", instead,
                               draft_.attribute_word, in_quotes(unused->name), choices()));
    return true;
  }

  void use_unit(const std::string& source) {
    graph_.weights = {filled<WeightKey>(graph_.edges.size(), 1), false};
    graph_.provenance.weight_source = source;
  }

  void use_attribute(const Attribute& attribute) {
    const std::string where =
        fmt::format("{} {}", draft_.attribute_word,
                    parse<unsigned>(attribute.name) ? attribute.name : in_quotes(attribute.name));
    auto weights = plain_weights(attribute.values, graph_.edges.size(), false);
    // A table's cells are all text. Other formats know which of their values are numbers.
    const bool is_typed = !draft_.local_numbers && attribute.type == ValueType::real;
    if (!weights && (is_typed || (settings_.decimal != "comma" && !draft_.points_may_group)))
      weights = plain_weights(attribute.values, graph_.edges.size(), true);
    if (weights && weights->real && !is_typed && has_open_decimal_mark())
      warn_of_doubtful_point(attribute.values, where);
    std::vector<EdgeId> missing;
    graph_.weights = weights ? std::move(*weights) : any_weights(attribute, where, missing);
    graph_.provenance.weight_source = where;
    share_out();
    if (attribute.name == draft_.weight_attribute) warn_of_relationship_codes(where);
    fill_missing(missing);
  }

  // A layer's texts may have been typed in any country, and no separator hints at which.
  bool has_open_decimal_mark() const {
    return draft_.is_layer && !draft_.local_numbers && settings_.decimal.empty();
  }

  void warn_of_doubtful_point(const TextColumn& values, const std::string& where) const {
    const auto row = guess_decimal_mark(values, true).doubtful_row;
    if (!row) return;
    input_.warn(0, fmt::format("{} holds the text {}, whose point was read as the decimal mark; "
                               "--decimal comma or --decimal point says which it is",
                               where, in_quotes(values[*row])));
  }

  Weights any_weights(const Attribute& attribute, const std::string& where,
                      std::vector<EdgeId>& missing) const {
    const TextColumn& values = attribute.values;
    const bool is_typed = !draft_.local_numbers && attribute.type == ValueType::real;
    const bool is_layers_text = !is_typed && has_open_decimal_mark();
    const auto fail = [&](std::size_t edge, const std::string& fault) {
      input_.fail(
          draft_.lines[edge],
          fmt::format("the edge {} - {} {}", in_quotes(graph_.names[graph_.edges[edge].source]),
                      in_quotes(graph_.names[graph_.edges[edge].target]), fault));
    };
    DecimalMark mark = settings_.decimal == "comma" ? DecimalMark::comma : DecimalMark::point;
    if (settings_.decimal.empty() && (draft_.local_numbers || is_layers_text)) {
      const MarkGuess guess = guess_decimal_mark(values, draft_.points_may_group);
      if (guess.doubtful_row) {
        fail(*guess.doubtful_row,
             fmt::format("has the weight {}, whose decimal mark is unclear in this column; give "
                         "--decimal point or --decimal comma",
                         in_quotes(values[*guess.doubtful_row])));
      }
      mark = guess.mark;
      if (is_layers_text) warn_of_doubtful_point(values, where);
    }
    const bool local =
        !is_typed && (draft_.local_numbers || is_layers_text || !settings_.decimal.empty());

    Weights weights;
    weights.keys.reserve(graph_.edges.size());
    for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge) {
      throw_if_stopped(edge);
      const std::string_view text = trim(values[edge]);
      const auto weight = local ? parse_local_weight(text, mark) : parse_weight(text);
      const bool loop = graph_.edges[edge].source == graph_.edges[edge].target;
      const bool absent = is_any_of(text, {"", "na", "n/a", "#n/a", "nan", "null", "none"});
      if (!weight && absent && !settings_.missing_weight.empty()) {
        missing.push_back(edge);
      } else if (!weight && !(loop && text.empty())) {
        fail(edge, fmt::format("{} in {}; {}", weight_fault(text), where,
                               absent ? kMissingWeightRemedy
                                      : "mend it, or choose other weights with --weight"));
      }
      weights.push_back(weight.value_or(Weight{}));
    }
    return weights;
  }

  void share_out() {
    if (draft_.shares.empty()) return;
    Weights& weights = graph_.weights;
    parallel_for(draft_.shares.size(), [&](std::size_t edge) {
      weights.keys[edge] = key_of_real(weights[edge].value() * draft_.shares[edge]);
    });
    weights.real = true;
    graph_.provenance.weight_source += ", shared out by length where a line is cut";
  }

  void use_length() {
    const bool in_degrees = is_in_degrees(graph_);
    try {
      graph_.crs.is_plane() ? require_coordinates(graph_, "--weight geometry")
                            : require_degrees(graph_, "a line's length");
    } catch (const Error& fault) {
      input_.fail(0, fault.what());
    }
    warn_of_mercator(graph_, input_);
    const auto lacks_line = [&](std::size_t edge) {
      const auto [source, target] = graph_.edges[edge];
      return source != target &&
             !(graph_.coordinates[source].known() && graph_.coordinates[target].known());
    };
    const auto lacking = indices_where(graph_.edges.size(), lacks_line);
    if (!lacking.empty() && settings_.missing_weight.empty()) {
      input_.fail(draft_.lines[lacking[0]],
                  fmt::format("an edge's weight is its length, but {}; {}",
                              vertices_without_place(), kMissingWeightRemedy));
    }
    graph_.weights.real = true;
    parallel_for(graph_.edges.size(), [&](std::size_t edge) {
      const double drawn = draft_.drawn_shares.empty() ? 1 : draft_.drawn_shares[edge];
      graph_.weights.keys[edge] =
          key_of_real(drawn * length_of(graph_.course(static_cast<EdgeId>(edge)), in_degrees));
    });
    graph_.provenance.weight_source = "length along the line, in " + unit_of(graph_);
    fill_missing({lacking.begin(), lacking.end()});
  }

  // CAIDA's third column says customer, peer, provider or sibling.
  void warn_of_relationship_codes(const std::string& where) const {
    const WeightRange range = range_of(graph_.weights.keys);
    if (graph_.weights.real || range.lightest != -1 || range.heaviest > 2) return;
    input_.warn(0, fmt::format("{} holds only values from -1 to 2, like relationship codes, and is "
                               "used as the weight; --weight unit ignores it",
                               where));
  }

  void use_distance() {
    try {
      require_degrees(graph_, "--weight distance");
    } catch (const Error& fault) {
      input_.fail(0, fault.what());
    }
    std::vector<EdgeId> missing;
    graph_.weights.real = true;
    for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge) {
      throw_if_stopped(edge);
      const Point a = graph_.coordinates[graph_.edges[edge].source];
      const Point b = graph_.coordinates[graph_.edges[edge].target];
      const bool loop = graph_.edges[edge].source == graph_.edges[edge].target;
      const bool known = a.known() && b.known();
      graph_.weights.keys[edge] = key_of_real(known ? haversine(a, b) : 0);
      if (!known && !loop) missing.push_back(edge);
    }
    if (!missing.empty() && settings_.missing_weight.empty()) {
      input_.fail(0, fmt::format("--weight distance needs coordinates, but {}; {}",
                                 vertices_without_place(), kMissingWeightRemedy));
    }
    if (!missing.empty()) input_.warn(0, vertices_without_place());
    graph_.provenance.weight_source = "distance between coordinates, in metres";
    fill_missing(missing);
  }

  std::string vertices_without_place() const {
    constexpr std::size_t kMostNamed = 40;
    const Attribute* labels = find_attribute(graph_.vertex_attributes, "label");
    std::vector<std::string> names;
    std::size_t count = 0;
    for (VertexId vertex = 0; vertex < graph_.vertex_count; ++vertex) {
      if (graph_.coordinates[vertex].known() || ++count > kMostNamed) continue;
      names.push_back(in_quotes(graph_.names[vertex]));
      if (labels != nullptr) names.back() += " (" + in_quotes(labels->values[vertex]) + ")";
    }
    if (count > kMostNamed) names.emplace_back("...");
    return fmt::format("{} no coordinates: {}", counted(count, "vertex has", "vertices have"),
                       join(names));
  }

  void fill_missing(const std::vector<EdgeId>& missing) {
    if (missing.empty()) return;
    if (const auto given = parse_weight(settings_.missing_weight))
      return weigh_unknown(graph_, missing, *given);
    weigh_last(graph_, missing, settings_.needs.objective);
  }

  Draft& draft_;
  GraphData& graph_;
  const InputFile& input_;
  const ReadSettings& settings_;
};

}  // namespace

void choose_weights(Draft& draft, const InputFile& input, const ReadSettings& settings) {
  WeightChooser(draft, input, settings).choose();
  // A column that has only a number for a name is of no more use once it is the weight.
  std::erase_if(draft.graph.edge_attributes, [&](const Attribute& attribute) {
    return draft.graph.provenance.weight_source == "column " + attribute.name;
  });
}

std::vector<std::string> weight_choices(const GraphData& graph) {
  std::vector<std::string> names;
  for (const auto& [name, values, type] : graph.edge_attributes) {
    if (holds_only_numbers(values)) names.push_back(name);
  }
  const bool placed = !graph.coordinates.empty() && !graph.coordinates_are_drawn;
  if (placed && (graph.crs.is_plane() || graph.provenance.is_joined))
    names.emplace_back("geometry");
  if (placed && !graph.crs.is_plane()) names.emplace_back("distance");
  names.emplace_back("unit");
  return names;
}

}  // namespace spanwise
