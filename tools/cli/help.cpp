#include "cli/help.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "experiment/run.hpp"

namespace spanwise::cli {
namespace {

std::vector<HelpSection> sections_of(const Command& command) {
  HelpSection options{"Options", {}};
  for (const Option& option : command.options) {
    std::string flags = option.flag();
    if (option.name != option.key()) flags.insert(0, fmt::format("-{}, ", option.name.back()));
    if (!option.value.empty()) flags.append(" ").append(option.value);
    options.entries.emplace_back(flags, option.help);
  }
  options.entries.emplace_back("-h, --help", "show this help");
  std::vector<HelpSection> sections = command.sections;
  sections.insert(command.run == nullptr ? sections.end() : sections.begin(), options);
  return sections;
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else {
      escaped.append(c == '-' ? "\\" : "").append(1, c);
    }
  }
  return escaped + "\n";
}

}  // namespace

std::string full_name(const Command& command) {
  return (command.name.starts_with("spanwise") ? "" : "spanwise ") + std::string(command.name);
}

std::string usage_of(const Command& command) {
  return fmt::format("{} {} [options]", full_name(command), command.operands);
}

std::string help_text(const Command& command) {
  std::string text =
      fmt::format("Usage: {}\n\n{}\n", usage_of(command), wrapped(command.description, 0));
  for (const HelpSection& section : sections_of(command))
    text += "\n" + section.title + ":\n" + aligned(section.entries);
  text += "\nExamples:\n";
  for (const std::string_view example : command.examples) text += fmt::format("  {}\n", example);
  return text;
}

std::string man_name(const Command& command) {
  std::string name = full_name(command);
  std::replace(name.begin(), name.end(), ' ', '-');
  return name;
}

std::string man_page(const Command& command) {
  std::string page = fmt::format(
      ".TH {0} 1 \"\" \"spanwise {1}\"\n.ad l\n.nh\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n{3}.SH "
      "DESCRIPTION\n{4}",
      man_name(command), version(), command.summary, roff(usage_of(command)),
      roff(command.description));
  for (const HelpSection& section : sections_of(command)) {
    std::string title = section.title;
    std::transform(title.begin(), title.end(), title.begin(), ::toupper);
    page += ".SH " + title + "\n";
    for (const auto& [term, meaning] : section.entries)
      page += ".TP\n.B " + roff(term) + roff(meaning);
  }
  page += ".SH EXAMPLES\n.nf\n";
  for (const std::string_view example : command.examples) page += roff(example);
  return page +
         ".fi\n.SH EXIT STATUS\n0 on success, 1 for bad data or a failed run, 2 for a bad command "
         "line.\n";
}

std::string bash_completion(std::span<const Command> all) {
  std::string cases;
  for (const Command& command : all) {
    std::vector<std::string> flags{"--help"};
    for (const Option& option : command.options) {
      flags.push_back(option.flag());
      if (option.choices.empty()) continue;
      cases += fmt::format("    {}:{}:*) words='{}' ;;\n", command.name, option.flag(),
                           join(option.choices, " "));
    }
    cases += fmt::format("    {}:*:-*) words='{}' ;;\n", command.name, join(flags, " "));
    const std::string_view first = words_of(command.operands).at(0);
    if (first.find('|') == std::string_view::npos) continue;
    const auto kinds = split(first, '|');
    cases += fmt::format("    {0}:{0}:*) words='{1}' ;;\n", command.name,
                         join({kinds.begin(), kinds.end()}, " "));
  }
  return fmt::format(R"(# shellcheck shell=bash
_spanwise() {{
  local words='' current=${{COMP_WORDS[COMP_CWORD]}}
  case "${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD - 1]}}:$current" in
{}  esac
  if ((COMP_CWORD == 1)); then words='{} --help --version'; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _spanwise spanwise
)",
                     cases, join(names_in(all), " "));
}

Command overview(std::span<const Command> all) {
  return {"spanwise",
          "COMMAND",
          "exact minimum spanning forests of road and telecom networks",
          "Exact minimum spanning forests of road and telecom networks. A cheap, dirty oracle can "
          "predict the "
          "forest, so that few questions go to an expensive, clean one. `spanwise COMMAND --help` "
          "explains each command.",
          {{"version", "", "show the version"}},
          {help_for("Commands", all)},
          {"spanwise solve andorra.osm.pbf -o forest.geojson",
           "spanwise solve today.gr --dirty snapshot:yesterday.gr",
           "spanwise compare andorra.osm.pbf -o report.html"},
          nullptr};
}

}  // namespace spanwise::cli
