// How a solid moves. Angles are in degrees, counterclockwise.
#pragma once

#include <array>
#include <optional>

#include "umsrd/expression.hpp"
#include "umsrd/point.hpp"

namespace umsrd {

/// How far a solid's pivot has moved from where the problem puts it, and how far it has turned.
struct Pose {
  double x = 0;
  double y = 0;
  double angle = 0;
};

/// A Pose, as expressions in t.
struct Motion {
  Expression x{};
  Expression y{};
  Expression angle{};
  std::optional<Point> pivot{};  ///< The solid's centroid if it is unset.
};

/// A solid that the fluid moves. Masses are per unit depth.
struct Body {
  /// Exactly one of the two is set.
  std::optional<double> mass{};
  std::optional<double> density{};
  std::optional<double> inertia{};  ///< About the centroid. If unset, that of a uniform solid.
  /// Whether the fluid moves x, y and the angle. Those start as the solid's Motion does, and the
  /// others follow it.
  std::array<bool, 3> free{true, true, true};
};

/// A solid's Pose, and the rates of its three parts.
struct BodyState {
  double x = 0;
  double y = 0;
  double angle = 0;
  double u = 0;
  double v = 0;
  double spin = 0;
  /// Its pivot's speed through the gas or water that was around it at the start, and the speed of
  /// that fluid's waves. Their ratio is its Mach or Froude number. Without such fluid, the second
  /// is 0.
  double relative_speed = 0;
  double celerity = 0;
};

}  // namespace umsrd
