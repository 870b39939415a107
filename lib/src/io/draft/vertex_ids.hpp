// Ids as programs and people spell them, in files that name a vertex only where an edge ends.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/draft/draft.hpp"

namespace spanwise {

/// "2" for "2", "2.0" and "2e+00", and "07" for "07". Nothing if `id` is no whole number.
std::optional<std::string> as_whole_number(std::string_view id);

/// Finds a vertex by its name, or else by another spelling of the same whole number.
class LenientFinder {
 public:
  LenientFinder(const VertexNames& names, VertexId count)
      : names_(names), count_(count), exact_(names, count) {}
  /// kNoVertex if there is none.
  VertexId operator()(std::string_view id);

 private:
  const VertexNames& names_;
  VertexId count_;
  VertexFinder exact_;
  NameIndex numbers_;
  std::vector<VertexId> numbered_;
  bool has_numbers_ = false;
};

/// Makes one vertex of the spellings of a number, refuses ends that are missing, and warns of
/// names that are nearly the same.
void settle_ids(Draft& draft, const InputFile& input);

}  // namespace spanwise
