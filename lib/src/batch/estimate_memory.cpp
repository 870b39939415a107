#include "batch/plan.hpp"
#include "io/source/lines.hpp"
#include "problems/problems.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A plain two-oracle run holds up to 100 bytes an edge. Without a header, edges are guessed from
// the size.
double bytes_of_plain_run(const InputFile& file) {
  const auto header = words_of(first_content(file.head(), "c"));
  const auto arcs =
      header.size() == 4 && header[0] == "p" ? parse<double>(header[3]) : std::nullopt;
  if (arcs >= 0 && arcs < 1e12) return *arcs * (header[1] == "sp" ? 50 : 100);
  return static_cast<double>(file.stored_size()) * (file.is_compressed() ? 20 : 5);
}

// Measured on road graphs.
double times_a_plain_run(const GridRun& run) {
  const std::string& dirty = run.options.dirty;
  if (const ProblemKind* kind = find_problem(run.for_sites.text("algorithm")))
    return kind->memory_factor;
  if (run.down > 0) return 2;
  if (dirty.find("metis") != std::string::npos || run.options.algorithm.starts_with("boost"))
    return 1.7;
  return dirty.starts_with("snapshot") || run.options.algorithm == "rank" ? 1.5 : 1;
}

}  // namespace

std::uint64_t estimated_memory(const Plan& plan, const PlannedGraph& graph) {
  constexpr double kProgram = 30e6;
  double most = 1;
  for (const GridRun& run : graph.runs) most = std::max(most, times_a_plain_run(run));
  return static_cast<std::uint64_t>(kProgram +
                                    most * bytes_of_plain_run(InputFile(plan.resolve(graph.name))));
}

}  // namespace spanwise
