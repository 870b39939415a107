// What `spanwise batch` and `spanwise-mpi` have in common.
#pragma once

#include "batch/batch.hpp"
#include "cli/command.hpp"

namespace spanwise::cli {

/// -o and --retry-failed.
std::vector<Option> store_options();
HelpSection plan_help();

/// Reads the plan that is the first operand, and notes what it skips.
Plan load_plan(const Arguments& arguments);
std::string store_folder(const Arguments& arguments);

/// Prints how the batch ended, and returns the exit code.
int conclude_batch(const Tally& tally, const std::string& folder);

/// The whole life of a worker process.
int serve_as_worker();

/// All of `spanwise-mpi`'s table but what it runs, so that its man page needs no MPI.
Command mpi_command();

}  // namespace spanwise::cli
