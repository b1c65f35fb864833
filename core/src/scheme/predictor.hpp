// The predictor of MUSCL-Hancock (van Leer 1984): a cell's values move on by half a step, by its
// own slopes. On one double or on a pack.
#pragma once

#include "scheme/axial_slopes.hpp"

namespace umsrd {

/// The values at a cell's center after half a step. `half` holds the slopes over half a cell, and
/// fall(k) is the most that they take from variable k on any face. Where that would leave a face
/// under a tenth of a density, pressure or depth, the slopes and their change shrink together.
template <class Eq, class T, class Fall>
UMSRD_INLINE Primitive<Eq, T> predicted(const Eq& equation, Primitive<Eq, T> center,
                                        Slopes<Eq, T>& half, const HalfStep& step,
                                        const Drift<T>& drift, [[maybe_unused]] const Fall& fall) {
  Primitive<Eq, T> change = equation.change_in(step, center, half, drift);
  if constexpr (HasMomentum<Eq>) {
    const auto excess = [&](int k) { return fall(k) - change[k] - kMostFall * center[k]; };
    constexpr int kLast = Eq::kLastPositive;
    if (lanes::any_positive(lanes::max(excess(0), excess(kLast)))) [[unlikely]] {
      T kept = lanes::broadcast<T>(1);
      for (const int k : {0, kLast})
        kept =
            excess(k) > 0 ? lanes::min(kept, kMostFall * center[k] / (fall(k) - change[k])) : kept;
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        change[k] *= kept;
        for (int axis = 0; axis < Eq::kDimension; ++axis) half[axis][k] *= kept;
      }
    }
  }
  if constexpr (CanDry<Eq>) {
    if (equation.friction.n > 0) equation.friction.slow_change(center, change, step.time);
  }
  for (int k = 0; k < Eq::kPrimitive; ++k) center[k] += change[k];
  return center;
}

/// For a full cell.
template <class Eq, class T>
UMSRD_INLINE Primitive<Eq, T> predicted(const Eq& equation, const Primitive<Eq, T>& center,
                                        Slopes<Eq, T>& half, const HalfStep& step,
                                        const Drift<T>& drift) {
  return predicted(equation, center, half, step, drift, [&](int k) __attribute__((always_inline)) {
    return lanes::max(lanes::abs(half[0][k]), lanes::abs(half[1][k]));
  });
}

/// The change along one axis, or in a cut cell, can take a face beyond what its limiter allowed. So
/// the faces of a scalar are kept within the range of the values around them.
template <class Eq>
inline constexpr bool kHasRange = Eq::kPrimitive == 1;

template <class T>
struct Range {
  T low;
  T high;

  UMSRD_INLINE void include(T value) {
    low = lanes::min(low, value);
    high = lanes::max(high, value);
  }

  /// It moves as a uniform value would, which a velocity that diverges thins out.
  template <class Eq>
  UMSRD_INLINE void advance(const Eq& equation, const HalfStep& step, const Drift<T>& drift) {
    low += equation.change_in(step, std::array{low}, Slopes<Eq, T>{}, drift)[0];
    high += equation.change_in(step, std::array{high}, Slopes<Eq, T>{}, drift)[0];
  }

  [[nodiscard]] UMSRD_INLINE T clamp(T value) const {
    return lanes::min(lanes::max(value, low), high);
  }
};

}  // namespace umsrd
