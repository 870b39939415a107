// A batch's folder. It takes no locks: a run's name follows from what it is, and its file appears
// by rename, so any number of writers on any hosts leave exactly one whole record of it.
//
//   manifest.jsonl          a version line, then the settings of the plan that ran here last
//   hashes.jsonl            a version line, then the hashes of its inputs
//   runs/3f/3fa9….json      one record
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batch/order.hpp"
#include "experiment/batch_results.hpp"

namespace spanwise {

class Store {
 public:
  explicit Store(std::string folder) : folder_(std::move(folder)) {}

  /// Makes the folder if need be, and writes the manifest and the hashes if they differ.
  void prepare(const std::vector<Setting>& settings, const InputHashes& hashes) const;
  InputHashes hashes() const;
  /// Throws InputError if the folder is no store.
  std::vector<Record> manifest() const;

  /// Nothing if the run is missing. A file that a power cut left empty or torn is missing.
  std::optional<Record> find(const std::string& id) const;
  void put(const Record& record) const;
  std::string path_of(const std::string& id) const;
  /// Ascending.
  std::vector<std::string> stored_ids() const;
  /// Deletes the temporary files that killed writers left long ago.
  void sweep() const;

 private:
  std::string manifest_path() const { return folder_ + "/manifest.jsonl"; }
  void require_own_manifest(std::string_view text) const;
  std::string hashes_path() const { return folder_ + "/hashes.jsonl"; }

  std::string folder_;
};

BatchResults collect_results(const Store& store, bool with_outdated);

}  // namespace spanwise
