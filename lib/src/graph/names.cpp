#include "graph/names.hpp"

#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {

const Attribute* find_attribute(std::span<const Attribute> attributes, std::string_view name) {
  const Attribute* found = nullptr;
  for (const Attribute& attribute : attributes) {
    if (attribute.name == name) return &attribute;
    if (found == nullptr && same_ignoring_case(attribute.name, name)) found = &attribute;
  }
  return found;
}

std::size_t NameIndex::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(name) & mask;
  while (slots_[slot] != kNoVertex && names_[slots_[slot]] != name) slot = (slot + 1) & mask;
  return slot;
}

VertexId NameIndex::find(std::string_view name) const { return slots_[slot_of(name)]; }

VertexId NameIndex::insert(std::string_view name) {
  VertexId& slot = slots_[slot_of(name)];
  if (slot != kNoVertex) return slot;
  if (names_.size() >= kNoVertex - 1) throw Error("more vertices than the limit of 2^32 - 2");
  throw_if_stopped(names_.size());
  const VertexId added = slot = static_cast<VertexId>(names_.size());
  names_.push_back(name);
  if (names_.size() * 2 > slots_.size()) {
    slots_.assign(slots_.size() * 4, kNoVertex);
    for (VertexId each = 0; each <= added; ++each) {
      throw_if_stopped(each);
      slots_[slot_of(names_[each])] = each;
    }
  }
  return added;
}

VertexFinder::VertexFinder(const VertexNames& names, VertexId vertex_count)
    : names_(names), vertex_count_(vertex_count) {
  if (!names.texts) return;
  for (VertexId vertex = 0; vertex < vertex_count; ++vertex) index_.insert((*names.texts)[vertex]);
}

VertexId VertexFinder::operator()(std::string_view name) const {
  if (names_.texts) return index_.find(name);
  const auto number = parse<std::uint64_t>(name);
  if (!number || *number - names_.first_number >= vertex_count_) return kNoVertex;
  return static_cast<VertexId>(*number - names_.first_number);
}

}  // namespace spanwise
