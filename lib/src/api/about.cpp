#include "spanwise/about.hpp"

#include "experiment/run.hpp"
#include "graph/generate/generators.hpp"
#include "io/gdal/gdal.hpp"
#include "report/output_formats.hpp"

namespace spanwise {
namespace {

template <class Table>
std::vector<NamedChoice> choices_in(const Table& table, std::vector<NamedChoice> choices = {}) {
  for (const auto& row : table) choices.push_back({row.name, row.summary});
  return choices;
}

}  // namespace

bool has_gdal() { return Gdal::find() != nullptr; }

std::vector<NamedChoice> list_algorithms() {
  return choices_in(algorithms(), choices_in(kForestMethods));
}
std::vector<NamedChoice> list_dirty_oracles() { return choices_in(dirty_kinds()); }
std::vector<NamedChoice> list_input_formats() { return choices_in(input_formats()); }
std::vector<NamedChoice> list_output_formats() { return choices_in(output_formats()); }
std::vector<NamedChoice> list_generators() { return choices_in(generators()); }

}  // namespace spanwise
