// Options by their names, for programs that take them as text.
//
//   spanwise::SiteOptions options;
//   spanwise::set_option(options, "time_limit", {"30"});
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "spanwise/sites.hpp"

namespace spanwise {

/// `name` is a flag without its first dashes, and with underscores for the others. Only an option
/// that may be repeated takes several values. These throw SettingError for an unknown name or a bad
/// value.
void set_option(ReadOptions& options, std::string_view name,
                const std::vector<std::string>& values);
void set_option(SiteOptions& options, std::string_view name,
                const std::vector<std::string>& values);

/// The names that "connect" or "tour" takes, besides those of ReadOptions. With `rules_only`, those
/// that say what an answer must obey, which its verifier takes too.
std::vector<std::string> list_site_options(std::string_view command, bool rules_only = false);

}  // namespace spanwise
