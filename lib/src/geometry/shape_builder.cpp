#include "geometry/shape_builder.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <utility>
#include <vector>

namespace spanwise {
namespace {

// A chord of angle t is shorter than its arc by t^2 / 24 of it, which here is three millionths.
constexpr double kChordAngle = 0.5 * kRadiansPerDegree;

struct ControlPoint {
  Point point;
  double height;
};

std::complex<double> step_between(Point from, Point to) {
  return {to.longitude - from.longitude, to.latitude - from.latitude};
}

void add_control_point(Shape& shape, const ControlPoint& control) {
  shape.add(control.point, control.height);
}

// Adds what follows `from` on its way round the centre to `to`. `centre` is seen from `from`.
void add_chords(Shape& shape, const ControlPoint& from, const ControlPoint& to,
                std::complex<double> centre, bool turns_left) {
  constexpr double kFullTurn = 2 * std::numbers::pi;
  double angle = std::arg((step_between(from.point, to.point) - centre) / -centre);
  if (turns_left && angle < 0) angle += kFullTurn;
  if (!turns_left && angle > 0) angle -= kFullTurn;
  const int chords =
      std::isfinite(angle) ? static_cast<int>(std::ceil(std::abs(angle) / kChordAngle)) : 1;
  for (int chord = 1; chord < chords; ++chord) {
    const double share = static_cast<double>(chord) / chords;
    const std::complex<double> step = centre - centre * std::polar(1.0, angle * share);
    shape.add({from.point.longitude + step.real(), from.point.latitude + step.imag()},
              std::lerp(from.height, to.height, share));
  }
  add_control_point(shape, to);
}

// Adds what follows `start`.
void add_arc(Shape& shape, const ControlPoint& start, const ControlPoint& middle,
             const ControlPoint& end) {
  constexpr double kStraightSine = 1e-9;  // Below this, the centre is lost in rounding.
  const std::complex<double> to_middle = step_between(start.point, middle.point);
  const std::complex<double> to_end = step_between(start.point, end.point);
  const double turn = (std::conj(to_middle) * to_end).imag();
  const bool is_circle = start.point == end.point;  // Then the middle lies opposite.
  if (!is_circle && std::abs(turn) <= kStraightSine * std::abs(to_middle) * std::abs(to_end)) {
    add_control_point(shape, middle);
    return add_control_point(shape, end);
  }
  const std::complex<double> centre =
      is_circle ? to_middle / 2.0
                : (std::norm(to_middle) * to_end - std::norm(to_end) * to_middle) /
                      std::complex<double>(0, 2 * turn);
  add_chords(shape, start, middle, centre, turn >= 0);
  add_chords(shape, middle, end, centre - to_middle, turn >= 0);
}

}  // namespace

bool replace_arcs_by_chords(Shape& shape, std::size_t first) {
  std::vector<ControlPoint> controls;
  for (std::size_t at = first; at < shape.points.size(); ++at)
    controls.push_back({shape.points[at], shape.heights.empty() ? NAN : shape.heights[at]});
  if (controls.empty()) return true;
  if (controls.size() < 3 || controls.size() % 2 == 0) return false;
  shape.points.resize(first + 1);
  if (!shape.heights.empty()) shape.heights.resize(first + 1);
  for (std::size_t at = 0; at + 2 < controls.size(); at += 2)
    add_arc(shape, controls[at], controls[at + 1], controls[at + 2]);
  shape.has_arcs = true;
  return true;
}

Shape& ShapeBuilder::shape_for(Shape::Kind kind) {
  Shape& other = others_[static_cast<std::size_t>(kind)];
  if (other.kind == Shape::Kind::none && shape_.points.empty()) shape_.kind = kind;
  if (shape_.kind == kind) return shape_;
  other.kind = kind;
  return other;
}

void ShapeBuilder::finish(Shape::Kind preferred) {
  bool is_mixed = false;
  for (const Shape& other : others_) is_mixed = is_mixed || !other.points.empty();
  if (!is_mixed) return;
  std::swap(others_[static_cast<std::size_t>(shape_.kind)], shape_);
  for (const Shape::Kind kind :
       {preferred, Shape::Kind::lines, Shape::Kind::polygons, Shape::Kind::points}) {
    Shape& members = others_[static_cast<std::size_t>(kind)];
    if (members.points.empty()) continue;
    shape_ = std::move(members);
    break;
  }
  shape_.is_mixed = true;
}

}  // namespace spanwise
