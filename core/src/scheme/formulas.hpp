// The formulas that interior cells and the band share, on one double or on a pack.
#pragma once

#include <utility>

#include "equations/conservation_law.hpp"
#include "equations/water_bed.hpp"

namespace umsrd {

/// Exchanges the vector's components, between the grid's frame and that of a face across the y
/// axis.
template <class Eq, class Values>
UMSRD_INLINE Values exchanged(Values values) {
  if constexpr (HasMomentum<Eq> && Eq::kDimension == 2) std::swap(values[1], values[2]);
  return values;
}

/// Turns the vector among the values into the frame whose first axis is `normal`.
template <class Eq, class Values>
UMSRD_INLINE Values turned(Values values, [[maybe_unused]] Point normal) {
  if constexpr (HasMomentum<Eq> && Eq::kDimension == 2) {
    const Point vector{values[1], values[2]};
    values[1] = dot(normal, vector);
    values[2] = cross(normal, vector);
  } else if constexpr (HasMomentum<Eq>) {
    values[1] *= normal.x;
  }
  return values;
}

/// The flux across a face in its own frame. The normal momentum differs between the two sides by
/// their balancing pressures.
template <class Eq, class T>
struct FaceFlux {
  Conserved<Eq, T> common;
  T inner_momentum{};
  T outer_momentum{};
};

template <class Eq, class T>
UMSRD_INLINE FaceFlux<Eq, T> balanced(const Eq& equation, const Conserved<Eq, T>& common,
                                      const Primitive<Eq, T>& inner_center,
                                      const Primitive<Eq, T>& inner, const Primitive<Eq, T>& outer,
                                      const Primitive<Eq, T>& outer_center) {
  FaceFlux<Eq, T> flux{common};
  if constexpr (HasMomentum<Eq>) {
    flux.inner_momentum = common[1] - equation.balancing_pressure(inner_center, inner, outer);
    flux.outer_momentum = common[1] - equation.balancing_pressure(outer_center, outer, inner);
  }
  return flux;
}

/// Where the bed has a step that matters. Elsewhere it gives what face_flux() does.
template <CanDry Eq, class T>
UMSRD_INLINE FaceFlux<Eq, T> flux_at_step(const Eq& equation, const Primitive<Eq, T>& inner_center,
                                          Primitive<Eq, T> inner, Primitive<Eq, T> outer,
                                          const Primitive<Eq, T>& outer_center, FaceData<T> face) {
  lower_false_sill(inner_center, inner, outer, outer_center);
  const std::array<T, 2> carried = equation.following_bed(inner, outer, face.normal.y == 0 ? 0 : 1);
  FaceFlux<Eq, T> flux = balanced(equation, equation.flux(inner, outer, face, &carried),
                                  inner_center, inner, outer, outer_center);
  const T gain = gain_in_fall(inner, outer, flux.common[0], equation.gravity);
  flux.outer_momentum += flux.common[0] > 0 ? gain : T{};
  flux.inner_momentum += flux.common[0] > 0 ? T{} : gain;
  return flux;
}

/// `inner` and `outer` are reconstructed at the face, and in its frame.
template <class Eq, class T>
UMSRD_INLINE FaceFlux<Eq, T> face_flux(const Eq& equation, const Primitive<Eq, T>& inner_center,
                                       const Primitive<Eq, T>& inner, const Primitive<Eq, T>& outer,
                                       const Primitive<Eq, T>& outer_center, FaceData<T> face) {
  if constexpr (CanDry<Eq>) {
    if ((equation.has_uneven_bed && has_notable_step(inner, outer)) ||
        (equation.has_rivers && lanes::any_positive(equation.step_beyond_slight(inner, outer))))
      return flux_at_step(equation, inner_center, inner, outer, outer_center, face);
  }
  return balanced(equation, equation.flux(inner, outer, face), inner_center, inner, outer,
                  outer_center);
}

/// Running FlowScales, lane by lane.
template <class T>
struct LaneScales {
  T rate{};
  T magnitude{};

  template <class Eq>
  UMSRD_INLINE void include(const Eq& equation, const Conserved<Eq, T>& state,
                            [[maybe_unused]] Point inverse_spacing,
                            [[maybe_unused]] bool needs_rate = true) {
    const T size =
        equation.admissible(state) ? lanes::abs(state[0]) : lanes::broadcast<T>(kInfinity);
    magnitude = lanes::max(size, magnitude);
    if constexpr (HasWaveRate<Eq>) {
      if (needs_rate) rate = lanes::max(equation.rate(state, inverse_spacing), rate);
    }
  }
};

}  // namespace umsrd
