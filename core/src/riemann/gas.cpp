#include "riemann/gas.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/root.hpp"

namespace umsrd {
namespace {

double sound_in(Gas gas, double gamma) {
  return std::sqrt(gamma * gas.p / gas.rho);
}

Gas mirrored(Gas gas) {
  return {gas.rho, -gas.u, gas.p};
}

/// f(p), the velocity that a wave takes from the gas that it brings to pressure p.
ValueAndSlope slowing(Gas gas, double p, double gamma) {
  if (p >= gas.p) {
    const double sum = (gamma + 1) * p + (gamma - 1) * gas.p;
    const double inverse_mass_flux = std::sqrt(2 / (gas.rho * sum));
    return {(p - gas.p) * inverse_mass_flux,
            (1 - 0.5 * (gamma + 1) * (p - gas.p) / sum) * inverse_mass_flux};
  }
  const double c = sound_in(gas, gamma);
  const double c_ratio = std::pow(p / gas.p, (gamma - 1) / (2 * gamma));
  return {2 * c / (gamma - 1) * (c_ratio - 1), c * c_ratio / (gamma * p)};
}

double head_of_wave(Gas ahead, double p_star, double gamma) {
  const double strength = std::max(p_star / ahead.p - 1, 0.0);
  return ahead.u - sound_in(ahead, gamma) * std::sqrt(1 + (gamma + 1) / (2 * gamma) * strength);
}

double tail_of_fan(Gas star, double gamma) {
  return star.u - (star.rho > 0 ? sound_in(star, gamma) : 0);
}

Wave leftward_wave(Gas ahead, double p_star, double gamma) {
  const double head = head_of_wave(ahead, p_star, gamma);
  if (p_star > ahead.p) return {WaveKind::Shock, head, head};
  return {WaveKind::Rarefaction, head, tail_of_fan(behind_wave(ahead, p_star, gamma), gamma)};
}

/// The solution to the left of the contact.
Gas left_of_contact(Gas ahead, double p_star, double speed, double gamma) {
  if (ahead.rho == 0 || speed <= head_of_wave(ahead, p_star, gamma)) return ahead;
  const Gas star = behind_wave(ahead, p_star, gamma);
  if (p_star > ahead.p || speed >= tail_of_fan(star, gamma)) return star;
  const double c = sound_in(ahead, gamma);
  const double c_in_fan = (2 * c + (gamma - 1) * (ahead.u - speed)) / (gamma + 1);
  return behind_wave(ahead, ahead.p * std::pow(c_in_fan / c, 2 * gamma / (gamma - 1)), gamma);
}

}  // namespace

Gas behind_wave(Gas ahead, double p, double gamma) {
  const double change = slowing(ahead, p, gamma).value;
  const double ratio = p / ahead.p;
  if (ratio >= 1) {
    const double mu = (gamma - 1) / (gamma + 1);
    return {ahead.rho * ((ratio + mu) / (mu * ratio + 1)), ahead.u - change, p};
  }
  const double c_ratio = 1 + 0.5 * (gamma - 1) * change / sound_in(ahead, gamma);
  return {p > 0 && c_ratio > 0 ? ahead.rho * ratio / (c_ratio * c_ratio) : 0, ahead.u - change, p};
}

GasRiemannSolution::GasRiemannSolution(Gas left, Gas right, double gamma)
    : left_(left), right_(right), gamma_(gamma), p_star_(left.p), u_star_(left.u) {
  if (left.p == right.p && left.u == right.u) return;
  if (left.rho == 0 || right.rho == 0) {
    p_star_ = 0;
    u_star_ =
        left.rho > 0 ? behind_wave(left, 0, gamma).u : -behind_wave(mirrored(right), 0, gamma).u;
    return;
  }
  // The waves must close the gap in velocity: f_L(p) + f_R(p) + u_R - u_L = 0.
  ValueAndSlope f_L;
  ValueAndSlope f_R;
  double p_latest = 0;
  const auto gap = [&](double p) {
    if (p != p_latest) f_L = slowing(left, p, gamma);
    if (p != p_latest) f_R = slowing(right, p, gamma);
    p_latest = p;
    return ValueAndSlope{f_L.value + f_R.value + (right.u - left.u), f_L.slope + f_R.slope};
  };
  const double p_least = std::min(left.p, right.p);
  const double excess = gap(p_least).value;
  if (excess <= 0) {
    p_star_ = root_of_concave(gap, p_least);
    u_star_ = left.u - f_L.value - f_L.slope * (p_star_ - p_latest);
    return;
  }
  // Two fans. Each can still gain 2 c / (gamma - 1), and both spend the same share of that.
  const double left_reserve = 2 * sound_in(left, gamma) / (gamma - 1) + f_L.value;
  const double right_reserve = 2 * sound_in(right, gamma) / (gamma - 1) + f_R.value;
  const double share = excess / (left_reserve + right_reserve);
  p_star_ = share < 1 ? p_least * std::pow(1 - share, 2 * gamma / (gamma - 1)) : 0;
  u_star_ = left.u - f_L.value + share * left_reserve;
}

Gas GasRiemannSolution::at(double speed) const {
  if (left_ == right_) return left_;
  if (speed <= u_star_) return left_of_contact(left_, p_star_, speed, gamma_);
  return mirrored(left_of_contact(mirrored(right_), p_star_, -speed, gamma_));
}

std::vector<Wave> GasRiemannSolution::waves(bool has_shear) const {
  std::vector<Wave> found;
  if (is_wave_between(left_.p, p_star_)) found.push_back(leftward_wave(left_, p_star_, gamma_));
  if (p_star_ > 0 && (has_shear || is_wave_between(behind_wave(left_, p_star_, gamma_).rho,
                                                   behind_wave(right_, p_star_, gamma_).rho))) {
    found.push_back({WaveKind::Contact, u_star_, u_star_});
  }
  if (is_wave_between(right_.p, p_star_))
    found.push_back(mirrored(leftward_wave(mirrored(right_), p_star_, gamma_)));
  return found;
}

}  // namespace umsrd
