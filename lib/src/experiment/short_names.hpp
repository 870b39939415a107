// Short and distinct names for the dirty oracles and graphs of one report.
#pragma once

#include <map>

#include "experiment/record.hpp"

namespace spanwise {

class ShortNames {
 public:
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  /// Each pair is a full name and the short one that it would like. Clashing ones get numbers.
  explicit ShortNames(const Pairs& wishes);

  const std::string& operator()(const std::string& full) const { return names_.at(full); }
  /// Short names and what they stand for, where the two differ.
  const Pairs& legend() const { return legend_; }

 private:
  std::map<std::string, std::string> names_;
  Pairs legend_;
};

/// For SPECs: the kind, and only what tells one from the others of its kind.
ShortNames names_of_oracles(const std::vector<std::string>& specs);
/// For the `dirty` of these records. A run without one has "-".
ShortNames names_of_oracles(std::span<const Record> runs);

}  // namespace spanwise
