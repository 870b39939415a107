// What `connect` and `tour` print.
#include <algorithm>
#include <cmath>
#include <map>

#include "problems/site_table.hpp"
#include "report/amounts.hpp"
#include "report/site_report.hpp"
#include "report/sites/wording.hpp"
#include "report/table.hpp"

namespace spanwise {
namespace {

using SummaryRows = std::vector<std::pair<std::string, std::string>>;

std::string verdict_on(const Record& record) {
  if (record.flag("optimal")) return "proven to be the best possible";
  std::string bound = "no answer is below " + readable_cost(record, record.number("lower_bound"));
  if (!record.has("gap")) return bound;
  return fmt::format("at most {}% above the best possible: {}",
                     std::ceil(1e4 * record.number("gap")) / 100, bound);
}

void add_sites_left_out(const SiteResult& result, SummaryRows& rows) {
  std::map<SiteStatus, std::vector<std::size_t>> by_status;
  for (std::size_t site = 0; const SiteStatus status : site_statuses(result)) {
    if (status != SiteStatus::connected) by_status[status].push_back(site);
    ++site;
  }
  for (const auto& [status, sites] : by_status) {
    rows.emplace_back(
        fmt::format("  {}", name_of(status)),
        fmt::format("{}: {}", grouped(sites.size()), some_names(result.sites, sites)));
  }
}

// The total comes first, and its parts are indented below it.
void add_bill(const SiteResult& result, SummaryRows& rows) {
  std::vector<BillRow> bill = bill_of(result);
  // Without lengths or classes, it would only repeat the total weight.
  const bool is_one_line = bill.size() <= 2;
  if (bill.empty() || (is_one_line && !has_lengths(*result.graph))) return;
  std::rotate(bill.begin(), bill.end() - 1, bill.end());
  const BillRow& total = bill.front();
  const auto below = [](const std::string& widest, const std::string& text) {
    return std::string(widest.size() - std::min(widest.size(), text.size()), ' ') + text;
  };
  const std::string gap = total.length.empty() || total.cost.empty() ? "" : "  ";
  for (const BillRow& row : bill) {
    rows.emplace_back((&row == &total ? "" : "  ") + row.name,
                      below(total.length, row.length) + gap + below(total.cost, row.cost));
  }
}

void add_distances(const SiteResult& result, SummaryRows& rows) {
  const Record& record = result.record;
  const auto length = [&](std::string_view key) {
    return readable_amount(record.number(key)).append(length_suffix(*result.graph));
  };
  if (record.number("existing_length") > 0)
    rows.emplace_back("existing", length("existing_length"));
  if (record.number("longest_drop") > 0) rows.emplace_back("longest drop", length("longest_drop"));
  if (record.has("farthest_site"))
    rows.emplace_back("farthest site",
                      fmt::format("{}, {} from its root", in_quotes(record.text("farthest_site")),
                                  length("farthest_distance")));
}

}  // namespace

std::string site_summary(const SiteResult& result) {
  const Record& record = result.record;
  const auto cost = [&](std::string_view key) { return readable_cost(record, record.number(key)); };
  SummaryRows rows;
  if (record.has("title")) rows.emplace_back("graph", result.graph->provenance.short_name());
  rows.emplace_back("sites", fmt::format("{} of {}, in {}", grouped(result.reached.size()),
                                         grouped(result.sites.size()),
                                         counted(result.pieces, result.kind->piece)));
  add_sites_left_out(result, rows);
  rows.emplace_back("weights", record.text("weight_source"));
  rows.emplace_back("total weight", cost("total_weight"));
  if (record.number("collected_prizes") > 0)
    rows.emplace_back("prizes", cost("collected_prizes") + " collected");
  if (record.text("objective") != record.text("total_weight"))
    rows.emplace_back("objective", cost("objective") + ", with the prizes of the sites left out");
  rows.emplace_back("quality", verdict_on(record));
  if (is_walk(result)) rows.emplace_back("order", some_names(result.sites, result.reached));
  add_bill(result, rows);
  add_distances(result, rows);
  rows.emplace_back(
      "time", fmt::format("read {}, solve {} ({})", readable_seconds(record.number("seconds.read")),
                          readable_seconds(record.number("seconds.solve")),
                          counted(static_cast<std::uint64_t>(record.number("threads")), "thread")));
  std::string heading = heading_of(result);
  std::ranges::replace_if(heading, is_control, ' ');
  if (result.reached.size() < result.sites.size()) heading += "; " + coverage_of(result);
  return heading + "\n" + aligned(rows);
}

}  // namespace spanwise
