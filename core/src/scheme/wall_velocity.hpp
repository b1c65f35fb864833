#pragma once

#include <cmath>
#include <span>

#include "umsrd/point.hpp"
#include "umsrd/side.hpp"

namespace umsrd {

/// The velocity of a rigid solid's surface.
struct WallVelocity {
  Point center;
  Point velocity;   ///< Of the center.
  double spin = 0;  ///< In radians per unit time.
  Point period{};   ///< Along each axis on which the solid has periodic images; otherwise 0.

  /// The place moved by whole periods, from the nearest image to the solid itself.
  [[nodiscard]] Point unwrapped(Point place) const {
    if (period.x > 0) place.x -= period.x * std::round((place.x - center.x) / period.x);
    if (period.y > 0) place.y -= period.y * std::round((place.y - center.y) / period.y);
    return place;
  }

  [[nodiscard]] Point at(Point place) const {
    if (spin == 0) return velocity;
    const Point arm = unwrapped(place) - center;
    return velocity + spin * Point{-arm.y, arm.x};
  }
};

/// By solid. It is empty if none can move.
using WallVelocities = std::span<const WallVelocity>;

/// That of a face which is a solid's wall, and otherwise 0.
template <class AnyFace>
Point velocity_of(const AnyFace& face, WallVelocities walls) {
  return walls.empty() || face.side != Side::Solids ? Point{} : walls[face.solid].at(face.center());
}

}  // namespace umsrd
