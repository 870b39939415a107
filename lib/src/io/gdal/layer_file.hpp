// A GeoPackage, FlatGeobuf or Shapefile that is being written. GDAL writes into memory, so that the
// files appear whole or not at all, like our others.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/gdal/gdal.hpp"
#include "io/write.hpp"

namespace spanwise {

/// For each layer, call start_layer, add_field for each column, and add_features. Then finish.
class LayerFile {
 public:
  using TextOfRow = std::function<std::string(std::size_t)>;

  /// The format is that of the file's suffix. The layers are in the original of the graph's system.
  LayerFile(OutputFile& file, const GraphData& graph, const Observer& observer);

  /// A name for the first layer, after the file. `content` serves where that cannot.
  std::string usual_layer_name(std::string_view content) const;
  /// `version_mark` becomes the layer's description in a GeoPackage.
  void start_layer(const std::string& name, int geometry, std::size_t rows,
                   std::string_view version_mark);
  void add_field(const std::string& name, ValueType type, TextOfRow text_of);
  /// `describe` names a row that has no points, for an error.
  void add_features(const std::function<std::vector<Point>(std::size_t)>& points_of,
                    const TextOfRow& describe);
  void finish();

 private:
  struct Field {
    ValueType type;
    TextOfRow text_of;
  };

  std::string path_of(std::string_view suffix) const;
  void check(bool succeeded) const;
  bool copy_out(std::string_view suffix, OutputFile& file) const;
  std::string free_name(const std::string& wanted);
  void fit_real_field(void* field, const std::string& name, const TextOfRow& text_of) const;
  void set_field(void* feature, int index, ValueType type, const std::string& text);

  const Gdal& gdal_;
  GdalCalls calls_;
  OutputFile& file_;
  const Observer& observer_;
  std::string suffix_;
  bool is_shapefile_;
  GdalHandle reference_;
  GdalHandle dataset_;
  std::uint64_t long_texts_ = 0;

  // Of the layer that was started last.
  void* layer_ = nullptr;
  int geometry_ = kAnyGeometry;
  std::size_t rows_ = 0;
  std::set<std::string> names_;
  std::vector<Field> fields_;
};

/// A layer of points, with a feature for each site.
void add_site_layer(LayerFile& file, const std::string& name, const SiteRows& sites);

}  // namespace spanwise
