#pragma once

#include "equations/setup.hpp"

namespace umsrd {

/// What equations for one field, u, have in common.
struct ScalarEquation {
  static constexpr int kConserved = 1;
  static constexpr int kPrimitive = 1;
  static constexpr bool kHasMomentum = false;

  explicit ScalarEquation(EquationSetup& setup) { setup.components = setup.fields = {"u"}; }

  static std::array<double, 1> conserved(const std::array<double, 1>& fields) { return fields; }

  template <class T>
  UMSRD_INLINE static std::array<T, 1> primitive(const std::array<T, 1>& state, T /*medium*/) {
    return state;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const std::array<T, 1>& state) {
    return lanes::abs(state[0]) < kInfinity;
  }
};

}  // namespace umsrd
