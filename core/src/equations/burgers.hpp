// Burgers' equation, u_t + (u^2/2)_x + (u^2/2)_y = 0, with Godunov's flux.
#pragma once

#include "equations/scalar.hpp"

namespace umsrd {

template <int Dimension>
struct Burgers : ScalarEquation {
  static constexpr auto kName = "burgers";
  static constexpr int kDimension = Dimension;
  static constexpr bool kHasCheapFlux = true;

  using ScalarEquation::ScalarEquation;

  /// Each side contributes only if its wave moves toward the face, and the stronger one wins.
  template <class T>
  UMSRD_INLINE static std::array<T, 1> flux(const std::array<T, 1>& left,
                                            const std::array<T, 1>& right, FaceData<T> face) {
    const double a = face.normal.x + face.normal.y;  // the flux is (1, 1) u^2 / 2
    const T behind = a > 0 ? left[0] : right[0];
    const T ahead = a > 0 ? right[0] : left[0];
    const T size = lanes::max(lanes::max(behind, -ahead), T{});
    return {0.5 * a * size * size};
  }

  template <class T>
  UMSRD_INLINE static T rate(const std::array<T, 1>& state, Point inverse_spacing) {
    return lanes::abs(state[0]) * (inverse_spacing.x + (Dimension == 2 ? inverse_spacing.y : 0));
  }
};

}  // namespace umsrd
