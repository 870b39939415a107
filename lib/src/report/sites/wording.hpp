// What the summary and the maps both say of a tree or a trip.
#pragma once

#include <string>
#include <vector>

#include "io/write.hpp"
#include "problems/site_run.hpp"

namespace spanwise {

inline bool is_walk(const SiteResult& result) {
  return result.kind->shape == ProblemKind::Shape::walk;
}

/// Its title, or else its graph and what it is.
std::string heading_of(const SiteResult& result);
/// "3 of 25 sites are not connected", or "all 25 sites are connected".
std::string coverage_of(const SiteResult& result);
/// With the currency, if the record has one.
std::string readable_cost(const Record& record, double cost);
/// What there is to build, by class and dearest first, and then its total. The rows add up to that.
/// A trip has none.
std::vector<BillRow> bill_of(const SiteResult& result);

}  // namespace spanwise
