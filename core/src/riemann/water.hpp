// The exact solution of the Riemann problem for shallow water on a flat bed, which may be dry. See
// Toro's "Shock-Capturing Methods for Free-Surface Shallow Flows", chapters 5 and 6.
#pragma once

#include <vector>

#include "numerics/root.hpp"
#include "riemann/waves.hpp"

namespace umsrd {

struct Water {
  double h = 0;
  double u = 0;

  bool operator==(const Water&) const = default;
};

/// f(h), the velocity that a wave takes from the water that it brings to depth h.
ValueAndSlope slowing(Water water, double h, double gravity);

/// The water behind the bore or fan that runs leftward into `ahead` and leaves it at depth h. Into
/// a dry bed no bore can run, and the velocity is minus infinity.
Water behind_wave(Water ahead, double h, double gravity);

class WaterRiemannSolution {
 public:
  WaterRiemannSolution(Water left, Water right, double gravity);

  /// At x / t = speed. On a dry bed, the depth and the velocity are 0.
  [[nodiscard]] Water at(double speed) const;
  /// From left to right. A jump in the velocity along the waves makes a contact too.
  [[nodiscard]] std::vector<Wave> waves(bool has_shear) const;

 private:
  Water left_;
  Water right_;
  double gravity_;
  double h_star_;
  double u_star_;
};

}  // namespace umsrd
