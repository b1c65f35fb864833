// The limited slopes of a full cell along one axis, on one double or on a pack.
#pragma once

#include "equations/conservation_law.hpp"
#include "equations/water_bed.hpp"
#include "mesh/mesh.hpp"

namespace umsrd {

/// Half the limited slope of a cell, from the differences to its two neighbors along an axis.
template <class T>
UMSRD_INLINE T half_slope(T behind, T ahead, Limiter limiter) {
  const T central = 0.25 * (behind + ahead);
  if (limiter == Limiter::None) return central;
  // The one-sided difference nearer to 0 bounds the slope; at an extremum both bounds are 0.
  const T highest = lanes::max(lanes::min(behind, ahead), T{});
  const T lowest = lanes::min(lanes::max(behind, ahead), T{});
  const T lesser = highest + lowest;
  const T greater = lanes::abs(behind) > lanes::abs(ahead) ? behind : ahead;
  if (limiter == Limiter::Minmod) return 0.5 * lesser;
  // The harmonic mean of the two.
  if (limiter == Limiter::VanLeer) return lesser != 0 ? lesser * (greater / (behind + ahead)) : T{};
  const T wanted = limiter == Limiter::Superbee ? 0.5 * greater : central;
  return lanes::max(lanes::min(wanted, highest), lowest);
}

/// The share of a density or pressure that slopes may take from a face.
inline constexpr double kMostFall = 0.9;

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

/// The share of a slope that lets the velocity fall across a cell by at most the speed of its
/// waves. With more, the face that a bore should leave by stays supercritical, and water piles up.
template <class T>
UMSRD_INLINE T kept_at_bore(T depth, T fall, double gravity) {
  const T excess = fall * lanes::abs(fall) - gravity * depth;
  if (!lanes::any_positive(excess)) return lanes::broadcast<T>(1);
  return excess > 0 ? lanes::sqrt(gravity * depth) / fall : lanes::broadcast<T>(1);
}

/// Applies the rules for beds, bores, jumps and shores to half the limited slopes of water.
template <CanDry Eq, class W>
UMSRD_INLINE void mend_water_slopes(const Eq& equation, const W& behind, const W& center,
                                    const W& ahead, int axis, Limiter limiter, W& slopes) {
  using T = typename W::value_type;
  if (equation.has_rivers)
    rest_on_bed(slopes, half_slope(bed_drop(center, behind), bed_drop(ahead, center), limiter));
  // A shortcut for smooth water. It stops short of each rule below, so that it changes no bit.
  const T shallowest = lanes::min(lanes::min(behind[0], ahead[0]), center[0]);
  const T deepest = lanes::max(lanes::max(behind[0], ahead[0]), center[0]);
  const T fall = -2 * slopes[1 + axis];
  if (!lanes::any_positive(lanes::max(deepest + 2 * equation.film - 1.09 * shallowest,
                                      fall * fall - equation.gravity * center[0]))) [[likely]]
    return;
  if (limiter != Limiter::None) slopes[1 + axis] *= kept_at_bore(center[0], fall, equation.gravity);
  T kept = lanes::broadcast<T>(1);
  if (is_compressive(limiter)) kept = equation.smoothness(behind, ahead, axis);
  if (equation.has_uneven_bed)
    kept = lanes::min(kept, kept_at_front(center[0], lanes::abs(slopes[0])));
  const T wet = wetness(center[0], shallowest, equation.film);
  for (T& slope : slopes) slope = wet > 0 ? wet * (kept * slope) : T{};
}

/// Limits the strength of each wave, in place of each variable. The last primitive is the pressure
/// or the surface. Taken apart from the velocity, superbee would make sound grow without end.
template <HasMomentum Eq, class W>
UMSRD_INLINE void limit_waves(const Eq& equation, const W& behind, const W& center, const W& ahead,
                              int axis, Limiter limiter, W& slopes) {
  using T = typename W::value_type;
  constexpr int kLast = Eq::kPrimitive - 1;
  const auto limited = [&](int a, T factor, int b) __attribute__((always_inline)) {
    return half_slope((center[a] - behind[a]) + factor * (center[b] - behind[b]),
                      (ahead[a] - center[a]) + factor * (ahead[b] - center[b]), limiter);
  };
  const Acoustics<T> sound = equation.acoustics(center);
  const T forward = limited(kLast, sound.impedance, 1 + axis);
  const T backward = limited(kLast, -sound.impedance, 1 + axis);
  W waves = slopes;
  waves[kLast] = 0.5 * (forward + backward);
  waves[1 + axis] = 0.5 * (forward - backward) / sound.impedance;
  waves[0] = limited(0, -sound.compressibility, kLast) + sound.compressibility * waves[kLast];
  // Across a strong wave, those of this one cell are a poor guide.
  const auto spread = [&](int k) __attribute__((always_inline)) {
    return lanes::max(lanes::abs(ahead[k] - center[k]), lanes::abs(center[k] - behind[k])) -
           0.5 * center[k];
  };
  const T excess = lanes::max(spread(0), spread(Eq::kLastPositive));
  for (int k = 0; k <= kLast; ++k) slopes[k] = excess < 0 ? waves[k] : slopes[k];
}

/// Half the limited slopes of a full cell between its two neighbors along an axis.
template <class Eq, class W>
UMSRD_INLINE W limited_half_slopes([[maybe_unused]] const Eq& equation, const W& behind,
                                   const W& center, const W& ahead, [[maybe_unused]] int axis,
                                   Limiter limiter) {
  W slopes{};
  for (int k = 0; k < Eq::kPrimitive; ++k) {
    slopes[k] = half_slope(center[k] - behind[k], ahead[k] - center[k], limiter);
  }
  if constexpr (HasMomentum<Eq>) {
    if (limiter == Limiter::Superbee)
      limit_waves(equation, behind, center, ahead, axis, limiter, slopes);
  }
  if constexpr (CanDry<Eq>)
    mend_water_slopes(equation, behind, center, ahead, axis, limiter, slopes);
  if constexpr (HasMomentum<Eq> && !CanDry<Eq>) {
    // The edge of gas that runs into a vacuum is a front too.
    const auto fall = lanes::abs(slopes[0]);
    const auto most = kMostFall * center[0];
    if (lanes::any_positive(fall - most)) [[unlikely]] {
      for (auto& slope : slopes) slope = fall > most ? most / fall * slope : slope;
    }
  }
  return slopes;
}

/// How the cell beside a side of the box takes its slope toward that side.
enum class SideSlope {
  Copied,    ///< As if the cell beyond were like itself.
  Mirrored,  ///< Beyond a wall is the cell's mirror image.
  OneSided,  ///< With no slope, the cell beside an inlet would miss half the force of a bed.
};

/// What stands for the cell beyond a side.
template <class Eq, class W>
UMSRD_INLINE W beyond_side([[maybe_unused]] SideSlope rule, W center, [[maybe_unused]] int axis) {
  if constexpr (HasMomentum<Eq>) {
    if (rule == SideSlope::Mirrored) center[1 + axis] = -center[1 + axis];
  }
  return center;
}

/// Replaces `half` by half the cell's one difference, limited by that of the next cell in, unless
/// the difference would make the state a whole cell further out inadmissible. So the face keeps
/// half of a depth, and a film takes no slope of velocity from the deep water that it drains into.
template <class Eq, class W>
UMSRD_INLINE void take_one_sided_slopes(const Eq& equation, Side side, const W& center,
                                        const W& next, const W& next_half, Limiter limiter,
                                        W& half) {
  using T = typename W::value_type;
  Conserved<Eq, T> beyond{};
  for (int k = 0; k < Eq::kConserved; ++k) beyond[k] = center[k] + (center[k] - next[k]);
  const auto is_admissible = equation.admissible(equation.conserved(beyond));
  W own{};
  W slopes{};
  for (int k = 0; k < Eq::kPrimitive; ++k) {
    own[k] = 0.5 * (is_lower(side) ? next[k] - center[k] : center[k] - next[k]);
    slopes[k] = limiter == Limiter::None ? own[k] : lanes::minmod(own[k], next_half[k]);
  }
  if constexpr (CanDry<Eq>) {
    if (equation.has_rivers && limiter != Limiter::None)
      rest_on_bed(slopes, lanes::minmod(surface(own) - own[0], surface(next_half) - next_half[0]));
    for (T& slope : slopes) slope *= wetness(center[0], next[0], equation.film);
  }
  for (int k = 0; k < Eq::kPrimitive; ++k) half[k] = is_admissible ? slopes[k] : half[k];
}

/// Of the outermost of three cells in a line from a side.
template <class Eq, class W>
UMSRD_INLINE W half_slopes_at_side(const Eq& equation, Side side, SideSlope rule,
                                   const std::array<W, 3>& inward, Limiter limiter) {
  const auto& [center, next, last] = inward;
  const int axis = axis_of(side);
  const auto between = [&](const W& outer, const W& middle, const W& inner) {
    return limited_half_slopes(equation, is_lower(side) ? outer : inner, middle,
                               is_lower(side) ? inner : outer, axis, limiter);
  };
  W half = between(beyond_side<Eq>(rule, center, axis), center, next);
  if (rule == SideSlope::OneSided)
    take_one_sided_slopes(equation, side, center, next, between(center, next, last), limiter, half);
  return half;
}

template <class Eq>
UMSRD_INLINE bool is_tilted([[maybe_unused]] const Eq& equation) {
  if constexpr (TiltsAtFirstOrder<Eq>) return equation.is_tilted;
  return false;
}

/// What the scheme's order keeps of a cell's limited slopes, over this share of its width.
template <class Eq, class W>
UMSRD_INLINE std::array<W, 2> at_order([[maybe_unused]] const Eq& equation,
                                       [[maybe_unused]] const W& center,
                                       const std::array<W, 2>& slopes,
                                       [[maybe_unused]] double share) {
  if constexpr (TiltsAtFirstOrder<Eq>) {
    if (equation.is_tilted)
      return equation.friction.tilt(center, equation.friction.rate(center), slopes, share);
  }
  return slopes;
}

}  // namespace umsrd
