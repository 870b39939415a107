#include "io/draft/edge_filter.hpp"

#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {

EdgeFilter parse_edge_filter(std::string_view flag, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string_view::npos) {
    throw SettingError(fmt::format("{} takes ATTR=VALUE, as in highway=primary,trunk, and not {}",
                                   flag, in_quotes(text)));
  }
  // A value may itself hold a comma, so the whole text is one of them too.
  const std::string_view values = trim(text.substr(equals + 1));
  EdgeFilter filter{std::string(trim(text.substr(0, equals))), {std::string(values)}};
  for (const std::string_view value : split(values, ',')) filter.values.emplace_back(trim(value));
  return filter;
}

Flags edges_matching(const EdgeFilter& filter, const GraphData& graph) {
  const TextColumn& column = find_attribute(graph.edge_attributes, filter.attribute)->values;
  Flags matches = filled<std::uint8_t>(graph.edges.size(), 0);
  for (const std::string& value : filter.values) {
    const auto number = parse<double>(value);
    parallel_for(matches.size(), [&](std::size_t edge) {
      const std::string_view text = trim(column[edge]);
      if (same_ignoring_case(text, value) || (number && parse<double>(text) == number) ||
          (value == "*" && says_yes(text)))
        matches[edge] = 1;
    });
  }
  return matches;
}

std::string no_such_attribute(const GraphData& graph, std::string_view name) {
  return fmt::format(
      "the edges have no attribute {}; they have: {}", in_quotes(name),
      graph.edge_attributes.empty() ? "none" : join(names_in(graph.edge_attributes)));
}

bool says_yes(std::string_view value) {
  return !is_any_of(value, {"", "no", "n", "false", "f", "none", "null", "nan", "nein", "non"}) &&
         parse<double>(value) != 0;
}

}  // namespace spanwise
