// Burgers' equation, u_t + (u^2/2)_x + (u^2/2)_y = 0, with Godunov's flux.
#pragma once

#include "equations/scalar.hpp"
#include "equations/textbook_fluxes.hpp"

namespace umsrd {

template <int Dimension>
struct Burgers : ScalarEquation {
  static constexpr auto kName = "burgers";
  static constexpr int kDimension = Dimension;
  static constexpr bool kHasCheapFlux = true;

  using ScalarEquation::ScalarEquation;

  /// Each side contributes only if its wave moves toward the face, and the stronger one wins.
  template <class T>
  UMSRD_INLINE std::array<T, 1> flux(const std::array<T, 1>& left, const std::array<T, 1>& right,
                                     FaceData<T> face) const {
    const double a = face.normal.x + face.normal.y;  // the flux is (1, 1) u^2 / 2
    const T behind = a > 0 ? left[0] : right[0];
    const T ahead = a > 0 ? right[0] : left[0];
    if (chosen_flux != NumericalFlux::Default) [[unlikely]] {
      return lane_by_lane(std::array{behind}, std::array{ahead}, [&](auto u_L, auto u_R) {
        return std::array{a * burgers_flux(chosen_flux, u_L[0], u_R[0])};
      });
    }
    const T size = lanes::max(lanes::max(behind, -ahead), T{});
    return {0.5 * a * size * size};
  }

  template <class W, class T>
  UMSRD_INLINE static W change_in(const HalfStep& step, const W& w, const std::array<W, 2>& half,
                                  const Drift<T>& /*drift*/) {
    return {-w[0] * (step.ratio.x * half[0][0] + step.ratio.y * half[1][0])};
  }

  template <class T>
  UMSRD_INLINE static T rate(const std::array<T, 1>& state, Point inverse_spacing) {
    return lanes::abs(state[0]) * (inverse_spacing.x + (Dimension == 2 ? inverse_spacing.y : 0));
  }
};

}  // namespace umsrd
