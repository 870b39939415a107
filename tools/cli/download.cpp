#include "cli/download.hpp"

#include <filesystem>
#include <fstream>

#include "cli/console.hpp"
#include "io/read.hpp"
#include "support/system/child_process.hpp"
#include "support/text/digest.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

namespace fs = std::filesystem;

// What the server said of the version that the partial file is part of. Empty if it said nothing.
std::string version_mark(const std::string& headers_path) {
  std::ifstream headers(headers_path);
  std::string date;
  std::string tag;
  for (std::string line; std::getline(headers, line);) {
    const std::string_view value = trim(std::string_view(line).substr(line.find(':') + 1));
    if (line.starts_with("HTTP/")) date = tag = "";  // What came before was a redirection.
    if (lower(line).starts_with("last-modified:")) date = value;
    if (lower(line).starts_with("etag:") && value.starts_with('"')) tag = value;
  }
  return date.empty() ? tag : date;
}

int run_curl(const std::string& url, const std::string& partial, const std::string& headers) {
  std::vector<std::string> words{"curl",
                                 "--fail",
                                 "--location",
                                 "--globoff",
                                 "--show-error",
                                 "--connect-timeout",
                                 "30",
                                 "--speed-limit",
                                 "1",
                                 "--speed-time",
                                 "60",
                                 "--continue-at",
                                 "-",
                                 "--output",
                                 partial,
                                 "--url",
                                 url,
                                 isatty(STDERR_FILENO) == 1 ? "--progress-bar" : "--silent"};
  // "Latest" extracts change daily, and halves of two days must not be joined.
  // The headers go straight to their place, so that they are there however curl ends.
  if (!fs::exists(partial)) {
    words.insert(words.end(), {"--dump-header", headers});
  } else if (const std::string mark = version_mark(headers); !mark.empty()) {
    words.insert(words.end(), {"--header", "If-Range: " + mark});
  }
  return ChildProcess(words).wait(0).value_or(-1);
}

void check_content(const std::string& partial, const std::string& sha256) {
  const InputFile file(partial);
  refuse_non_graphs(file);
  if (const std::string found = sha256_of(file.stored()); !sha256.empty() && found != sha256) {
    file.fail(0, fmt::format("its SHA-256 checksum is {}, and should be {}", found, sha256));
  }
  std::string bytes;
  for (const auto source = file.open_bytes(); source->append_to(bytes, 1 << 20);) bytes.clear();
}

}  // namespace

void download(const std::string& url, const std::string& path, const std::string& sha256) {
  constexpr int kCannotResume = 33;
  constexpr int kMostAttempts = 4;
  const std::string partial = path + ".part";
  const std::string headers = partial + ".headers";
  const auto size = [&] { return fs::exists(partial) ? fs::file_size(partial) : 0; };
  const auto discard = [&] {
    fs::remove(partial);
    fs::remove(headers);
  };

  if (std::error_code ignored; !fs::exists(headers))
    fs::rename(headers + ".new", headers, ignored);  // Where version 0.1 left them.
  // Without a version or a checksum, nothing would show that the rest is of another day's file.
  if (sha256.empty() && version_mark(headers).empty()) discard();

  for (int attempt = 1;; ++attempt) {
    if (size() == 0) discard();
    const std::uintmax_t before = size();
    if (before > 0) print_note(fmt::format("resuming {} after {}", path, readable_bytes(before)));
    const int code = run_curl(url, partial, headers);
    if (code == 0) break;
    const bool worth_retrying = code == kCannotResume || size() > before;
    if (code == kCannotResume || size() == 0) discard();
    if (worth_retrying && attempt < kMostAttempts) continue;
    throw Error(fmt::format(
        "cannot download {} (curl {}); run the same command to go on, or give --mirror URL", url,
        describe_exit(code)));
  }
  try {
    check_content(partial, sha256);
  } catch (const InputError& fault) {
    discard();
    throw Error(
        fmt::format("the download from {} was discarded: {}; try again, or give --mirror URL", url,
                    fault.what()));
  }
  fs::rename(partial, path);
  fs::remove(headers);
}

}  // namespace spanwise::cli
