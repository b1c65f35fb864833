#pragma once

#include "equations/conservation_law.hpp"

namespace umsrd {

/// What equations for one field, u, have in common.
struct ScalarEquation {
  static constexpr int kConserved = 1;
  static constexpr int kPrimitive = 1;

  NumericalFlux chosen_flux;

  explicit ScalarEquation(EquationSetup& setup)
      : chosen_flux(setup.flux_among({NumericalFlux::Godunov, NumericalFlux::Roe,
                                      NumericalFlux::Hll, NumericalFlux::Rusanov})) {
    setup.components = setup.fields = {"u"};
  }

  template <class T>
  UMSRD_INLINE static std::array<T, 1> conserved(const std::array<T, 1>& fields) {
    return fields;
  }

  template <class T>
  UMSRD_INLINE static std::array<T, 1> primitive(const std::array<T, 1>& state, T /*cell_value*/) {
    return state;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const std::array<T, 1>& state) {
    return lanes::abs(state[0]) < kInfinity;
  }

  template <class W>
  static W boundary_state(Boundary condition, const W& inner, const W& data) {
    return condition == Boundary::Wall || condition == Boundary::Outflow ? inner : data;
  }
};

}  // namespace umsrd
