#pragma once

#include <vector>

#include "umsrd/point.hpp"

namespace umsrd::command {

/// A control volume's outline as simple counterclockwise polygons, for formats that have no holes.
/// An outline with a hole, or one that touches itself, is cut into trapezoids.
std::vector<std::vector<Point>> simple_polygons(const std::vector<std::vector<Point>>& outline);

}  // namespace umsrd::command
