#include "cli/command.hpp"

#include <algorithm>
#include <atomic>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <cmath>
#include <csignal>

#include "cli/console.hpp"
#include "cli/help.hpp"
#include "support/system/child_process.hpp"
#include "support/system/machine.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise::cli {
namespace {

namespace po = boost::program_options;

std::string flag_of(std::string_view option) { return Option{option, "", ""}.flag(); }

std::vector<po::option> parse_words(const Command& command, const std::vector<std::string>& words) {
  po::options_description known;
  known.add_options()("help,h", "");
  for (const Option& option : command.options) {
    const std::string name = (option.name.size() == 1 ? "," : "") + std::string(option.name);
    if (option.value.empty()) {
      known.add_options()(name.c_str(), "");
    } else {
      known.add_options()(name.c_str(), po::value<std::string>(), "");
    }
  }
  try {
    // No abbreviations: a later flag would make them ambiguous, and break scripts.
    const int style =
        po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    return po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> flags;
    for (const Option& option : command.options) flags.push_back(option.flag());
    throw SettingError(fmt::format("unknown option {}; {} takes: {}",
                                   in_quotes(error.get_option_name()), command.name, join(flags)));
  } catch (const po::error& error) {
    throw SettingError(fmt::format("{}; see `{} --help`", error.what(), full_name(command)));
  }
}

void check_arguments(const Command& command, const Arguments& arguments) {
  for (const Option& option : command.options) {
    const auto values = arguments.all(option.key());
    if (values.size() > 1 && !option.repeats && !option.value.empty()) {
      throw SettingError(
          fmt::format("{} is given twice; {} takes it once", option.flag(), command.name));
    }
    if (!option.value.empty() && std::find(values.begin(), values.end(), "") != values.end()) {
      throw SettingError(fmt::format("{} is empty; give it {}", option.flag(), option.value));
    }
  }
  const auto expected = words_of(command.operands);
  const std::size_t given = arguments.operands.size();
  if (given < expected.size() && !expected[given].starts_with('[')) {
    throw SettingError(fmt::format("{} is missing; usage: {}", expected[given], usage_of(command)));
  }
  if (given > expected.size() && !command.operands.ends_with("...]")) {
    const auto takes = [&](std::string_view key) {
      return std::any_of(command.options.begin(), command.options.end(),
                         [&](const Option& option) { return option.key() == key; });
    };
    throw SettingError(fmt::format(
        "unexpected argument {}; usage: {}{}{}", in_quotes(arguments.operands[expected.size()]),
        usage_of(command), takes("output") ? ". What to write goes after -o" : "",
        takes("snapshot") ? ", and an older graph after --snapshot" : ""));
  }
}

std::atomic<const char*> last_words = "";

void die_cleanly(int signal_number) {
  remove_leftovers();
  if (signal_number != SIGPIPE) Descriptor(dup(STDERR_FILENO)).write_all(last_words.exchange(""));
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

// Inputs are mapped into memory, and this is how the system says that their pages are gone.
void die_of_shrunken_file(int /*signal_number*/) {
  constexpr std::string_view kMessage =
      "spanwise: error: an input file shrank or failed while it was read; run the command again\n";
  static std::atomic_flag said;
  while (said.test_and_set()) pause();  // The first thread to come ends the process.
  remove_leftovers();
  Descriptor(STDERR_FILENO).write_all(kMessage);
  _exit(1);
}

}  // namespace

std::vector<std::string> Arguments::all(std::string_view option) const {
  const auto found = values.find(option);
  return found == values.end() ? std::vector<std::string>() : found->second;
}

std::string Arguments::text(std::string_view option) const {
  return has(option) ? all(option).back() : "";
}

std::string Arguments::required(std::string_view option, std::string_view what) const {
  if (!has(option))
    throw SettingError(fmt::format("{} is missing; it names {}", flag_of(option), what));
  return text(option);
}

std::vector<std::uint64_t> Arguments::counts(std::string_view option, std::uint64_t least,
                                             std::uint64_t most) const {
  std::vector<std::uint64_t> numbers;
  for (const std::string& given : all(option)) {
    const auto value = parse<std::uint64_t>(given);
    if (!value || *value < least || *value > most) {
      throw SettingError(fmt::format("{} takes a whole number from {} to {}, not {}",
                                     flag_of(option), least, most, in_quotes(given)));
    }
    numbers.push_back(*value);
  }
  return numbers;
}

std::optional<std::uint64_t> Arguments::count(std::string_view option, std::uint64_t least,
                                              std::uint64_t most) const {
  return has(option) ? std::optional(counts(option, least, most).back()) : std::nullopt;
}

std::optional<double> Arguments::number(std::string_view option) const {
  if (!has(option)) return std::nullopt;
  const auto value = parse<double>(text(option));
  if (!value || !std::isfinite(*value) || *value < 0) {
    throw SettingError(fmt::format("{} takes a number, 0 or more, not {}", flag_of(option),
                                   in_quotes(text(option))));
  }
  return value;
}

int run_command(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments;
  for (const po::option& parsed : parse_words(command, words)) {
    const std::string value = parsed.value.empty() ? "" : parsed.value[0];
    if (parsed.position_key >= 0) {
      arguments.operands.push_back(value);
    } else {
      arguments.values[parsed.string_key.substr(parsed.string_key.starts_with('-') ? 1 : 0)]
          .push_back(value);
    }
  }
  if (arguments.has("help")) {
    print(help_text(command));
    return 0;
  }
  check_arguments(command, arguments);
  arguments.command_line = full_name(command);
  for (const std::string& word : words) arguments.command_line += " " + shell_quoted(word);
  return command.run(arguments);
}

void say_when_interrupted(const char* line) { last_words = line; }

int guarded_main(std::string_view program, int (*body)(const std::vector<std::string>&), int count,
                 char** words) {
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    if (std::signal(signal_number, die_cleanly) == SIG_IGN)
      std::signal(signal_number, SIG_IGN);  // As under nohup.
  }
  std::signal(SIGBUS, die_of_shrunken_file);
  std::signal(SIGCHLD, SIG_DFL);  // If our parent ignored it, we would get no child's exit code.
  std::signal(SIGXFSZ, SIG_IGN);  // The write then fails with an error that we can report.
  const auto report = [&](std::string_view message, int code) {
    print_error(fmt::format("{}: error: {}", program, message));
    return code;
  };
  try {
    return body({words + 1, words + count});
  } catch (const SettingError& error) {
    return report(error.what(), 2);
  } catch (const FileExists& error) {
    return report(fmt::format("{}, or add --overwrite to replace it", error.what()), 1);
  } catch (const std::bad_alloc&) {
    return report(fmt::format("out of memory: this needs more than the limit of {}; check the "
                              "input, or use a larger machine",
                              readable_bytes(memory_limit())),
                  1);
  } catch (const std::exception& error) {
    return report(error.what(), 1);
  }
}

}  // namespace spanwise::cli
