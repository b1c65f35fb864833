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

/// The outline of a solid and of its periodic images. It winds once round each place in the box
/// that is inside the shape, whether or not that is inverted. Throws InputError, which names `key`.
std::vector<Segment> outline_of(const Solid& solid, const Rulers& rulers, const std::string& key);
/// The same for loops with the inside on their left.
std::vector<Segment> outline_of(Loops loops, const Rulers& rulers);

/// Whether loops that run from `low` to `high` along an axis have periodic images along it.
bool has_images(double low, double high, const Ruler& ruler);

/// Whether a solid leaves the box along an axis and, if that is periodic, comes back.
bool wraps(const Solid& solid, const Grid& grid, int axis);

/// Loops with the inside on their left. Throws InputError if the polygon crosses itself or has no
/// area. It may touch itself.
Loops oriented(const Polygon& polygon, const std::string& key);

/// The outline of where a function is negative. Throws InputError if a value is not finite.
std::vector<Segment> level_set_outline(const Expression& function, const Rulers& rulers);
/// The same as loops, for a function that is not negative on the sides of the box.
Loops level_set_loops(const Expression& function, const Rulers& rulers);

}  // namespace umsrd::meshing
