// The summary and the files of `connect` and `tour`.
#pragma once

#include "problems/site_run.hpp"
#include "support/system/output_file.hpp"

namespace spanwise {

std::string site_summary(const SiteResult& result);

/// In the format of the file's suffix.
void write_site_result(const SiteResult& result, OutputFile& file, const Observer& observer);

/// A row for each site, in the format of the file's suffix.
void write_site_table(const SiteResult& result, OutputFile& file, const Observer& observer);

}  // namespace spanwise
