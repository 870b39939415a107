// The public Design, and what makes and checks one.
#include "api/handles.hpp"
#include "api/named_texts.hpp"
#include "problems/site_table.hpp"
#include "problems/verify_plan.hpp"
#include "report/output_formats.hpp"
#include "report/site_report.hpp"

namespace spanwise {
namespace {

std::shared_ptr<const GraphData> fitted_for(const Graph& graph, const SiteOptions& options,
                                            const Observer& observer) {
  return Internal::holder(graph).fitted({.coordinates = may_need_coordinates(options)}, observer);
}

// What every Design holds.
struct DesignData : SiteResult {
  std::vector<std::string> input_files;
};

Design design_for(const Graph& graph, const SiteOptions& options, const ProblemKind& kind,
                  const Observer& observer) {
  return design_holding(
      run_for_sites(fitted_for(graph, options, observer), options, kind, observer),
      absolute_paths(files_in(options)));
}

void write_design(const std::shared_ptr<const SiteResult>& design, bool needs_coordinates,
                  decltype(write_site_result)& write, const std::string& path,
                  const WriteOptions& options, const Observer& observer) {
  write_for_caller(Internal::graph(design->graph),
                   static_cast<const DesignData&>(*design).input_files,
                   {.coordinates = needs_coordinates}, path, options, observer,
                   [&](const GraphData& placed, OutputFile& file, Outputs& outputs) {
                     SiteResult result = *design;
                     result.graph = {design, &placed};
                     write(result, file, observer);
                     outputs.commit();
                   });
}

}  // namespace

Design design_holding(SiteResult result, std::vector<std::string> input_files) {
  return Internal::design(
      std::make_shared<const DesignData>(DesignData{std::move(result), std::move(input_files)}));
}

Design::Design(std::shared_ptr<const SiteResult> result) : result_(std::move(result)) {}

Graph Design::graph() const { return Internal::graph(result_->graph); }
std::vector<EdgeId> Design::edges() const { return {result_->edges.begin(), result_->edges.end()}; }
std::vector<VertexId> Design::route() const { return result_->starts; }
std::vector<std::size_t> Design::reached() const { return result_->reached; }
double Design::total_weight() const { return result_->record.number("total_weight"); }
double Design::objective() const { return result_->record.number("objective"); }
double Design::lower_bound() const { return result_->record.number("lower_bound"); }
std::string Design::json() const { return result_->record.json(); }
std::string Design::summary() const { return site_summary(*result_); }

std::vector<Site> Design::sites() const {
  std::vector<Site> sites;
  for (const ChosenSite& chosen : result_->sites) {
    Site& site = sites.emplace_back();
    site.location = {chosen.place.longitude, chosen.place.latitude};
    site.name = chosen.name;
    site.demand = chosen.served_demand();
    if (chosen.vertex != kNoVertex) site.vertex = chosen.vertex;
    if (!chosen.is_required()) site.prize = chosen.prize;
  }
  return sites;
}

void Design::write(const std::string& path, const WriteOptions& options,
                   const Observer& observer) const {
  write_design(result_, output_format_of(path).needs_coordinates, write_site_result, path, options,
               observer);
}

std::vector<NamedTexts> Design::site_columns() const {
  return named_texts_of(site_table(*result_), result_->sites.size());
}

std::vector<std::uint64_t> Design::site_lines() const { return result_->site_lines; }

void Design::write_sites(const std::string& path, const WriteOptions& options,
                         const Observer& observer) const {
  write_design(result_, sites_format_of(path).needs_coordinates, write_site_table, path, options,
               observer);
}

Design connect(const Graph& graph, const SiteOptions& options, const Observer& observer) {
  return design_for(graph, options, kConnectProblem, observer);
}

Design tour(const Graph& graph, const SiteOptions& options, const Observer& observer) {
  return design_for(graph, options, kTourProblem, observer);
}

Verification verify_connection(const Graph& graph, std::span<const EdgeId> edges,
                               const SiteOptions& options, const Observer& observer) {
  const StopScope stop(observer.stop);
  const ThreadCount threads(options.threads);
  return verify_plan_edges(fitted_for(graph, options, observer), edges, options, observer);
}

}  // namespace spanwise
