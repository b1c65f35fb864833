// The limited slopes of a full cell along one axis, where a side of the box may be beside it.
#pragma once

#include <optional>

#include "scheme/band/band.hpp"
#include "scheme/physics.hpp"

namespace umsrd {

template <ConservationLaw Eq>
UMSRD_INLINE bool is_dry([[maybe_unused]] const Eq& equation,
                         [[maybe_unused]] const Primitive<Eq>& values) {
  if constexpr (CanDry<Eq>) return values[0] <= equation.film;
  return false;
}

/// Per cell width. `near` holds the cells behind and ahead, or the cell itself where a side of the
/// box is there; `conditions` has that side's, or else Periodic.
template <ConservationLaw Eq>
UMSRD_INLINE Primitive<Eq> axial_slopes(const Physics<Eq>& physics, int axis,
                                        const Primitive<Eq>& center,
                                        std::array<Primitive<Eq>, 2> near,
                                        std::array<Boundary, 2> conditions) {
  const Eq& equation = physics.equation;
  for (int end = 0; end < 2; ++end) {
    if (conditions[end] != Boundary::Wall) continue;
    // Beyond a wall is the equation's mirror image.
    near[end] =
        axis == 0
            ? equation.boundary_state(Boundary::Wall, near[end], {})
            : exchanged<Eq>(equation.boundary_state(Boundary::Wall, exchanged<Eq>(near[end]), {}));
  }
  Primitive<Eq> slopes =
      limited_half_slopes(equation, near[0], center, near[1], axis, physics.limiter);
  // Beside given data, an unlimited slope is one-sided, and so twice the central one.
  const bool is_one_sided = physics.limiter == Limiter::None &&
                            (physics.has_data(conditions[0]) || physics.has_data(conditions[1]));
  for (double& slope : slopes) slope *= is_one_sided ? 4 : 2;
  return slopes;
}

/// With no slope, the cell beside an inlet or outlet would miss half the force of a sloping bed.
/// A scalar has no bed, and a slope that no neighbor bounds would take it out of its range.
template <ConservationLaw Eq>
bool needs_one_sided_slopes(const Physics<Eq>& physics, Boundary condition) {
  return HasMomentum<Eq> && physics.has_data(condition) && physics.limiter != Limiter::None;
}

/// The cell's one difference, limited by the slope of the next cell in; nothing if that is unsafe.
template <ConservationLaw Eq>
std::optional<Primitive<Eq>> one_sided_slopes(const Eq& equation, Side side,
                                              const Primitive<Eq>& center,
                                              const Primitive<Eq>& next,
                                              const Primitive<Eq>& next_slopes) {
  if (is_dry(equation, center) || is_dry(equation, next)) return std::nullopt;
  const double outward = is_lower(side) ? -1 : 1;
  Primitive<Eq> slopes{};
  for (int k = 0; k < Eq::kPrimitive; ++k) {
    slopes[k] = 2 * half_slope(outward * (center[k] - next[k]), next_slopes[k], Limiter::Minmod);
  }
  Conserved<Eq> beyond{};  // a whole cell further out, so that the face keeps half of a depth
  for (int k = 0; k < Eq::kConserved; ++k) beyond[k] = center[k] + outward * slopes[k];
  if (!equation.admissible(equation.conserved(beyond))) return std::nullopt;
  return slopes;
}

}  // namespace umsrd
