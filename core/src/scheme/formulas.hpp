// The formulas that interior cells and the band share, on one double or on a pack.
#pragma once

#include <utility>

#include "equations/conservation_law.hpp"
#include "equations/water_bed.hpp"

namespace umsrd {

/// Half the limited slope of a cell, from the differences to its two neighbors along an axis.
template <class T>
UMSRD_INLINE T half_slope(T behind, T ahead, Limiter limiter) {
  const T central = 0.25 * (behind + ahead);
  if (limiter == Limiter::None) return central;
  // The one-sided difference nearer to 0 bounds the slope; at an extremum both bounds are 0.
  const T highest = lanes::max(lanes::min(behind, ahead), T{});
  const T lowest = lanes::min(lanes::max(behind, ahead), T{});
  if (limiter == Limiter::Minmod) return 0.5 * (highest + lowest);
  return lanes::max(lanes::min(central, highest), lowest);
}

/// The share of its slopes that keeps half of a cell's depth on a face, where they would take
/// `fall` from it. Water that cannot leave its cell would feel a slope and speed up without end.
template <class T>
UMSRD_INLINE T kept_at_front(T depth, T fall) {
  if (!lanes::any_positive(2 * fall - depth)) return lanes::broadcast<T>(1);
  return 2 * fall > depth ? depth / (2 * fall) : lanes::broadcast<T>(1);
}

/// The share of its slopes that a cell keeps beside dry land. It grows from 0 until the shallowest
/// water of its stencil has a thousandth of the cell's depth. A switch at the depth of a film would
/// let films that hover there keep a river from settling.
template <class T>
UMSRD_INLINE T wetness(T depth, T shallowest, double film) {
  const T spare = lanes::min(shallowest, depth) - film;
  const T enough = 1e-3 * depth;
  if (!lanes::any_positive(enough + film - spare)) return lanes::broadcast<T>(1);
  return spare > 0 ? lanes::min(spare / enough, lanes::broadcast<T>(1)) : T{};
}

/// Half the limited slopes of a full cell between its two neighbors along an axis.
template <class Eq, class T, std::size_t Count>
UMSRD_INLINE std::array<T, Count> limited_half_slopes([[maybe_unused]] const Eq& equation,
                                                      const std::array<T, Count>& behind,
                                                      const std::array<T, Count>& center,
                                                      const std::array<T, Count>& ahead,
                                                      [[maybe_unused]] int axis, Limiter limiter) {
  std::array<T, Count> slopes{};
  for (std::size_t k = 0; k < Count; ++k) {
    slopes[k] = half_slope(center[k] - behind[k], ahead[k] - center[k], limiter);
  }
  if constexpr (CanDry<Eq>) {
    T kept = lanes::broadcast<T>(1);
    if (limiter == Limiter::MonotonizedCentral) {
      kept = equation.smoothness(behind, ahead, axis);
      if (equation.has_uneven_bed)
        kept = lanes::min(kept, kept_at_front(center[0], lanes::abs(slopes[0])));
    }
    const T wet = wetness(center[0], lanes::min(behind[0], ahead[0]), equation.film);
    for (T& slope : slopes) slope = wet > 0 ? wet * (kept * slope) : T{};
  }
  return slopes;
}

/// What the scheme's order keeps of a cell's limited slopes, over this share of its width.
template <class Eq, class Values>
UMSRD_INLINE Values at_order([[maybe_unused]] const Eq& equation,
                             [[maybe_unused]] const Values& center, const Values& slopes,
                             [[maybe_unused]] int axis, [[maybe_unused]] double share) {
  if constexpr (TiltsAtFirstOrder<Eq>) {
    if (equation.is_tilted) [[unlikely]]
      return equation.friction.tilt(center, slopes, axis, share);
  }
  return slopes;
}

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

/// `inner` and `outer` are reconstructed at the face, and in its frame.
template <class Eq, class T>
UMSRD_INLINE FaceFlux<Eq, T> face_flux(const Eq& equation, const Primitive<Eq, T>& inner_center,
                                       Primitive<Eq, T> inner, Primitive<Eq, T> outer,
                                       const Primitive<Eq, T>& outer_center, FaceData<T> face) {
  [[maybe_unused]] bool has_step = false;
  if constexpr (CanDry<Eq>) {
    has_step = equation.has_uneven_bed && has_notable_step(inner, outer);
    if (has_step) [[unlikely]]
      lower_false_sill(inner_center, inner, outer, outer_center);
  }
  FaceFlux<Eq, T> flux{equation.flux(inner, outer, face)};
  if constexpr (HasMomentum<Eq>) {
    flux.inner_momentum = flux.common[1] - equation.balancing_pressure(inner_center, inner, outer);
    flux.outer_momentum = flux.common[1] - equation.balancing_pressure(outer_center, outer, inner);
  }
  if constexpr (CanDry<Eq>) {
    if (!has_step) [[likely]]
      return flux;
    const T gain = gain_in_fall(inner, outer, flux.common[0], equation.gravity);
    flux.outer_momentum += flux.common[0] > 0 ? gain : T{};
    flux.inner_momentum += flux.common[0] > 0 ? T{} : gain;
  }
  return flux;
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
