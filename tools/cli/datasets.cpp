#include <algorithm>
#include <filesystem>

#include "cli/console.hpp"
#include "cli/download.hpp"
#include "cli/shared_options.hpp"
#include "experiment/record.hpp"
#include "support/text/digest.hpp"

namespace spanwise::cli {
namespace {

constexpr std::string_view kCatalogue =
#include "catalogue.tsv.inc"
    ;

// One for each file. A dataset of several files has several.
std::vector<Record> catalogue() {
  const auto lines = split(trim(kCatalogue), '\n');
  const auto keys = split(lines[0], '\t');
  std::vector<Record> entries(lines.size() - 1);
  for (std::size_t row = 0; row < entries.size(); ++row) {
    const auto cells = split(lines[row + 1], '\t');
    for (std::size_t at = 0; at < keys.size(); ++at)
      entries[row].set_if(cells.at(at) != "-", keys[at], cells[at]);
    entries[row].set("file", std::filesystem::path(entries[row].text("url")).filename().string());
  }
  return entries;
}

void list_datasets(const std::vector<Record>& entries) {
  std::string text;
  std::vector<std::pair<std::string, std::string>> rows;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const Record& entry = entries[at];
    if (rows.empty() || rows.back().first != entry.text("name"))
      rows.emplace_back(entry.text("name"), entry.text("summary"));
    if (at + 1 < entries.size() && entries[at + 1].text("credit") == entry.text("credit")) continue;
    text += fmt::format("{}\nLicence: {}. Source: {}\n{}\n", entry.text("credit"),
                        entry.text("licence"), split(entry.text("url"), '/').at(2),
                        aligned(std::exchange(rows, {})));
  }
  print(text + "Download one with: spanwise datasets fetch NAME\n");
}

void fetch_file(const Record& entry, const Arguments& arguments) {
  const std::filesystem::path folder = arguments.has("output") ? arguments.text("output") : ".";
  std::filesystem::create_directories(folder);
  const std::string path = (folder / entry.text("file")).lexically_normal();
  const std::string& sha256 = entry.text("sha256");
  std::string mirror = arguments.text("mirror");
  if (!mirror.empty() && !mirror.ends_with('/')) mirror += '/';

  if (std::filesystem::exists(path) && !arguments.has("overwrite")) {
    if (!sha256.empty() && sha256_of(InputFile(path).stored()) != sha256) {
      throw Error(path + " exists with another checksum; add --overwrite to download it again");
    }
    print_note(path + " is already here; --overwrite downloads it again");
  } else {
    download(mirror.empty() ? entry.text("url") : mirror + entry.text("file"), path, sha256);
    print_note(fmt::format("{}: {}. Credit: {}. Licence: {}", path,
                           sha256.empty() ? "no checksum is known" : "the checksum matches",
                           entry.text("credit"), entry.text("licence")));
  }
  print(path + "\n");
}

int run_datasets(const Arguments& arguments) {
  const std::vector<Record> entries = catalogue();
  const std::string& action = arguments.operands[0];
  if (action == "list" && arguments.operands.size() == 1) {
    arguments.has("json") ? print(records_as_json(entries)) : list_datasets(entries);
    return 0;
  }
  if (action != "fetch" || arguments.operands.size() == 1) {
    throw SettingError("use `spanwise datasets list`, or `spanwise datasets fetch NAME...`");
  }
  std::vector<const Record*> wanted;
  for (const std::string& name : std::span(arguments.operands).subspan(1)) {
    const std::size_t before = wanted.size();
    std::vector<std::string> known;
    for (const Record& entry : entries) {
      if (known.empty() || known.back() != entry.text("name")) known.push_back(entry.text("name"));
      if (is_any_of(name, {known.back(), entry.text("file")}) ||
          known.back().starts_with(name + "-"))
        wanted.push_back(&entry);
    }
    if (wanted.size() == before)
      throw SettingError(
          fmt::format("unknown dataset {}; choose from: {}", in_quotes(name), join(known)));
  }
  for (const Record* entry : wanted) fetch_file(*entry, arguments);
  return 0;
}

}  // namespace

Command datasets_command() {
  return {"datasets",
          "list|fetch [NAME...]",
          "list or download public graphs",
          "Lists public road and telecom graphs with their sources, licences and credits, or "
          "downloads them with curl. "
          "A download that stops goes on where it was. NAME may also be one file, or a whole group "
          "such as dimacs.",
          {{"output,o", "DIR", "where to put the files (default: here)"},
           {"mirror", "URL", "take each file from URL/FILE instead of its source"},
           overwrite_option(),
           json_option()},
          {},
          {"spanwise datasets list", "spanwise datasets fetch dimacs-ny osm-andorra -o graphs"},
          run_datasets};
}

}  // namespace spanwise::cli
