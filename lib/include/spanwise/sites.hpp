// The cheapest network to chosen sites, and a round trip through them.
//
//   const auto plan = spanwise::connect(roads, {.sites = "schools.csv", .roots = {"exchange"}});
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "spanwise/describe.hpp"
#include "spanwise/graph.hpp"
#include "spanwise/verify.hpp"

namespace spanwise {

/// A vertex, or else a point in the graph's coordinates.
struct Site {
  std::optional<VertexId> vertex{};
  Location location{};
  std::string name{};             ///< Empty: the vertex's, or the site's number from 1.
  std::optional<double> prize{};  ///< What leaving it out costs. Nothing if it is required.
  double demand = 1;
};

/// Each field is the command-line flag of the same name.
struct SiteOptions {
  std::string sites{};
  std::vector<Site> site_list{};  ///< In place of a file.
  std::vector<std::string> roots{};
  std::string start{};
  std::string prize{};
  std::string attach{};
  std::optional<double> max_drop{};
  std::optional<unsigned> effort{};
  std::optional<double> time_limit{};
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
  /// Once it says true, the best so far is the result. Any thread may call it, also several at
  /// once.
  std::function<bool()> enough{};
  std::string sites_layer{};
  std::string sites_xy{};  ///< Two columns, as in "east,north".
  std::string demand{};
  std::optional<double> drop_cost{};
  std::vector<std::string> no_attach{};
  std::string edge_class{};  ///< --class.
  std::string title{};
  std::string currency{};
};

struct SiteResult;

/// A tree or a trip. Immutable and cheap to copy.
class Design {
 public:
  /// The graph that edges() belong to. Where sites were points, it also has their drops and the
  /// pieces of the edges that were cut; the first piece of each keeps its id.
  Graph graph() const;
  /// A tree's are ascending. A trip's are in the order travelled, and may repeat.
  std::vector<EdgeId> edges() const;
  /// Of a trip: the vertex at which each of its edges is entered.
  std::vector<VertexId> route() const;
  /// All sites, each with its vertex in graph() unless it was too far away.
  std::vector<Site> sites() const;
  /// The indices of those that it reaches. For a trip, in the order of their visits.
  std::vector<std::size_t> reached() const;
  double total_weight() const;
  /// The total weight, plus the prizes of the sites left out.
  double objective() const;
  /// No answer has a lower objective.
  double lower_bound() const;
  /// What the command prints, with --json and without.
  std::string json() const;
  std::string summary() const;
  void write(const std::string& path, const WriteOptions& options = {},
             const Observer& observer = {}) const;

  /// A row for each of sites(): `site`, the user's own columns, `status` and `drop_length`. A tree
  /// adds `root` and `distance`, and a trip `stop` and `leg`.
  std::vector<NamedTexts> site_columns() const;
  /// Where the sites came as a table in text, the line of each. Roots that were added have none.
  std::vector<std::uint64_t> site_lines() const;
  /// Writes those rows with the sites' coordinates, as --sites-output does.
  void write_sites(const std::string& path, const WriteOptions& options = {},
                   const Observer& observer = {}) const;

 private:
  friend struct Internal;
  explicit Design(std::shared_ptr<const SiteResult> result);
  std::shared_ptr<const SiteResult> result_;
};

Design connect(const Graph& graph, const SiteOptions& options = {}, const Observer& observer = {});
Design tour(const Graph& graph, const SiteOptions& options = {}, const Observer& observer = {});

/// Proves that these edges of Design::graph() are a forest that connects the sites. It does not
/// prove that they are the cheapest.
Verification verify_connection(const Graph& graph, std::span<const EdgeId> edges,
                               const SiteOptions& options = {}, const Observer& observer = {});

}  // namespace spanwise
