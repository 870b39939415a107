// Records that belong together, and the middle and spread of their figures.
#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "experiment/record.hpp"

namespace spanwise {

struct Spread {
  double median;
  double least;
  double most;
};

struct Group {
  std::string name;
  std::vector<const Record*> records{};

  static Group of(const std::vector<Record>& all) {
    Group group;
    for (const Record& record : all) group.records.push_back(&record);
    return group;
  }

  const Record& first() const { return *records.front(); }

  /// Its parts by name_of(record), in order of first appearance.
  template <class NameOf>
  std::vector<Group> split_by(const NameOf& name_of) const {
    std::vector<Group> parts;
    std::map<std::string, std::size_t> places;
    for (const Record* record : records) {
      const auto [place, fresh] = places.try_emplace(name_of(*record), parts.size());
      if (fresh) parts.push_back({place->first});
      parts[place->second].records.push_back(record);
    }
    return parts;
  }
  std::vector<Group> split_by_key(std::string_view key) const {
    return split_by([key](const Record& record) { return record.text(key); });
  }

  template <class Figure>
  Spread spread(const Figure& figure) const {
    std::vector<double> values(records.size());
    std::transform(records.begin(), records.end(), values.begin(),
                   [&](const Record* record) { return figure(*record); });
    std::sort(values.begin(), values.end());
    return {(values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2, values.front(),
            values.back()};
  }
  Spread spread_of_key(std::string_view key) const {
    return spread([key](const Record& record) { return record.number(key); });
  }
};

}  // namespace spanwise
