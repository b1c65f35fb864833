// The methods that advance the solution in time, each as a list of forward Euler stages.
#pragma once

#include <array>
#include <span>

#include "problem/queries.hpp"

namespace umsrd {

/// A stage starts from the result of the one before, or from U^n.
struct IntegratorStage {
  /// Its data are those of this share of the step. At a half, its values are predicted there too.
  double moment = 0;
  bool takes_mean = false;  ///< Whether its result is then averaged with U^n.
  double weight = 1;        ///< The share of its fluxes in the whole step.
};

using Stages = std::span<const IntegratorStage>;

inline constexpr std::array kForwardEuler{IntegratorStage{}};

/// Heun's method, which preserves strong stability.
inline constexpr std::array kRungeKutta2{
    IntegratorStage{.weight = 0.5},
    IntegratorStage{.moment = 1, .takes_mean = true, .weight = 0.5}};

inline constexpr std::array kHancock{IntegratorStage{.moment = 0.5}};

inline Stages stages_of(const Scheme& scheme) {
  if (scheme.order == 1) return kForwardEuler;
  return is_predicted(scheme) ? Stages(kHancock) : Stages(kRungeKutta2);
}

}  // namespace umsrd
