// A map layer as its reader found it, and the ways in which it becomes a graph.
#pragma once

#include <optional>

#include "geometry/lines.hpp"
#include "geometry/shape.hpp"
#include "io/draft/draft.hpp"

namespace spanwise {

class Layer {
 public:
  explicit Layer(const InputFile& file) : input(file) {}

  std::size_t size() const { return kinds.size(); }
  /// `mark` is the feature's line in a text file, and otherwise its id.
  void add_feature(const Shape& shape, std::uint64_t mark);
  /// Sets an attribute of the last feature. Values of several types make it text.
  void set(std::string_view attribute, std::string_view value, ValueType type);
  /// The points of all its parts.
  std::span<const Point> points_of(std::size_t feature) const;
  /// Of those points. Empty if no feature has heights.
  std::span<const double> heights_of(std::size_t feature) const;
  std::size_t count_of(Shape::Kind kind) const;
  /// The first feature of that kind, or size().
  std::size_t first_of(Shape::Kind kind) const;

  [[noreturn]] void fail(std::size_t feature, const std::string& cause) const;
  void warn(std::size_t feature, const std::string& doubt) const;

  const InputFile& input;
  std::string name;  ///< Empty for a text file.
  CoordinateSystem crs;
  bool is_ours = false;
  bool has_heights = false;
  std::optional<std::size_t> first_with_arcs;
  std::optional<std::size_t> first_mixed;  ///< The first collection that lost some members.
  std::vector<Attribute> attributes;
  Array<Shape::Kind> kinds;
  Array<std::uint64_t> marks;
  Lines parts;
  /// Empty, or the Z of each point of `parts`. NaN for a point that has none.
  std::vector<double> heights;
  /// The parts that are holes, in rising order. Each follows the outline of its polygon.
  std::vector<std::uint32_t> holes;
  Array<std::uint32_t> first_parts =
      Array<std::uint32_t>(1, 0);  ///< Of each feature, and one more.

 private:
  std::string where(std::size_t feature) const;

  std::size_t next_attribute_ = 0;
  std::vector<bool> has_type_;
};

/// What counts of a collection that mixes points, lines and polygons.
inline Shape::Kind kind_for(FileRole role) {
  return role == FileRole::sites ? Shape::Kind::points : Shape::Kind::lines;
}

/// What warnings say of the first geometry that has arcs, or heights.
constexpr std::string_view kArcsAsChords =
    "its arcs (CIRCULARSTRING) were read as short chords, as were any later ones; an arc loses "
    "three millionths of its length";
constexpr std::string_view kHeightsIgnored =
    "Z and M values were ignored, so lengths are those on a map";

/// By the ids of its ends if it has them, by joining its lines if not, or else of its points.
/// A layer of sites gives its points alone.
Draft draft_of_layer(Layer layer, const ReadSettings& settings);

Draft draft_of_joined_lines(Layer layer, const ReadSettings& settings);
/// Sites are not connected, and have their line in the file as the attribute kLineAttribute.
Draft draft_of_points(Layer layer, const ReadSettings& settings);

constexpr std::string_view kLineAttribute = "spanwise:line";

/// Makes `graph` the complete graph on its coordinates.
void connect_points(GraphData& graph);
/// Sets its point_distance alone.
void measure_points(GraphData& graph);
/// So far from the origin that no square of a distance overflows.
inline bool is_on_a_plane(Point point) {
  return std::abs(point.longitude) < 1e100 && std::abs(point.latitude) < 1e100;
}

}  // namespace spanwise
