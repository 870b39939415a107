// What became of each site, and why.
#pragma once

#include "problems/site_run.hpp"

namespace spanwise {

enum class SiteStatus {
  connected,
  unprofitable,  ///< Reaching it would cost more than its prize.
  too_far,       ///< It is beyond the longest drop allowed.
  unreachable    ///< No way leads there from a root, or from the one tree.
};

std::string_view name_of(SiteStatus status);

/// One for each site.
std::vector<SiteStatus> site_statuses(const SiteResult& result);
std::vector<std::size_t> sites_with(SiteStatus status, std::span<const SiteStatus> statuses);
/// For each site, the length of its drop. 0 for one on a street, and NaN for one too far away.
std::vector<double> drop_lengths_of(const SiteResult& result);

/// A row for each site: `site`, the user's own columns, `status`, and `drop_length`. A tree adds
/// `root` and `distance`, and a trip `stop` and `leg`. What does not apply to a site is empty.
std::vector<Attribute> site_table(const SiteResult& result);

}  // namespace spanwise
