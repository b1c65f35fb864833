// The Euler equations of an ideal gas, p = (gamma - 1) (E - rho |u|^2 / 2).
//
// The default flux is HLLC (Toro, Spruce and Speares 1994) with the shear wave averaged as in HLL
// (HLLCM; Shen, Yan and Yuan 2016). It holds a stationary contact exactly, and its shear viscosity
// suppresses the carbuncle.
#pragma once

#include <algorithm>

#include "equations/conservation_law.hpp"
#include "equations/gas_boundaries.hpp"
#include "equations/textbook_fluxes.hpp"

namespace umsrd {

template <int Dimension>
struct Euler {
  static constexpr auto kName = "euler";
  static constexpr int kDimension = Dimension;
  static constexpr int kConserved = Dimension + 2;  ///< rho, rho u, E
  static constexpr int kPrimitive = Dimension + 2;  ///< rho, u, p
  static constexpr int kEnergy = Dimension + 1;     ///< Its place among the conserved variables.
  static constexpr int kPressure = Dimension + 1;   ///< Its place among the primitives.
  static constexpr int kLastPositive = kPressure;
  template <class T>
  using V = std::array<T, kConserved>;

  double gamma;
  double energy_per_pressure = 1 / (gamma - 1);
  /// The least share of a jump in velocity that the flux sees. Below 1 only with scheme.low_mach.
  double least_jump = 1;
  NumericalFlux chosen_flux = NumericalFlux::Default;

  explicit Euler(EquationSetup& setup) : gamma(setup.constant_above("gamma", 1, kDefaultGamma)) {
    const Scheme& scheme = setup.problem().scheme;
    if (scheme.low_mach) least_jump = needs_damping(scheme) ? std::min(scheme.cfl, 1.0) : 0;
    using enum NumericalFlux;
    chosen_flux = setup.flux_among({Hllc, Godunov, Roe, Hll, Rusanov});
    setup.components = setup.with_vector("rho", "rho_", "energy");
    setup.fields = setup.with_vector("rho", "", "p");
    setup.derived_fields = {"mach", "entropy"};
    setup.own_conditions = {Boundary::Pressure, Boundary::Total};
    setup.positive_fields = {"rho", "p"};
    setup.optional_fields = setup.with_vector("", "");
  }

  template <class T>
  UMSRD_INLINE static T squared_length(const V<T>& values) {
    if constexpr (Dimension == 1) return values[1] * values[1];
    return values[1] * values[1] + values[2] * values[2];
  }

  template <class T>
  UMSRD_INLINE T energy(const V<T>& w) const {
    return energy_per_pressure * w[kPressure] + 0.5 * w[0] * squared_length(w);
  }

  template <class T>
  UMSRD_INLINE V<T> conserved(V<T> fields) const {
    fields[kEnergy] = energy(fields);
    for (int k = 1; k <= Dimension; ++k) fields[k] *= fields[0];
    return fields;
  }

  template <class T>
  UMSRD_INLINE V<T> primitive(const V<T>& state, T /*cell_value*/) const {
    V<T> w{state[0]};
    const T inverse_density = 1 / state[0];
    for (int k = 1; k <= Dimension; ++k) w[k] = state[k] * inverse_density;
    w[kPressure] = (gamma - 1) * (state[kEnergy] - 0.5 * inverse_density * squared_length(state));
    return w;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const V<T>& state) {
    const T twice_rho_e =
        2 * state[0] * state[kEnergy] - squared_length(state);  // e = p / (gamma - 1)
    return (twice_rho_e < kInfinity ? lanes::min(state[0], twice_rho_e) : T{}) > 0;
  }

  template <class T>
  UMSRD_INLINE T rate(const V<T>& state, Point inverse_spacing) const {
    const V<T> w = primitive(state, T{});
    const T sound = lanes::sqrt(gamma * w[kPressure] * (1 / state[0]));
    return rate_of_waves<Dimension>(w, sound, inverse_spacing);
  }

