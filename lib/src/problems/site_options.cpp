#include "problems/site_options.hpp"

#include <algorithm>
#include <filesystem>

#include "io/draft/edge_filter.hpp"
#include "support/text/option_text.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A batch names a run by its options in this order, so moving a row makes stored runs look missing.
constexpr SiteOption kSiteOptions[] = {
    {.name = "sites",
     .value_name = "FILE",
     .help = "points, polygons or ids of vertices; or osm:KEY[=VALUE] for the graph's own objects",
     .field = &SiteOptions::sites,
     .names_input = true},
    {.name = "root",
     .value_name = "SITE",
     .help = "where the network starts: a site, a vertex, a file of points, or a point X,Y",
     .field = &SiteOptions::roots,
     .only_for = &kConnectProblem,
     .names_input = true},
    {.name = "start",
     .value_name = "SITE",
     .help = "where the trip starts, given like a root (default: the first site)",
     .field = &SiteOptions::start,
     .only_for = &kTourProblem,
     .names_input = true},
    {.name = "prize",
     .value_name = "COLUMN|NUMBER",
     .help = "what leaving a site out costs; one with none is required",
     .field = &SiteOptions::prize,
     .only_for = &kConnectProblem},
    {.name = "attach",
     .value_name = "edge|vertex",
     .help = "where a point joins the network (default: edge)",
     .field = &SiteOptions::attach},
    {.name = "max-drop",
     .value_name = "D",
     .help = "leave out the points that are farther from the network",
     .field = &SiteOptions::max_drop},
    {.name = "sites-layer",
     .value_name = "NAME",
     .help = "the sites' layer or sheet (default: the only one with points)",
     .field = &SiteOptions::sites_layer},
    {.name = "sites-xy",
     .value_name = "X,Y",
     .help = "the columns of the sites' coordinates (default: by their names)",
     .field = &SiteOptions::sites_xy},
    {.name = "demand",
     .value_name = "COLUMN",
     .help = "how much each site takes, such as its number of homes (default: 1)",
     .field = &SiteOptions::demand,
     .only_for = &kConnectProblem},
    {.name = "drop-cost",
     .value_name = "PRICE",
     .help = "what a unit of a drop's length costs (default: as on the median edge)",
     .field = &SiteOptions::drop_cost},
    {.name = "no-attach",
     .value_name = "ATTR=VALUE",
     .help = "edges on which no drop ends, or 'none' (default: motorways, tunnels and bridges)",
     .field = &SiteOptions::no_attach},

    {.name = "effort",
     .value_name = "N",
     .help = "how long to search (default: 10); 0 is the first construction alone",
     .field = &SiteOptions::effort,
     .role = SiteOption::Role::search},
    {.name = "time-limit",
     .value_name = "SECONDS",
     .help = "search for this long, unless the best is proven sooner",
     .field = SiteOption::Duration{&SiteOptions::time_limit},
     .role = SiteOption::Role::search},
    {.name = "seed",
     .value_name = "S",
     .help = "the seed of the search (default: 1)",
     .field = &SiteOptions::seed,
     .role = SiteOption::Role::search},

    {.name = "class",
     .value_name = "ATTR",
     .help = "the attribute by which the bill is divided (default: highway)",
     .field = &SiteOptions::edge_class,
     .role = SiteOption::Role::label,
     .only_for = &kConnectProblem},
    {.name = "title",
     .value_name = "TEXT",
     .help = "the heading of the summary and the maps",
     .field = &SiteOptions::title,
     .role = SiteOption::Role::label},
    {.name = "currency",
     .value_name = "SIGN",
     .help = "what the weights are money in, such as EUR or $",
     .field = &SiteOptions::currency,
     .role = SiteOption::Role::label},
};

// Takes one value from its text, by the type of the field.
struct OptionParser {
  void operator()(std::string SiteOptions::*field) const {
    const std::vector<std::string> choices = option.choices();
    if (!choices.empty() && std::find(choices.begin(), choices.end(), text) == choices.end())
      refuse(join(choices, " or "));
    options.*field = text;
  }
  void operator()(std::vector<std::string> SiteOptions::*field) const {
    (options.*field).emplace_back(text);
  }
  void operator()(std::optional<double> SiteOptions::*field) const {
    options.*field = parse<double>(text);
    if (!(options.*field >= 0)) refuse("a number, 0 or more");
  }
  void operator()(SiteOption::Duration duration) const {
    options.*duration.field = parse_seconds(text);
    if (!(options.*duration.field)) refuse("a number of seconds");
  }
  void operator()(std::optional<unsigned> SiteOptions::*field) const {
    options.*field = whole_number<unsigned>();
  }
  void operator()(std::uint64_t SiteOptions::*field) const {
    options.*field = whole_number<std::uint64_t>();
  }

