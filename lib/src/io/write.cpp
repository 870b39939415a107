#include "io/write.hpp"

#include "support/text/text.hpp"

namespace spanwise {

std::vector<const Attribute*> Subgraph::extra_attributes() const {
  std::vector<const Attribute*> extra;
  for (const Attribute& attribute : graph.edge_attributes) {
    if (!is_any_of(attribute.name, {"", "edge", "source", "target", "weight"}))
      extra.push_back(&attribute);
  }
  return extra;
}

}  // namespace spanwise