  template <class T>
  UMSRD_INLINE V<T> change_in(const HalfStep& step, const V<T>& w, const std::array<V<T>, 2>& half,
                              const Drift<T>& /*drift*/) const {
    V<T> change = carried_change<Dimension>(step, w, half);
    const T swelling = expansion<Dimension>(step, half);
    const T inverse_density = 1 / w[0];
    change[0] -= w[0] * swelling;
    change[1] -= step.ratio.x * half[0][kPressure] * inverse_density;
    if constexpr (Dimension == 2) change[2] -= step.ratio.y * half[1][kPressure] * inverse_density;
    change[kPressure] -= gamma * w[kPressure] * swelling;
    return change;
  }

  template <class T>
  UMSRD_INLINE Acoustics<T> acoustics(const V<T>& w) const {
    const T squared_sound = gamma * w[kPressure] / w[0];
    return {w[0] * lanes::sqrt(squared_sound), 1 / squared_sound};
  }

  [[nodiscard]] double celerity(const V<double>& w) const {
    return std::sqrt(gamma * w[kPressure] / w[0]);
  }

  [[nodiscard]] double wave_strength(const V<double>& a, const V<double>& b) const {
    return std::abs(a[kPressure] - b[kPressure]) / (gamma * std::max(a[kPressure], b[kPressure]));
  }

  /// An upwind flux damps a jump in velocity at the speed of sound, which swamps a slow flow. So
  /// the jump shrinks about its mean by the larger Mach number (Thornber et al. 2008).
  template <class T>
  UMSRD_INLINE void shrink_velocity_jump(V<T>& left, V<T>& right) const {
    const T squared_mach = lanes::max(left[0] * squared_length(left) / left[kPressure],
                                      right[0] * squared_length(right) / right[kPressure]) /
                           gamma;
    const T removed =
        0.5 *
        lanes::max(1 - lanes::max(lanes::sqrt(squared_mach), lanes::broadcast<T>(least_jump)), T{});
    for (int k = 1; k <= Dimension; ++k) {
      const T shift = removed * (right[k] - left[k]);
      left[k] += shift;
      right[k] -= shift;
    }
  }

  template <class T>
  UMSRD_INLINE V<T> textbook_flux(const V<T>& left, const V<T>& right) const {
    return lane_by_lane(
        left, right, [choice = chosen_flux, ratio = gamma](const auto& L, const auto& R) {
          if constexpr (Dimension == 2) {
            return gas_flux(choice, L, R, ratio);
          } else {
            const auto F = gas_flux(choice, {L[0], L[1], 0, L[2]}, {R[0], R[1], 0, R[2]}, ratio);
            return std::array{F[0], F[1], F[3]};
          }
        });
  }

