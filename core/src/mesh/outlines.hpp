// Shapes as directed outlines in ticks, with the inside on the left.
#pragma once

#include <string>
#include <vector>

#include "geometry/overlay.hpp"
#include "umsrd/problem.hpp"

namespace umsrd::meshing {

/// The angle in radians through which a curve may turn along one chord. It is no simple part of a
/// full turn, so that rounding does not decide how a symmetric shape is divided.
constexpr double kChordTurn = 0.4;

/// The outlines of all solids and their periodic images. They wind once round each place in the box
/// that is inside a shape, whether or not that is inverted. Throws InputError.
std::vector<Segment> outlines_of(const std::vector<Solid>& solids, const Rulers& rulers);

/// Whether a solid leaves the box along an axis and, if that is periodic, comes back.
bool wraps(const Solid& solid, const Grid& grid, int axis);

/// Loops with the inside on their left. Throws InputError if the polygon crosses itself or has no
/// area. It may touch itself.
Loops oriented(const Polygon& polygon, const std::string& key);

/// The outline of where a function is negative. Throws InputError if a value is not finite.
std::vector<Segment> level_set_outline(const Expression& function, const Rulers& rulers);

}  // namespace umsrd::meshing
