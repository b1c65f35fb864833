#pragma once

#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

/// Closed loops of vertices. The first vertex of a loop is not repeated at its end.
using Loops = std::vector<std::vector<Point>>;

/// Whether a point is inside an odd number of the loops.
inline bool encloses(const Loops& loops, Point point) {
  bool inside = false;
  for (const std::vector<Point>& loop : loops) {
    if (loop.empty()) continue;
    Point last = loop.back();
    for (const Point next : loop) {
      const bool rises = next.y > point.y;
      const double side = cross(next - last, point - last);
      if ((last.y > point.y) != rises && (rises ? side > 0 : side < 0)) inside = !inside;
      last = next;
    }
  }
  return inside;
}

}  // namespace umsrd
