// The Euler equations of an ideal gas, p = (gamma - 1) (E - rho |u|^2 / 2).
//
// The flux is HLLC (Toro, Spruce and Speares 1994) with the shear wave averaged as in HLL (HLLCM;
// Shen, Yan and Yuan 2016). It holds a stationary contact exactly, and its shear viscosity
// suppresses the carbuncle.
#pragma once

#include "equations/setup.hpp"

namespace umsrd {

template <int Dimension>
struct Euler {
  static constexpr auto kName = "euler";
  static constexpr int kDimension = Dimension;
  static constexpr int kConserved = Dimension + 2;  ///< rho, rho u, E
  static constexpr int kPrimitive = Dimension + 2;  ///< rho, u, p
  static constexpr bool kHasMomentum = true;
  template <class T>
  using V = std::array<T, kConserved>;

  double gamma;
  double energy_per_pressure = 1 / (gamma - 1);

  explicit Euler(EquationSetup& setup) : gamma(setup.constant_above("gamma", 1, 1.4)) {
    setup.components = setup.with_vector("rho", "rho_", "energy");
    setup.fields = setup.with_vector("rho", "", "p");
    setup.positive_fields = {"rho", "p"};
    setup.optional_fields = {"u", "v"};
  }

  template <class T>
  UMSRD_INLINE static T squared_length(const V<T>& values) {
    if constexpr (Dimension == 1) return values[1] * values[1];
    return values[1] * values[1] + values[2] * values[2];
  }

  template <class T>
  UMSRD_INLINE T energy(const V<T>& w) const {
    return energy_per_pressure * w.back() + 0.5 * w[0] * squared_length(w);
  }

  [[nodiscard]] V<double> conserved(V<double> fields) const {
    fields.back() = energy(fields);
    for (int k = 1; k <= Dimension; ++k) fields[k] *= fields[0];
    return fields;
  }

  template <class T>
  UMSRD_INLINE V<T> primitive(const V<T>& state, T /*medium*/) const {
    V<T> w{state[0]};
    const T inverse_density = 1 / state[0];
    for (int k = 1; k <= Dimension; ++k) w[k] = state[k] * inverse_density;
    w.back() = (gamma - 1) * (state.back() - 0.5 * inverse_density * squared_length(state));
    return w;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const V<T>& state) {
    const T heat = 2 * state[0] * state.back() - squared_length(state);  // 2 rho p / (gamma - 1)
    return (heat < kInfinity ? lanes::min(state[0], heat) : T{}) > 0;
  }

  template <class T>
  UMSRD_INLINE T rate(const V<T>& state, Point inverse_spacing) const {
    const V<T> w = primitive(state, T{});
    const T sound = lanes::sqrt(gamma * w.back() * (1 / state[0]));
    return rate_of_waves<Dimension>(w, sound, inverse_spacing);
  }

  template <class T>
  UMSRD_INLINE V<T> flux(const V<T>& left, const V<T>& right, T /*velocity*/) const {
    // The outer waves use the larger speed of sound, which takes a single square root.
    const auto left_is_hotter = left.back() * right[0] > right.back() * left[0];
    const T sound = lanes::sqrt(gamma * (left_is_hotter ? left.back() : right.back()) /
                                (left_is_hotter ? left[0] : right[0]));
    const T slow = lanes::min(left[1], right[1]) - sound;
    const T fast = lanes::max(left[1], right[1]) + sound;
    // The mass fluxes into the fan. The contact's speed is push / inflow.
    const T into_left = left[0] * (left[1] - slow);
    const T into_right = right[0] * (fast - right[1]);
    const T inflow = into_left + into_right;
    const T push = (left.back() - right.back()) + (into_left * left[1] + into_right * right[1]);

    // The face lies in the star state on the contact's upwind side, or ahead of the whole fan.
    const auto from_left = push >= 0;
    V<T> w{};
    for (int k = 0; k < kPrimitive; ++k) w[k] = from_left ? left[k] : right[k];
    const T wave = from_left ? slow : fast;
    const auto is_in_fan = (from_left ? -slow : fast) > 0;
    // One division gives both 1 / inflow and 1 / (wave - speed).
    const T scaled_speed = is_in_fan ? push : w[1] * inflow;
    const T scaled_gap = wave * inflow - scaled_speed;
    const T inverse_product = 1 / (inflow * scaled_gap);
    const T inverse_inflow = scaled_gap * inverse_product;
    const T inverse_gap = inflow * inflow * inverse_product;
    const T speed = scaled_speed * inverse_inflow;
    const T intake = from_left ? -into_left : into_right;  // rho (wave - u)
    const T pressure = w.back() + intake * (speed - w[1]);
    const T density = intake * inverse_gap;
    const T total =
        (energy(w) * (wave - w[1]) + (pressure * speed - w.back() * w[1])) * inverse_gap;

    V<T> flux{density * speed, density * speed * speed + pressure};
    flux.back() = speed * (total + pressure);
    if constexpr (Dimension == 2) {
      // Across the fan, the tangential velocity and its square are averaged by mass.
      const T share = (from_left ? into_right : -into_left) * inverse_inflow;
      const T shear = (is_in_fan ? wave * density : T{}) * share * (right[2] - left[2]);
      flux[2] = flux[0] * w[2] + shear;
      flux.back() += 0.5 * shear * (right[2] + left[2]);
    }
    return flux;
  }

  template <class T>
  UMSRD_INLINE static T balancing_pressure(const V<T>& center, const V<T>& /*face*/,
                                           const V<T>& /*other*/) {
    return center.back();
  }
};

}  // namespace umsrd
