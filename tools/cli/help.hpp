// Help, man pages and completion, all made from the commands' tables.
#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace spanwise::cli {

/// "spanwise solve", or for a program of its own, its name.
std::string full_name(const Command& command);
std::string usage_of(const Command& command);
std::string help_text(const Command& command);
/// "spanwise-solve".
std::string man_name(const Command& command);
std::string man_page(const Command& command);
std::string bash_completion(std::span<const Command> all);

/// The program itself, as a command whose help lists the others.
Command overview(std::span<const Command> all);

}  // namespace spanwise::cli
