// The table of what a graph or a forest can be written as: the files of io/, and the map.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/write.hpp"

namespace spanwise {

struct OutputFormat {
  std::string_view name;  ///< The suffix that picks it.
  std::string_view summary;
  bool needs_coordinates;
  bool keeps_isolated_vertices;
  void (*write)(const Subgraph&, OutputFile&);
};

std::span<const OutputFormat> output_formats();
/// Throws SettingError for an unknown suffix.
const OutputFormat& output_format_of(const std::string& path);

/// What a table of sites can be written as.
struct SitesFormat {
  std::string_view name;  ///< The suffix that picks it.
  bool needs_coordinates;
  void (*write)(const SiteRows&, OutputFile&, const Observer&);
};

/// Throws SettingError for an unknown suffix.
const SitesFormat& sites_format_of(const std::string& path);

}  // namespace spanwise