  template <class Number>
  Number whole_number() const {
    const std::optional<Number> number = parse<Number>(text);
    if (!number)
      refuse(fmt::format("a whole number from 0 to {}", std::numeric_limits<Number>::max()));
    return *number;
  }
  [[noreturn]] void refuse(std::string_view wanted) const {
    throw SettingError(fmt::format("{} takes {}, not {}", spelling, wanted, in_quotes(text)));
  }

  const SiteOption& option;
  SiteOptions& options;
  std::string_view text;
  std::string_view spelling;
};

// The reverse of that.
struct OptionPrinter {
  using Texts = std::vector<std::string>;

  Texts operator()(std::string SiteOptions::*field) const {
    return (options.*field).empty() ? Texts() : Texts{options.*field};
  }
  Texts operator()(Texts SiteOptions::*field) const { return options.*field; }
  template <class Number>
  Texts operator()(std::optional<Number> SiteOptions::*field) const {
    return options.*field ? Texts{fmt::to_string(*(options.*field))} : Texts();
  }
  Texts operator()(SiteOption::Duration duration) const { return (*this)(duration.field); }
  Texts operator()(std::uint64_t SiteOptions::*field) const {
    return {fmt::to_string(options.*field)};
  }

  const SiteOptions& options;
};

}  // namespace

bool SiteOption::repeats() const {
  return std::holds_alternative<std::vector<std::string> SiteOptions::*>(field);
}

std::vector<std::string> SiteOption::choices() const {
  // Capitals stand for a kind of value, as in "COLUMN|NUMBER".
  if (value_name != lower(value_name)) return {};
  const auto words = split(value_name, '|');
  return {words.begin(), words.end()};
}

std::vector<std::string> SiteOption::texts_in(const SiteOptions& options) const {
  return std::visit(OptionPrinter{options}, field);
}

void SiteOption::set_in(SiteOptions& options, std::string_view text,
                        std::string_view spelling) const {
  std::visit(OptionParser{*this, options, text, spelling}, field);
}

std::span<const SiteOption> site_options() { return kSiteOptions; }

void check_site_options(const SiteOptions& options, const ProblemKind& kind) {
  // A C++ caller sets the fields itself, so they go through the parser here.
  SiteOptions parsed;
  for (const SiteOption& option : kSiteOptions) {
    const std::string flag = fmt::format("--{}", option.name);
    for (const std::string& text : option.texts_in(options)) {
      if (!option.is_for(kind))
        throw SettingError(
            fmt::format("{} is for {}, and not for {}", flag, option.only_for->name, kind.name));
      option.set_in(parsed, text, flag);
    }
  }
  if (!options.sites.empty() && !options.site_list.empty())
    throw SettingError("give the sites as a file or as a list, not both");
  if (!options.prize.empty() && !parse<double>(options.prize) && options.sites.empty())
    throw SettingError("--prize takes a number, or a column of the file that --sites names");
  if (!options.demand.empty() && options.sites.empty())
    throw SettingError("--demand names a column of the file that --sites names");
  if (options.drop_cost == kEndless) throw SettingError("--drop-cost takes a finite price");
  for (const std::string& edges : options.no_attach) {
    if (edges != kAttachAnywhere) parse_edge_filter("--no-attach", edges);
  }
  if (!(options.sites_layer + options.sites_xy).empty() && options.sites.empty())
    throw SettingError("--sites-layer and --sites-xy choose from the file that --sites names");
  if (!options.sites_xy.empty() && split(options.sites_xy, ',').size() != 2)
    throw SettingError(fmt::format("--sites-xy takes two columns, as in east,north, not {}",
                                   in_quotes(options.sites_xy)));
  if (options.threads > kMostThreads)
    throw SettingError(fmt::format("--threads must be at most {}", kMostThreads));
}

std::vector<std::string> files_in(const SiteOptions& options, const std::string& folder) {
  std::vector<std::string> files;
  for (const SiteOption& option : kSiteOptions) {
    if (!option.names_input) continue;
    for (std::string& text : option.texts_in(options)) {
      if (std::error_code ignored;
          std::filesystem::is_regular_file(std::filesystem::path(folder) / text, ignored))
        files.push_back(std::move(text));
    }
  }
  return files;
}

bool may_need_coordinates(const SiteOptions& options) {
  const auto is_point = [](const Site& site) { return !site.vertex; };
  // A root that is a point has a comma, and one that is a file has a suffix.
  const bool may_name_point =
      (join(options.roots, " ") + options.start).find_first_of(",.") != std::string::npos;
  return !options.sites.empty() || may_name_point ||
         std::any_of(options.site_list.begin(), options.site_list.end(), is_point);
}

}  // namespace spanwise
