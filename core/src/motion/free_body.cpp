#include "motion/free_body.hpp"

#include <cmath>

namespace umsrd {

FreeBody::FreeBody(const Body& body, const RigidShape& shape, const std::string& key)
    : free_(body.free),
      mass_(body.mass.value_or(body.density.value_or(0) * shape.area)),
      inertia_(body.inertia.value_or(mass_ * shape.squared_gyration)),
      arm_(shape.centroid - shape.pivot) {
  if (!(shape.area > 0)) throw InputError(key, "needs a shape with some area in the box");
  if (!std::isnormal(mass_) || !std::isnormal(inertia_ * kRadiansPerDegree * kRadiansPerDegree))
    throw InputError(key, "its mass or its inertia is too large or too small for a double");
}

Symmetric FreeBody::masses(double angle) const {
  const Point arm = kRadiansPerDegree * Affine::rotation(angle)(arm_);
  Symmetric matrix;
  matrix.add_square(mass_, {1, 0, -arm.y});
  matrix.add_square(mass_, {0, 1, arm.x});
  matrix.add_square(inertia_, {0, 0, kRadiansPerDegree});
  return matrix;
}

/// The derivative of the kinetic energy by the angle, as in Lagrange's equations.
Coordinates FreeBody::swing(double angle, const Coordinates& rates) const {
  const Point arm = kRadiansPerDegree * Affine::rotation(angle)(arm_);
  return {0, 0, -mass_ * kRadiansPerDegree * rates.angle() * dot(rates.shift(), arm)};
}

void FreeBody::plan(Move& move, int solid, const Coordinates& pose, const Coordinates& momentum,
                    std::span<const FluidAtWall> fluid, double time_step) const {
  const double angle = pose.angle() + 0.5 * time_step * move.rates.angle();
  Coordinates force = swing(angle, move.rates);
  for (const FluidAtWall& at : fluid) {
    if (at.solid != solid) continue;
    const Coordinates lever = move.start.lever(at.place, at.normal);
    const double approach = at.speed - dot(lever, move.rates);
    // A shock is stiffer than sound. This is the impedance in the flux through a wall.
    const double impedance = at.density * (at.celerity + 2 * std::max(approach, 0.0));
    force = force + at.length * (at.pressure + impedance * approach) * lever;
    move.impedance.add_square(at.length * impedance, lever);
  }
  const Symmetric M = masses(angle);
  const Symmetric inverse = M.inverse_among(free_);
  double lambda = 0;
  for (int k = 0; k < 3; ++k) lambda += time_step * dot(inverse[k], move.impedance[k]);
  const double theta_dt = (1 + lambda) / (2 + lambda) * time_step;
  move.mobility = M.plus(theta_dt, move.impedance).inverse_among(free_);
  move.rates = move.rates + move.mobility(momentum + theta_dt * force - M(move.rates));
}

/// P / M alone would magnify every ripple in the force on a light body.
Coordinates FreeBody::final_rates(const Move& move, const Coordinates& rates,
                                  const Coordinates& momentum, double time_step) const {
  const Symmetric M = masses(move.end.angle());
  return rates + M.plus(time_step, move.impedance).inverse_among(free_)(momentum - M(rates));
}

}  // namespace umsrd
