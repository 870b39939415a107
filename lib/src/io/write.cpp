#include "io/write.hpp"

#include "support/text/text.hpp"

namespace spanwise {

std::vector<const Attribute*> Subgraph::extra_attributes() const {
  std::vector<const Attribute*> extra;
  for (const Attribute& attribute : graph.edge_attributes) {
    if (!is_any_of(attribute.name,
                   {"", "edge", "source", "target", "weight", trees != nullptr ? "tree" : ""}))
      extra.push_back(&attribute);
  }
  if (trees != nullptr) extra.push_back(trees);
  return extra;
}

std::string Subgraph::total_for_reading() const {
  std::vector<EdgeId> every_id(size());
  for (std::size_t at = 0; at < every_id.size(); ++at) every_id[at] = (*this)[at];
  std::string total = graph.weights.total(every_id);
  const double value = parse<double>(total).value_or(0);
  if (graph.weights.real && std::abs(value) >= 10 && std::abs(value) < 1e15)
    total = fmt::format("{:.1f}", value);
  const std::string_view source = graph.provenance.weight_source;
  return grouped_digits(total) + (source.ends_with("in metres") ? " m"
                                  : source.ends_with("in feet") ? " ft"
                                                                : "");
}

ValueType sound_type_of(const Attribute& attribute) {
  for (std::size_t row = 0; attribute.type != ValueType::text && row < attribute.values.size();
       ++row) {
    const std::string_view text = attribute.values[row];
    const bool sound = attribute.type == ValueType::boolean ? is_any_of(text, {"true", "false"})
                       : attribute.type == ValueType::integer
                           ? parse<std::int64_t>(text).has_value()
                           : attribute.type != ValueType::real || parse_weight(text);
    if (!sound && !text.empty()) return ValueType::text;
  }
  return attribute.type;
}

}  // namespace spanwise
