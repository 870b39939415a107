// What a subcommand is. Parsing, help, man pages and completion all read these tables.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace spanwise {
struct ProblemKind;
}

namespace spanwise::cli {

struct Option {
  std::string_view name;  ///< "output,o" gives --output and -o. One letter gives only a short flag.
  std::string_view value;  ///< What the help calls its value. Empty for a switch.
  std::string_view help;
  std::vector<std::string> choices{};  ///< For completion.
  bool repeats = false;

  std::string_view key() const { return name.substr(0, name.find(',')); }
  /// "--output", or "-k".
  std::string flag() const { return (key().size() == 1 ? "-" : "--") + std::string(key()); }
};

/// A parsed command line. Every getter throws SettingError for a value of the wrong kind.
class Arguments {
 public:
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> values;
  std::string command_line;  ///< Quoted for a shell.

  bool has(std::string_view option) const { return values.contains(option); }
  std::vector<std::string> all(std::string_view option) const;
  /// Empty if absent.
  std::string text(std::string_view option) const;
  std::string required(std::string_view option, std::string_view what) const;
  std::optional<std::uint64_t> count(std::string_view option, std::uint64_t least,
                                     std::uint64_t most) const;
  std::vector<std::uint64_t> counts(std::string_view option, std::uint64_t least,
                                    std::uint64_t most) const;
  std::optional<double> number(std::string_view option) const;
};

struct HelpSection {
  std::string title;
  std::vector<std::pair<std::string, std::string>> entries;
};

template <class Table>
HelpSection help_for(const std::string& title, const Table& table) {
  HelpSection section{title, {}};
  for (const auto& row : table) section.entries.emplace_back(row.name, row.summary);
  return section;
}

struct Command {
  std::string_view name;
  std::string_view operands;  ///< "GRAPH FOREST". Optional ones stand in brackets.
  std::string_view summary;
  std::string_view description;
  std::vector<Option> options;
  std::vector<HelpSection> sections;
  std::vector<std::string_view> examples;
  std::function<int(const Arguments&)> run;
};

/// Those that the help lists, in its order.
std::vector<Command> commands();

Command solve_command();
Command problem_command(const ProblemKind& kind);
Command verify_command();
Command generate_command();
Command info_command();
Command convert_command();
Command oracle_command();
Command datasets_command();
Command compare_command();
Command batch_command();
Command report_command();
Command intersect_command();

/// Parses `words`, then runs the command or prints its help.
int run_command(const Command& command, const std::vector<std::string>& words);

/// What to write to standard error if a signal ends the program. It must be a literal.
void say_when_interrupted(const char* line);

/// Runs `body` as a program's main: turns errors into a message and an exit code.
int guarded_main(std::string_view program, int (*body)(const std::vector<std::string>&), int count,
                 char** words);

}  // namespace spanwise::cli