  /// In the symbols of Toro's "Riemann Solvers", chapter 10. K is the side that the face lies on.
  template <class T>
  UMSRD_INLINE V<T> flux(V<T> left, V<T> right, FaceData<T> /*face*/) const {
    if (least_jump < 1) shrink_velocity_jump(left, right);
    if (chosen_flux != NumericalFlux::Default) [[unlikely]]
      return textbook_flux(left, right);
    // The outer waves use the larger speed of sound, which takes a single square root.
    const auto left_is_hotter = left[kPressure] * right[0] > right[kPressure] * left[0];
    const T sound = lanes::sqrt(gamma * (left_is_hotter ? left[kPressure] : right[kPressure]) /
                                (left_is_hotter ? left[0] : right[0]));
    const T S_L = lanes::min(left[1], right[1]) - sound;
    const T S_R = lanes::max(left[1], right[1]) + sound;
    // m_L and m_R are the mass fluxes into the fan. The contact's speed S* is numerator / m.
    const T m_L = left[0] * (left[1] - S_L);
    const T m_R = right[0] * (S_R - right[1]);
    const T m = m_L + m_R;
    const T numerator = (left[kPressure] - right[kPressure]) + (m_L * left[1] + m_R * right[1]);

    // The face lies in the star state on the contact's upwind side. Ahead of the whole fan, taking
    // u_K for S* turns the star state into W_K.
    const auto K_is_left = numerator >= 0;
    V<T> W_K{};
    for (int k = 0; k < kPrimitive; ++k) W_K[k] = K_is_left ? left[k] : right[k];
    const T u_K = W_K[1];
    const T p_K = W_K[kPressure];
    const T S_K = K_is_left ? S_L : S_R;
    const auto is_in_fan = (K_is_left ? -S_L : S_R) > 0;
    // One division gives both 1 / m and 1 / (S_K - S*), the gap.
    const T m_S_star = is_in_fan ? numerator : u_K * m;
    const T m_gap = S_K * m - m_S_star;
    const T inverse_product = 1 / (m * m_gap);
    const T inverse_m = m_gap * inverse_product;
    const T inverse_gap = m * m * inverse_product;
    const T S_star = m_S_star * inverse_m;
    const T m_K = K_is_left ? -m_L : m_R;  // rho_K (S_K - u_K)
    const T p_star = p_K + m_K * (S_star - u_K);
    const T rho_star = m_K * inverse_gap;
    const T E_star = (energy(W_K) * (S_K - u_K) + (p_star * S_star - p_K * u_K)) * inverse_gap;

    V<T> flux{rho_star * S_star, rho_star * S_star * S_star + p_star};
    flux[kEnergy] = S_star * (E_star + p_star);
    if constexpr (Dimension == 2) {
      // Across the fan, the tangential velocity and its square are averaged by mass.
      const T share = (K_is_left ? m_R : -m_L) * inverse_m;
      const T shear = (is_in_fan ? S_K * rho_star : T{}) * share * (right[2] - left[2]);
      flux[2] = flux[0] * W_K[2] + shear;
      flux[kEnergy] += 0.5 * shear * (right[2] + left[2]);
    }
    return flux;
  }

  [[nodiscard]] double derived(const V<double>& w, std::size_t index) const {
    return index == 0 ? std::sqrt(squared_length(w)) / celerity(w)
                      : w[kPressure] / std::pow(w[0], gamma);
  }

  /// A reservoir. Behind a pressure outlet it has the initial entropy.
  [[nodiscard]] V<double> with_values(Boundary condition, const V<double>& initial,
                                      std::array<double, 2> values) const {
    if (condition == Boundary::FarField) return initial;
    const auto [p, rho] = values;
    V<double> data{condition == Boundary::Total
                       ? rho
                       : initial[0] * std::pow(p / initial[kPressure], 1 / gamma)};
    data[kPressure] = p;
    return data;
  }

  /// The stream with a small change of velocity, at the same total enthalpy and entropy.
  [[nodiscard]] V<double> deflected(V<double> w, Point change) const
    requires(Dimension == 2)
  {
    const double rise = -w[0] * dot({w[1], w[2]}, change);
    return {w[0] + rise * w[0] / (gamma * w[3]), w[1] + change.x, w[2] + change.y, w[3] + rise};
  }

  [[nodiscard]] V<double> boundary_state(Boundary condition, V<double> inner,
                                         const V<double>& data) const {
    if (condition == Boundary::Pressure || condition == Boundary::Total) {
      return with_gas(data, gas_from_reservoir(gas_in(inner), gas_in(data), gamma));
    }
    if (condition == Boundary::Wall) inner[1] = -inner[1];
    return condition == Boundary::Wall || condition == Boundary::Outflow ? inner : data;
  }

  [[nodiscard]] V<double> exact_on_face(const V<double>& left, const V<double>& right) const {
    const Gas gas = GasRiemannSolution(gas_in(left), gas_in(right), gamma).at(0);
    return with_gas(gas.u > 0 ? left : right, gas);  // The tangential velocity comes from upwind.
  }

  static Gas gas_in(const V<double>& w) { return {w[0], w[1], w[kPressure]}; }

  static V<double> with_gas(V<double> w, Gas gas) {
    w[0] = gas.rho;
    w[1] = gas.u;
    w[kPressure] = gas.p;
    return w;
  }

  template <class T>
  UMSRD_INLINE static T balancing_pressure(const V<T>& center, const V<T>& /*face*/,
                                           const V<T>& /*other*/) {
    return center[kPressure];
  }
};

}  // namespace umsrd
