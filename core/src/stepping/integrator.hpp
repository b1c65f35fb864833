// The methods that advance the solution in time, each as a list of forward Euler stages.
#pragma once

#include <array>
#include <span>

#include "problem/queries.hpp"

namespace umsrd {

/// A stage starts from the result of the one before, or from U^n.
struct IntegratorStage {
  bool is_at_end = false;  ///< Whether its data are those at the end of the step, or at its start.
  bool is_predicted = false;  ///< Whether its values and its data are those of the middle instead.
  bool takes_mean = false;    ///< Whether its result is then averaged with U^n.
  double weight = 1;          ///< The share of its fluxes in the whole step.
};

using Stages = std::span<const IntegratorStage>;

inline constexpr std::array kForwardEuler{IntegratorStage{}};

/// Heun's method, which preserves strong stability.
inline constexpr std::array kRungeKutta2{
    IntegratorStage{.weight = 0.5},
    IntegratorStage{.is_at_end = true, .takes_mean = true, .weight = 0.5}};

inline constexpr std::array kHancock{IntegratorStage{.is_predicted = true}};

inline Stages stages_of(const Scheme& scheme) {
  if (scheme.order == 1) return kForwardEuler;
  return is_predicted(scheme) ? Stages(kHancock) : Stages(kRungeKutta2);
}

}  // namespace umsrd
