// Downloads through the curl program, which brings the user's proxies and certificates along and,
// unlike its library, costs the other commands nothing at start-up.
#pragma once

#include <string>

namespace spanwise::cli {

/// Fetches `url` to `path`, going on from PATH.part if an earlier attempt left one. `path` appears
/// only once the file is whole and has the checksum `sha256`, unless that is empty.
void download(const std::string& url, const std::string& path, const std::string& sha256);

}  // namespace spanwise::cli
