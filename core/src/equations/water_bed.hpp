// What a step in the bed at a face does to shallow water. Each side's primitives begin with the
// depth and the velocity along the normal, and end with the surface.
#pragma once

#include "numerics/pack.hpp"

namespace umsrd {

/// The height of the water's surface, among its primitives.
template <class W>
UMSRD_INLINE auto& surface(W& primitives) {
  return primitives.back();
}

/// The depth of `side` above the higher of the two beds (Audusse et al. 2004).
template <class W>
UMSRD_INLINE auto depth_at_face(const W& side, const W& other) {
  using T = typename W::value_type;
  return lanes::max(lanes::min(side[0], other[0] + (surface(side) - surface(other))), T{});
}

/// How far the bed falls from one state to the other.
template <class W>
UMSRD_INLINE auto bed_drop(const W& from, const W& to) {
  return (surface(from) - surface(to)) - (from[0] - to[0]);
}

/// Slopes that are limited apart leave false steps in the bed, the surface less the depth. Nearly
/// critical flow amplifies those without end, and thin flow is choked by them. A lake must keep its
/// surface. So this is as much of such a step as the surface is steeper than the depth.
template <class T>
UMSRD_INLINE T removable_step(T step, T depth_slope, T surface_slope) {
  const T most = lanes::max(lanes::abs(surface_slope) - lanes::abs(depth_slope), T{});
  return lanes::max(lanes::min(step, most), -most);
}

/// Gives a river's surface the slope of its depth plus that of the bed.
template <class W, class T>
UMSRD_INLINE void rest_on_bed(W& slopes, T bed_slope) {
  surface(slopes) +=
      removable_step(slopes[0] + bed_slope - surface(slopes), slopes[0], surface(slopes));
}

/// Water is resolved where the bed's step at a face is below this share of its depth. The two rules
/// below then change nothing.
inline constexpr double kNotableStep = 0.125;

template <class W>
UMSRD_INLINE bool has_notable_step(const W& left, const W& right) {
  return lanes::any_positive(lanes::abs(bed_drop(left, right)) -
                             kNotableStep * lanes::min(left[0], right[0]));
}

/// Limited slopes can raise a sill at a face where the bed goes downhill. A film behind it would
/// feel the slope and speed up without end. So both surfaces move back toward their centers', until
/// such a sill is no longer notable.
template <class W>
UMSRD_INLINE void lower_false_sill(const W& left_center, W& left, W& right, const W& right_center) {
  using T = typename W::value_type;
  const T sill = bed_drop(right, left);
  const T true_sill = bed_drop(right_center, left_center);
  const T left_fall = surface(left_center) - surface(left);
  const T right_fall = surface(right) - surface(right_center);
  const T fall = left_fall + right_fall;
  const T excess = fall > 0 ? sill - lanes::max(true_sill, T{}) - kNotableStep * left[0]
                            : lanes::min(true_sill, T{}) - sill - kNotableStep * right[0];
  const T share = excess < lanes::abs(fall) ? excess / lanes::abs(fall) : lanes::broadcast<T>(1);
  surface(left) += excess > 0 ? share * left_fall : T{};
  surface(right) -= excess > 0 ? share * right_fall : T{};
}

/// The momentum that water gains as it falls down a step, at a discharge q from left to right.
/// Pressure accounts for at most half the depth of the fall, so thin water would miss the rest
/// (Delestre et al. 2012). It goes to the water that has fallen, by Bernoulli's equation, so
/// nothing outruns its head. Water leaves a brink at no less than the critical speed.
template <class W, class T>
UMSRD_INLINE T gain_in_fall(const W& left, const W& right, T q, double gravity) {
  const T step = bed_drop(left, right);
  const T fall = surface(left) - surface(right);
  const T h = q > 0 ? left[0] : right[0];
  const T height = (q > 0 ? lanes::min(step, fall) : -lanes::max(step, fall)) - 0.5 * h;
  if (!lanes::any_positive(height)) return T{};
  const T u = q > 0 ? left[1] : right[1];
  const T squared = lanes::max(u * u, gravity * h);
  const T gain =
      lanes::sqrt(squared + 2 * gravity * lanes::max(height, T{})) - lanes::sqrt(squared);
  return height > 0 ? lanes::abs(q) * gain : T{};
}

}  // namespace umsrd
