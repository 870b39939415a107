#include "io/gdal/choose_layers.hpp"

#include <algorithm>
#include <iterator>

#include "io/draft/column_names.hpp"
#include "io/readers.hpp"
#include "io/table/table_sample.hpp"
#include "io/table/vertex_table.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

/// How well a layer serves a role. Of a file's layers, only those that fit best count.
enum class LayerFit { none, table, table_of_ids, table_of_points, second_kind, first_kind };

class LayerChooser {
 public:
  LayerChooser(const Gdal& gdal, std::span<const GdalLayer> layers, const InputFile& input,
               const ReadSettings& settings)
      : gdal_(gdal),
        layers_(layers),
        input_(input),
        settings_(settings),
        for_sites_(settings.role == FileRole::sites) {}

  std::vector<GdalLayer> choose() const {
    if (layers_.empty()) input_.fail(0, "there is no layer in it");
    if (!settings_.layer.empty()) {
      const auto named = those([&](const GdalLayer& each) { return each.name == settings_.layer; });
      if (!named.empty()) return are_folders(named) ? named : std::vector{named[0]};
      // A snapshot is read with the graph's options, but may be a result of ours.
      if (has_flag()) refuse("there is no layer " + in_quotes(settings_.layer));
    }
    if (layers_.size() == 1) return {layers_[0]};
    // A plan of ours with nothing to build has no edges, and its sites are no network in their
    // place.
    if (!for_sites_ && layers_.size() == 2 && layers_[0].is_empty &&
        is_result_of_ours(gdal_, layers_[0], input_))
      return {layers_[0]};
    auto filled = those([](const GdalLayer& each) { return !each.is_empty; });
    if (filled.empty()) input_.fail(0, fmt::format("its {} layers are all empty", layers_.size()));
    if (filled.size() == 1) return filled;

    std::vector<GdalLayer> best;
    LayerFit best_fit = LayerFit::table;
    for (const GdalLayer& layer : filled) {
      const LayerFit fit = fit_of(layer);
      if (fit > best_fit) best.clear();
      best_fit = std::max(best_fit, fit);
      if (fit == best_fit) best.push_back(layer);
    }
    const bool is_clear = best_fit > LayerFit::table && (best.size() == 1 || are_folders(best));
    if (!is_clear) {
      refuse(for_sites_   ? "it is unclear which layer holds the sites"
             : has_flag() ? "it is unclear which layer is the network"
                          : "it is unclear which layer is meant");
    }
    std::vector<std::string> names = names_in(best);
    std::ranges::transform(names, names.begin(), in_quotes);
    input_.note(fmt::format("of its {} layers, {} {} read{}", filled.size(), join(names),
                            best.size() == 1 ? "was" : "were",
                            has_flag() ? fmt::format("; {} chooses another", flag()) : ""));
    return best;
  }

 private:
  bool has_flag() const { return !settings_.is_beside_graph && !settings_.ends_only; }
  std::string_view flag() const { return for_sites_ ? "--sites-layer" : "--layer"; }

  template <class Test>
  std::vector<GdalLayer> those(const Test& test) const {
    std::vector<GdalLayer> found;
    std::ranges::copy_if(layers_, std::back_inserter(found), test);
    return found;
  }

  static bool are_folders(std::span<const GdalLayer> layers) {
    return std::ranges::all_of(
        layers, [](const GdalLayer& each) { return each.origin == GdalLayer::Origin::kml; });
  }

  LayerFit fit_of(const GdalLayer& layer) const {
    // GDAL repeats the points of a GPX file's lines as layers of their own.
    if (layer.origin == GdalLayer::Origin::gpx && layer.name.ends_with("_points"))
      return LayerFit::none;
    if (layer.kinds.has(for_sites_ ? Shape::Kind::points : Shape::Kind::lines))
      return LayerFit::first_kind;
    if (layer.kinds.has(for_sites_ ? Shape::Kind::polygons : Shape::Kind::points))
      return LayerFit::second_kind;
    if (layer.kinds.largest() != Shape::Kind::none) return LayerFit::none;
    return for_sites_ ? fit_of_site_table(layer) : LayerFit::table;
  }

  LayerFit fit_of_site_table(const GdalLayer& layer) const {
    // Only the header matters here, so the cells stay as they are.
    const std::string text = rows_as_csv(gdal_, layer, input_, settings_, {gdal_, "", "point"});
    const InputFile table =
        InputFile::of_bytes(layer.name, text, input_.observer()).without_notes();
    ReadSettings as_table = settings_;
    as_table.separator = ",";
    LayerFit fit = LayerFit::table;
    try {
      // A header is enough: a fault further down is reported once the table is chosen.
      for (const SampleRow& row : TableSample(table, as_table).rows(',')) {
        if (row.has_number()) continue;
        if (find_axes(row.cells)) return LayerFit::table_of_points;
        if (id_column_in(row.cells)) fit = LayerFit::table_of_ids;
      }
      return has_coordinates(read_edge_list(table, as_table).graph) ? LayerFit::table_of_points
                                                                    : fit;
    } catch (const InputError&) {
      return fit;
    }
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::string_view kKinds[] = {"table", "points", "lines", "polygons"};
    std::vector<std::string> listed;
    for (const GdalLayer& layer : layers_) {
      listed.push_back(
          fmt::format("{} ({})", in_quotes(layer.name),
                      layer.is_empty ? "empty" : kKinds[static_cast<int>(layer.kinds.largest())]));
    }
    if (has_flag())
      input_.fail(0, fmt::format("{}; {} chooses from: {}", cause, flag(), join(listed)));
    input_.fail(0, fmt::format("{}, of {}; `ogr2ogr one.gpkg FILE LAYER` saves one by itself",
                               cause, join(listed)));
  }

  const Gdal& gdal_;
  std::span<const GdalLayer> layers_;
  const InputFile& input_;
  const ReadSettings& settings_;
  bool for_sites_;
};

}  // namespace

std::vector<GdalLayer> choose_layers(const Gdal& gdal, std::span<const GdalLayer> layers,
                                     const InputFile& input, const ReadSettings& settings) {
  return LayerChooser(gdal, layers, input, settings).choose();
}

}  // namespace spanwise
