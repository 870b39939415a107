#include "report/sites/wording.hpp"

#include <algorithm>

#include "problems/describe_tree.hpp"
#include "report/amounts.hpp"

namespace spanwise {
namespace {

// More lines of streets than this would push the rest of the summary off a terminal.
constexpr std::size_t kMostClassesBilled = 12;

struct ClassAmounts {
  std::string name;
  double length = 0;
  double cost = 0;
};

std::vector<ClassAmounts> street_classes_of(const Record& record) {
  constexpr std::string_view kPrefix = "length_by_class.";
  std::vector<ClassAmounts> classes;
  double unclassed = record.number("length_to_build") - record.number("drop_length");
  for (const auto& [key, value] : record.fields()) {
    if (!key.starts_with(kPrefix)) continue;
    const std::string name = key.substr(kPrefix.size());
    classes.push_back(
        {name, parse<double>(value.text).value_or(0), record.number("cost_by_class." + name)});
    unclassed -= classes.back().length;
  }
  // The record of an older release may have no line for the streets without a class.
  constexpr double kRoundingShare = 1e-9;
  if (unclassed > kRoundingShare * record.number("length_to_build"))
    classes.push_back({"other", unclassed});
  std::ranges::stable_sort(
      classes, {}, [](const ClassAmounts& each) { return std::pair(-each.cost, -each.length); });
  return classes;
}

void fold_smallest_classes(std::vector<ClassAmounts>& classes) {
  if (classes.size() <= kMostClassesBilled) return;
  ClassAmounts rest{grouped(classes.size() - kMostClassesBilled + 1) + " smaller classes"};
  for (; classes.size() >= kMostClassesBilled; classes.pop_back()) {
    rest.length += classes.back().length;
    rest.cost += classes.back().cost;
  }
  classes.push_back(std::move(rest));
}

}  // namespace

std::string heading_of(const SiteResult& result) {
  if (result.record.has("title")) return result.record.text("title");
  return result.graph->provenance.short_name() + ": " + result.record.text("result");
}

std::string coverage_of(const SiteResult& result) {
  const std::string_view served = is_walk(result) ? "visited" : "connected";
  const std::size_t count = result.sites.size();
  const std::size_t missed = count - result.reached.size();
  if (missed == 0)
    return fmt::format(
        "{} {}", count == 1 ? "the one site is" : "all " + grouped(count) + " sites are", served);
  return fmt::format("{} of {} {} not {}", grouped(missed), counted(count, "site"),
                     missed == 1 ? "is" : "are", served);
}

std::string readable_cost(const Record& record, double cost) {
  if (!record.has("currency")) return readable_amount(cost);
  return with_currency(record.text("currency"), readable_sum({&cost, 1}, true).back());
}

std::vector<BillRow> bill_of(const SiteResult& result) {
  if (is_walk(result)) return {};
  const Record& record = result.record;
  std::vector<ClassAmounts> classes = street_classes_of(record);
  fold_smallest_classes(classes);
  if (classes.size() == 1 && classes[0].name == "other") classes[0].name = "streets";
  const double drop_cost = record.number(fmt::format("cost_by_class.{}", kClassOfDrops));
  if (record.number("drop_length") > 0 || drop_cost > 0)
    classes.push_back({std::string(kClassOfDrops), record.number("drop_length"), drop_cost});

  std::vector<double> lengths;
  std::vector<double> costs;
  for (const ClassAmounts& each : classes) {
    lengths.push_back(each.length);
    costs.push_back(each.cost);
  }
  const bool is_money = record.has("currency");
  const std::vector<std::string> length_texts = readable_sum(lengths, false);
  const std::vector<std::string> cost_texts = readable_sum(costs, is_money);
  // Older releases recorded no costs, and weights that are lengths need not stand twice.
  const bool has_costs = std::ranges::any_of(record.fields(), [](const Record::Field& field) {
    return field.first.starts_with("cost_by_class.");
  });
  const bool shows_costs = has_costs && (is_money || cost_texts != length_texts);
  const bool shows_lengths = has_lengths(*result.graph) || !shows_costs;
  const std::string suffix(length_suffix(*result.graph));
  std::vector<BillRow> rows;
  for (std::size_t at = 0; at <= classes.size(); ++at) {
    rows.push_back({at < classes.size() ? classes[at].name : "to build",
                    shows_lengths ? length_texts[at] + suffix : "",
                    shows_costs ? with_currency(record.text("currency"), cost_texts[at]) : ""});
  }
  return rows;
}

}  // namespace spanwise
