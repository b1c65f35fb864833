// The limited slopes of a full cell along one axis, where a side of the box may be beside it.
#pragma once

#include "scheme/band/band.hpp"
#include "scheme/physics.hpp"

namespace umsrd {

/// Per cell width. `near` holds the cells behind and ahead, or the cell itself where a side of the
/// box is there; `conditions` has that side's, or else Periodic.
template <ConservationLaw Eq>
UMSRD_INLINE Primitive<Eq> axial_slopes(const SampledPhysics<Eq>& physics, int axis,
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
  for (double& slope : slopes) slope *= 2;
  return slopes;
}

/// With no slope, the cell beside an inlet or outlet would miss half the force of a sloping bed.
/// A scalar has no bed, and a slope that no neighbor bounds would take it out of its range.
template <ConservationLaw Eq>
bool needs_one_sided_slopes(const SampledPhysics<Eq>& physics, Boundary condition) {
  return physics.has_data(condition) && (HasMomentum<Eq> || physics.limiter == Limiter::None);
}

/// Replaces `slopes` by the cell's one difference, limited by the slope of the next cell in, unless
/// that difference would make the state a whole cell further out inadmissible. So the face keeps
/// half of a depth, and a film takes no slope of velocity from the deep water that it drains into.
template <ConservationLaw Eq>
void take_one_sided_slopes(const SampledPhysics<Eq>& physics, Side side,
                           const Primitive<Eq>& center, const Primitive<Eq>& next,
                           const Primitive<Eq>& next_slopes, Primitive<Eq>& slopes) {
  const Eq& equation = physics.equation;
  Conserved<Eq> beyond{};
  for (int k = 0; k < Eq::kConserved; ++k) beyond[k] = center[k] + (center[k] - next[k]);
  if (!equation.admissible(equation.conserved(beyond))) return;
  for (int k = 0; k < Eq::kPrimitive; ++k) {
    slopes[k] = is_lower(side) ? next[k] - center[k] : center[k] - next[k];
    if (physics.limiter != Limiter::None) slopes[k] = lanes::minmod(slopes[k], next_slopes[k]);
    if constexpr (CanDry<Eq>) slopes[k] *= wetness(center[0], next[0], equation.film);
  }
}

}  // namespace umsrd
