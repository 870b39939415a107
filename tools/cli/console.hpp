// Results go to standard output. Notes, errors and progress go to standard error.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/table.hpp"
#include "spanwise/error.hpp"

namespace spanwise::cli {

/// Throws Error if standard output cannot take it.
void print(std::string_view text);
void print_note(std::string_view note);
void print_error(std::string_view line);

/// Prints notes, and on a terminal shows the progress of whatever takes a while.
/// With `counts_calls` it also tells of the clean calls, and does so in a log too.
Observer console(bool counts_calls = false);

}  // namespace spanwise::cli
