// The sites of a file, with what else the file says of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/chosen_site.hpp"
#include "io/read.hpp"

namespace spanwise {

struct SiteList {
  /// The column `name`, with nothing for an empty cell. Throws InputError if it is missing, or if a
  /// cell is not clearly a number of 0 or more. `option` is what asks, such as "prize".
  std::vector<std::optional<double>> numbers(const std::string& name,
                                             std::string_view option) const;

  std::string file;  ///< For messages.
  std::vector<ChosenSite> sites{};
  /// The file's own, with a row for each site. Those that hold its coordinates are left out.
  std::vector<Attribute> columns{};
  std::vector<std::uint64_t> lines{};  ///< Of each site. 0 in a file that has no lines.
  bool points_may_group = false;       ///< Whether "1.234" may be 1234.
  std::string decimal{};               ///< --decimal, which settles what a column leaves open.
  bool has_types = false;  ///< Whether the file tells numbers from texts, as a layer does.
};

}  // namespace spanwise
