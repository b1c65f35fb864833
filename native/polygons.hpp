#pragma once

#include <vector>

#include "umsrd/point.hpp"

namespace umsrd::command {

struct ConvexPiece {
  std::vector<Point> corners;  ///< Counterclockwise.
  double share = 1;            ///< Of the control volume's area.
};

/// A control volume's outline as it is, if that is convex, and otherwise as trapezoids. VTK has no
/// holes, and measures a polygon as a fan of triangles, which overlap if it is concave.
std::vector<ConvexPiece> convex_pieces(const std::vector<std::vector<Point>>& outline);

}  // namespace umsrd::command
