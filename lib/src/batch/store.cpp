#include "batch/store.hpp"

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "io/source/lines.hpp"
#include "support/system/output_file.hpp"

namespace spanwise {
namespace {

namespace fs = std::filesystem;

constexpr unsigned kStoreVersion = 1;

std::optional<std::string> text_if_present(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file && errno != ENOENT && errno != ENOTDIR)
    throw InputError(path, 0, "cannot open: " + system_cause());
  if (!file) return std::nullopt;
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

void require_known_version(const Record& record, std::string_view key, unsigned known,
                           const std::string& path) {
  if (record.number(key) <= known) return;
  throw InputError(path, 1,
                   fmt::format("{} {} is newer than this release reads; upgrade spanwise", key,
                               record.text(key)));
}

std::string manifest_header() { return fmt::format("{{\"store_version\": {}}}\n", kStoreVersion); }

// A power cut leaves the start of a file, which may be followed by zeros.
bool is_torn_in_header(std::string_view text) {
  const std::size_t last = text.find_last_not_of('\0');
  const std::string_view written = last == std::string_view::npos ? "" : text.substr(0, last + 1);
  return written.find('}') == std::string_view::npos && manifest_header().starts_with(written);
}

void make_folder(const fs::path& folder) {
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure)
    throw Error(fmt::format("cannot make the folder {}: {}", folder.string(), failure.message()));
}

}  // namespace

std::string Store::path_of(const std::string& id) const {
  return fmt::format("{}/runs/{}/{}.json", folder_, id.substr(0, 2), id);
}

void Store::prepare(const std::vector<Setting>& settings, const InputHashes& hashes) const {
  std::string text = manifest_header();
  for (const Setting& setting : settings) text.append(setting.json).append("\n");
  if (const auto before = text_if_present(manifest_path()); before != text) {
    // Neither a newer release's file nor a stranger's is replaced, but a torn one is.
    if (before && !is_torn_in_header(*before)) require_own_manifest(*before);
    make_folder(folder_ + "/runs");
    write_file(manifest_path(), text, IfExists::replace);
  }
  if (text = hashes.text(); text_if_present(hashes_path()) != text)
    write_file(hashes_path(), text, IfExists::replace);
}

InputHashes Store::hashes() const {
  return InputHashes(text_if_present(hashes_path()).value_or(""));
}

void Store::require_own_manifest(std::string_view text) const {
  const std::string path = manifest_path();
  const Record header =
      Record::from_json(text.substr(0, text.find_first_of(std::string_view("\n\0", 2))), path);
  if (!header.has("store_version"))
    throw InputError(path, 1, "this is not the manifest of a batch; choose another folder");
  require_known_version(header, "store_version", kStoreVersion, path);
}

std::vector<Record> Store::manifest() const {
  const std::string path = manifest_path();
  const auto text = text_if_present(path);
  if (!text)
    throw InputError(folder_, 0,
                     "no batch is stored here; name the folder that `spanwise batch -o` wrote");
  constexpr const char* kTorn = "the manifest is torn; run `spanwise batch` again to rewrite it";
  if (is_torn_in_header(*text)) throw InputError(path, 1, kTorn);
  require_own_manifest(*text);
  std::string_view rest = *text;
  take_line(rest);
  std::vector<Record> settings;
  try {
    while (!trim(rest).empty()) settings.push_back(Record::from_json(take_line(rest), path));
  } catch (const InputError&) {
    throw InputError(path, settings.size() + 2, kTorn);
  }
  return settings;
}

std::optional<Record> Store::find(const std::string& id) const {
  const std::string path = path_of(id);
  const auto text = text_if_present(path);
  if (!text) return std::nullopt;
  Record record;
  try {
    record = Record::from_json(*text, path);
  } catch (const InputError&) {
    return std::nullopt;
  }
  require_known_version(record, "record_version", kRecordVersion, path);
  return record.text("run_id") == id ? std::optional(std::move(record)) : std::nullopt;
}

// Waiting for the disk would cost more than a small run, and a lost record is only run again.
void Store::put(const Record& record) const {
  const std::string path = path_of(record.text("run_id"));
  make_folder(fs::path(path).parent_path());
  OutputFile file(path, IfExists::replace);
  file.write(record.json() + "\n");
  file.close_without_waiting();
  file.commit();
}

std::vector<std::string> Store::stored_ids() const {
  std::vector<std::string> ids;
  std::error_code absent;
  for (const auto& entry : fs::recursive_directory_iterator(folder_ + "/runs", absent)) {
    if (entry.path().extension() == ".json") ids.push_back(entry.path().stem());
  }
  std::sort(ids.begin(), ids.end());
  return ids;
}

void Store::sweep() const {
  const auto long_ago = fs::file_time_type::clock::now() - std::chrono::hours(1);
  std::error_code failure;
  for (const auto& entry : fs::recursive_directory_iterator(folder_ + "/runs", failure)) {
    if (entry.path().extension() != ".tmp") continue;
    if (entry.last_write_time(failure) < long_ago && !failure) remove_unless_locked(entry.path());
  }
}

BatchResults collect_results(const Store& store, bool with_outdated) {
  const std::vector<Record> settings = store.manifest();
  std::vector<std::string> ids;
  std::vector<std::pair<const Record*, std::uint64_t>> planned;
  std::map<std::string, std::string> keys;
  std::map<std::string, std::string> current_graphs;
  for (const Record& setting : settings) {
    keys[setting.text("settings_hash")] = setting.text("key");
    current_graphs[setting.text("graph")] = setting.text("graph_hash");
    const auto repeats = static_cast<std::uint64_t>(setting.number("repeats"));
    for (std::uint64_t repeat = 0; repeat < repeats; ++repeat) {
      ids.push_back(run_id(setting.text("key"), repeat));
      planned.emplace_back(&setting, repeat);
    }
  }
  const std::set<std::string> planned_ids(ids.begin(), ids.end());
  for (const std::string& id : store.stored_ids()) {
    if (!planned_ids.contains(id)) ids.push_back(id);
  }
  std::vector<std::optional<Record>> found(ids.size());
  parallel_blocks({ids.size(), 256}, [&](Block block) {
    for (std::size_t at = block.begin; at < block.end; ++at) found[at] = store.find(ids[at]);
  });

  // Runs of earlier plans count too, unless one of their inputs has changed since.
  const auto is_outdated = [&](const Record& run) {
    const auto graph = current_graphs.find(run.text("graph"));
    const auto key = keys.find(run.text("settings_hash"));
    return (graph != current_graphs.end() && graph->second != run.text("graph_hash")) ||
           (key != keys.end() &&
            run_id(key->second, static_cast<std::uint64_t>(run.number("repeat"))) !=
                run.text("run_id"));
  };
  BatchResults results;
  for (std::size_t at = 0; at < ids.size(); ++at) {
    std::optional<Record>& run = found[at];
    if (!run) {
      if (at < planned.size())
        results.missing.push_back(order_for(*planned[at].first, planned[at].second));
    } else if (at >= planned.size() && !with_outdated && is_outdated(*run)) {
      ++results.outdated;
    } else {
      results.stored.push_back(std::move(*run));
    }
  }
  return results;
}

}  // namespace spanwise
