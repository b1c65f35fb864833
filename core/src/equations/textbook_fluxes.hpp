// The fluxes that a problem may choose in place of its equation's own. They are written to be read,
// and take one face at a time. The symbols are those of Toro's "Riemann Solvers".
#pragma once

#include <array>

#include "numerics/pack.hpp"
#include "umsrd/options.hpp"

namespace umsrd {

/// From rho, u, v and p on each side, where u is along the normal. It is NaN if a side is not
/// physical.
std::array<double, 4> gas_flux(NumericalFlux choice, const std::array<double, 4>& left,
                               const std::array<double, 4>& right, double gamma);

/// From h, u and v on each side.
std::array<double, 3> water_flux(NumericalFlux choice, const std::array<double, 3>& left,
                                 const std::array<double, 3>& right, double gravity);

/// Of u^2 / 2.
double burgers_flux(NumericalFlux choice, double u_L, double u_R);

/// Applies a function of two states to each lane of two packs of them.
template <class T, std::size_t Count, class Function>
UMSRD_INLINE std::array<T, Count> lane_by_lane(const std::array<T, Count>& left,
                                               const std::array<T, Count>& right,
                                               const Function& function) {
  constexpr int kWidth = lanes::kWidth<T>;
  double results[Count][kWidth];
  for (int i = 0; i < kWidth; ++i) {
    std::array<double, Count> W_L;
    std::array<double, Count> W_R;
    for (std::size_t k = 0; k < Count; ++k) {
      W_L[k] = lanes::lane(left[k], i);
      W_R[k] = lanes::lane(right[k], i);
    }
    const std::array<double, Count> result = function(W_L, W_R);
    for (std::size_t k = 0; k < Count; ++k) results[k][i] = result[k];
  }
  std::array<T, Count> packs;
  for (std::size_t k = 0; k < Count; ++k) packs[k] = lanes::load<T>(results[k]);
  return packs;
}

}  // namespace umsrd
