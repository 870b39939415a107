// A *setting* is one combination of a plan, with hashes of its inputs. An *order* is one repeat of
// it. Both are Records, so they can be stored, piped to a worker, and sent to another rank.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "batch/input_hashes.hpp"
#include "batch/plan.hpp"
#include "problems/site_options.hpp"

namespace spanwise {

struct Setting {
  std::size_t graph;  ///< Its place in the plan.
  std::string key;    ///< A hash of the settings and of the inputs' content.
  std::string json;
};

/// Settings that the plan lists twice come once.
std::vector<Setting> settings_of(const Plan& plan, InputHashes& hashes);

/// Changing how ids are made would make every stored run look missing.
std::string run_id(const std::string& key, std::uint64_t repeat);
Record order_for(Record setting, std::uint64_t repeat);

SolveOptions solve_options_in(const Record& order);
ReadSettings read_settings_in(const Record& order);
/// Null for a forest. An order for sites has the command as its algorithm.
const ProblemKind* problem_in(const Record& order);
SiteOptions site_options_in(const Record& order);
/// Orders that agree in this can be run on one reading of the graph.
std::string graph_identity(const Record& order);

/// What is stored for an order: `result` with the order's identity and this machine's names.
Record stored_record(const Record& order, Record result);
Record failure_record(const Record& order, const std::string& cause);
/// The status of a run that was ended from outside. Its record is not stored.
constexpr std::string_view kEnded = "ended";

}  // namespace spanwise
