// The exact solution of a Riemann problem for an ideal gas, after Toro's "Riemann Solvers",
// chapter 4.
#pragma once

#include <algorithm>
#include <cmath>

#include "cases.hpp"

namespace umsrd::verification {

struct Gas {
  double rho = 1;
  double u = 0;
  double p = 1;
};

class RiemannSolution {
 public:
  RiemannSolution(Gas left, Gas right, double gamma) : left_(left), right_(right), gamma_(gamma) {
    p_star_ =
        bisect([&](double p) { return jump(left, p) + jump(right, p) + right.u - left.u; }, 0, 1e8);
    u_star_ = left.u - jump(left, p_star_);
  }

  /// At x / t = speed.
  [[nodiscard]] double density(double speed) const {
    if (speed < u_star_) return left_density(left_, u_star_, speed);
    return left_density({right_.rho, -right_.u, right_.p}, -u_star_, -speed);
  }

 private:
  [[nodiscard]] double sound(Gas gas) const { return std::sqrt(gamma_ * gas.p / gas.rho); }

  /// The change in velocity across the wave that takes a gas to pressure p.
  [[nodiscard]] double jump(Gas gas, double p) const {
    if (p > gas.p) {
      return (p - gas.p) * std::sqrt(2 / gas.rho / ((gamma_ + 1) * p + (gamma_ - 1) * gas.p));
    }
    return 2 * sound(gas) / (gamma_ - 1) * (std::pow(p / gas.p, (gamma_ - 1) / (2 * gamma_)) - 1);
  }

  [[nodiscard]] double left_density(Gas gas, double u_star, double speed) const {
    const double ratio = p_star_ / gas.p;
    const double mu = (gamma_ - 1) / (gamma_ + 1);
    if (ratio > 1) {
      const double rho_star = gas.rho * (ratio + mu) / (mu * ratio + 1);
      return speed < (rho_star * u_star - gas.rho * gas.u) / (rho_star - gas.rho) ? gas.rho
                                                                                  : rho_star;
    }
    const double in_fan = std::max(1 - mu + mu * (gas.u - speed) / sound(gas), 0.0);
    return gas.rho *
           std::clamp(std::pow(in_fan, 2 / (gamma_ - 1)), std::pow(ratio, 1 / gamma_), 1.0);
  }

  Gas left_;
  Gas right_;
  double gamma_;
  double p_star_ = 0;
  double u_star_ = 0;
};

}  // namespace umsrd::verification
