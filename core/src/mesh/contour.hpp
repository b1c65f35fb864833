// The curves along which a function changes sign, found by marching squares on a finer grid.
#pragma once

#include <array>
#include <vector>

#include "geometry/ticks.hpp"
#include "umsrd/expression.hpp"

namespace umsrd::meshing {

/// The steps into which a cell is divided, each way, where the surface may pass through it.
constexpr int kSamplesPerCell = 8;

struct CurveVertex {
  Point at;
  bool essential = false;  ///< On a grid line or at a corner, so that no chord may skip it.
};

/// Has the negative side on its left. If it is not closed, it ends on the sides of the box.
struct Curve {
  std::vector<CurveVertex> vertices;
  bool closed = false;
};

struct Contour {
  std::vector<Curve> curves;
  /// The stretches of the box's left side where the function is negative: top, then bottom.
  std::vector<std::array<double, 2>> negative_on_left;
  /// The stretches of the box's sides along which the function reaches zero.
  std::vector<std::array<Point, 2>> zero_on_sides;
};

/// Evaluates the function in the box and just beyond its sides. Throws InputError if a value in the
/// box is not finite.
Contour trace_contour(const Expression& function, const Rulers& rulers);

inline Point nearest_in_box(const Rulers& rulers, Point point) {
  return {std::clamp(point.x, rulers[0].lower, rulers[0].upper),
          std::clamp(point.y, rulers[1].lower, rulers[1].upper)};
}

}  // namespace umsrd::meshing
