#pragma once

#include <cmath>
#include <numbers>

#include "umsrd/point.hpp"

namespace umsrd {

/// The map of p to p.x * x + p.y * y + shift.
struct Affine {
  Point x{1, 0};
  Point y{0, 1};
  Point shift{};

  [[nodiscard]] Point operator()(Point p) const { return p.x * x + p.y * y + shift; }
  /// The map that applies `first`, and then this one.
  [[nodiscard]] Affine after(const Affine& first) const {
    const Affine linear{x, y};
    return {linear(first.x), linear(first.y), (*this)(first.shift)};
  }

  /// The inverse of a map that only turns and shifts.
  [[nodiscard]] Affine undone() const {
    const Affine back{{x.x, y.x}, {x.y, y.y}};
    return {back.x, back.y, -back(shift)};
  }

  static Affine translation(Point by) { return {{1, 0}, {0, 1}, by}; }

  /// From the x axis toward the y axis. It is exact at right angles.
  static Affine rotation(double degrees) {
    const double angle = std::fmod(degrees, 360) * std::numbers::pi / 180;
    Point along{std::cos(angle), std::sin(angle)};
    if (std::fmod(degrees, 90) == 0) along = {std::round(along.x), std::round(along.y)};
    return {along, {-along.y, along.x}};
  }
};

}  // namespace umsrd
