// The exact solution of the Riemann problem for an ideal gas, with vacuum. The symbols are those of
// Toro's "Riemann Solvers", chapter 4.
#pragma once

#include <vector>

#include "riemann/waves.hpp"

namespace umsrd {

struct Gas {
  double rho = 0;
  double u = 0;
  double p = 0;

  bool operator==(const Gas&) const = default;
};

/// The gas behind the shock or fan that runs leftward into `ahead` and leaves it at pressure p.
Gas behind_wave(Gas ahead, double p, double gamma);

class GasRiemannSolution {
 public:
  /// Each state has a positive density and pressure, or else is a vacuum.
  GasRiemannSolution(Gas left, Gas right, double gamma);

  /// At x / t = speed. In a vacuum, the density and the pressure are 0.
  [[nodiscard]] Gas at(double speed) const;
  /// From left to right. A jump in the velocity along the waves makes a contact too.
  [[nodiscard]] std::vector<Wave> waves(bool has_shear) const;

 private:
  Gas left_;
  Gas right_;
  double gamma_;
  double p_star_;
  double u_star_;
};

}  // namespace umsrd
