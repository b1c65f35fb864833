#include "equations/textbook_fluxes.hpp"

#include <algorithm>
#include <cmath>

#include "riemann/gas.hpp"
#include "riemann/water.hpp"

namespace umsrd {
namespace {

/// One side of a face: its conserved variables, its velocity, the speed of its waves relative to
/// that, and the part of its flux F that is not carried. So F = u U + P.
template <std::size_t Count>
struct FaceSide {
  std::array<double, Count> U;
  double u;
  double a;
  std::array<double, Count> P;

  [[nodiscard]] std::array<double, Count> F() const {
    std::array<double, Count> flux{};
    for (std::size_t k = 0; k < Count; ++k) flux[k] = u * U[k] + P[k];
    return flux;
  }
};

/// F = (S_R F_L - S_L F_R + S_L S_R (U_R - U_L)) / (S_R - S_L), for S_L <= 0 <= S_R. In this order
/// of terms each side loses only in proportion to what it has.
template <std::size_t Count>
std::array<double, Count> two_waves(const FaceSide<Count>& L, const FaceSide<Count>& R, double S_L,
                                    double S_R) {
  std::array<double, Count> F{};
  for (std::size_t k = 0; k < Count && S_R > S_L; ++k) {
    F[k] = (S_R * ((L.u - S_L) * L.U[k] + L.P[k]) - S_L * ((R.u - S_R) * R.U[k] + R.P[k])) /
           (S_R - S_L);
  }
  return F;
}

/// Harten, Lax and van Leer (1983), with Davis's speeds.
template <std::size_t Count>
std::array<double, Count> hll(const FaceSide<Count>& L, const FaceSide<Count>& R) {
  return two_waves(L, R, std::min({L.u - L.a, R.u - R.a, 0.0}),
                   std::max({L.u + L.a, R.u + R.a, 0.0}));
}

/// F = (F_L + F_R) / 2 - S (U_R - U_L) / 2, where S is the fastest speed.
template <std::size_t Count>
std::array<double, Count> rusanov(const FaceSide<Count>& L, const FaceSide<Count>& R) {
  const double S = std::max(std::abs(L.u) + L.a, std::abs(R.u) + R.a);
  return two_waves(L, R, -S, S);
}

/// A wave of Roe's linear problem, with its speed, strength and eigenvector.
template <std::size_t Count>
struct RoeWave {
  double lambda;
  double alpha;
  std::array<double, Count> K;
  double side = 0;  ///< -1 or 1 for the waves at u - a and u + a.
};

/// F = (F_L + F_R) / 2 - the sum of |lambda| alpha K / 2. In a fan that crosses the face, |lambda|
/// is kept from 0, or the fan would stay a jump (Harten and Hyman 1983).
template <std::size_t Count>
std::array<double, Count> roe(const FaceSide<Count>& L, const FaceSide<Count>& R,
                              std::initializer_list<RoeWave<Count>> waves) {
  std::array<double, Count> F = L.F();
  for (std::size_t k = 0; k < Count; ++k) F[k] = 0.5 * (F[k] + R.F()[k]);
  for (const auto& [lambda, alpha, K, side] : waves) {
    const double delta =
        side == 0 ? 0 : std::max({0.0, lambda - (L.u + side * L.a), R.u + side * R.a - lambda});
    const double speed =
        std::abs(lambda) < delta ? 0.5 * (lambda * lambda / delta + delta) : std::abs(lambda);
    for (std::size_t k = 0; k < Count; ++k) F[k] -= 0.5 * speed * alpha * K[k];
  }
  return F;
}

/// Roe's mean, which is weighted by the square root of the density or depth.
template <std::size_t Count>
double roe_mean(const FaceSide<Count>& L, const FaceSide<Count>& R, double left, double right) {
  return (std::sqrt(L.U[0]) * left + std::sqrt(R.U[0]) * right) /
         (std::sqrt(L.U[0]) + std::sqrt(R.U[0]));
}

FaceSide<4> gas_side(const std::array<double, 4>& W, double gamma) {
  const auto [rho, u, v, p] = W;
  const double E = p / (gamma - 1) + 0.5 * rho * (u * u + v * v);
  return {{rho, rho * u, rho * v, E}, u, std::sqrt(gamma * p / rho), {0, p, 0, p * u}};
}

FaceSide<3> water_side(const std::array<double, 3>& W, double gravity) {
  const auto [h, u, v] = W;
  return {{h, h * u, h * v}, u, std::sqrt(gravity * h), {0, 0.5 * gravity * h * h, 0}};
}

}  // namespace

std::array<double, 4> gas_flux(NumericalFlux choice, const std::array<double, 4>& left,
                               const std::array<double, 4>& right, double gamma) {
  const auto [rho_L, u_L, v_L, p_L] = left;
  const auto [rho_R, u_R, v_R, p_R] = right;
  if (!(rho_L > 0 && p_L > 0 && rho_R > 0 && p_R > 0)) return {std::nan("")};
  if (choice == NumericalFlux::Godunov) {
    const auto [rho, u, p] = GasRiemannSolution({rho_L, u_L, p_L}, {rho_R, u_R, p_R}, gamma).at(0);
    return gas_side({rho, u, u > 0 ? v_L : v_R, p}, gamma).F();
  }
  const FaceSide<4> L = gas_side(left, gamma);
  const FaceSide<4> R = gas_side(right, gamma);
  if (choice == NumericalFlux::Hll) return hll(L, R);
  if (choice == NumericalFlux::Rusanov) return rusanov(L, R);

  const double rho = std::sqrt(rho_L) * std::sqrt(rho_R);
  const double u = roe_mean(L, R, u_L, u_R);
  const double v = roe_mean(L, R, v_L, v_R);
  const double H = roe_mean(L, R, (L.U[3] + p_L) / rho_L, (R.U[3] + p_R) / rho_R);
  const double kinetic = 0.5 * (u * u + v * v);
  const double a = std::sqrt((gamma - 1) * (H - kinetic));
  const double by_p = (p_R - p_L) / (a * a);
  const double by_u = rho * (u_R - u_L) / a;
  return roe<4>(L, R,
                {{u - a, 0.5 * (by_p - by_u), {1, u - a, v, H - u * a}, -1},
                 {u + a, 0.5 * (by_p + by_u), {1, u + a, v, H + u * a}, 1},
                 {u, rho_R - rho_L - by_p, {1, u, v, kinetic}},
                 {u, rho * (v_R - v_L), {0, 0, 1, v}}});
}

std::array<double, 3> water_flux(NumericalFlux choice, const std::array<double, 3>& left,
                                 const std::array<double, 3>& right, double gravity) {
  const auto [h_L, u_L, v_L] = left;
  const auto [h_R, u_R, v_R] = right;
  if (0.5 * gravity * (h_L + h_R) == 0) return {};
  if (choice == NumericalFlux::Godunov) {
    const auto [h, u] = WaterRiemannSolution({h_L, u_L}, {h_R, u_R}, gravity).at(0);
    return water_side({h, u, u > 0 ? v_L : v_R}, gravity).F();
  }
  const FaceSide<3> L = water_side(left, gravity);
  const FaceSide<3> R = water_side(right, gravity);
  if (choice == NumericalFlux::Rusanov) return rusanov(L, R);
  if (choice == NumericalFlux::Hllc) {  // The middle wave carries only the tangential velocity.
    std::array<double, 3> F = hll(L, R);
    F[2] = F[0] * (F[0] > 0 ? v_L : v_R);
    return F;
  }

  const double h = std::sqrt(h_L) * std::sqrt(h_R);
  const double u = roe_mean(L, R, u_L, u_R);
  const double v = roe_mean(L, R, v_L, v_R);
  const double a = std::sqrt(0.5 * gravity * (h_L + h_R));
  const double by_u = h * (u_R - u_L) / a;
  // Where the linear problem has no water in its middle, it would drain a cell and speed it up.
  if (h_L + h_R < by_u) return hll(L, R);
  return roe<3>(L, R,
                {{u - a, 0.5 * (h_R - h_L - by_u), {1, u - a, v}, -1},
                 {u + a, 0.5 * (h_R - h_L + by_u), {1, u + a, v}, 1},
                 {u, h * (v_R - v_L), {0, 0, 1}}});
}

double burgers_flux(NumericalFlux choice, double u_L, double u_R) {
  const FaceSide<1> L{{u_L}, u_L, 0, {-0.5 * u_L * u_L}};
  const FaceSide<1> R{{u_R}, u_R, 0, {-0.5 * u_R * u_R}};
  if (choice == NumericalFlux::Hll) return hll(L, R)[0];
  if (choice == NumericalFlux::Rusanov) return rusanov(L, R)[0];
  return roe<1>(L, R, {{0.5 * (u_L + u_R), u_R - u_L, {1}, 1}})[0];
}

}  // namespace umsrd
