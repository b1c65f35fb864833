#include "motion/free_body.hpp"

#include <cmath>

namespace umsrd {

FreeBody::FreeBody(const Body& body, const RigidShape& shape, const std::string& key)
    : free_(body.free),
      mass_(body.mass.value_or(body.density.value_or(0) * shape.area)),
      inertia_(body.inertia.value_or(mass_ * shape.squared_gyration)),
      arm_(shape.centroid - shape.pivot) {
  if (body.density && !shape.is_whole)
    throw InputError(key + ".density", "gives no mass to a level set that has no end; give mass");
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
  const Symmetric M = masses(angle);
  const Symmetric inverse = M.inverse_among(free_);
  const Coordinates swinging = swing(angle, move.rates);
  // Newton's method, until no wall's speed changes by a hundredth of the speed of sound.
  constexpr int kMostRounds = 20;
  Coordinates change;
  for (int round = 0; round < kMostRounds; ++round) {
    Coordinates force = swinging;
    bool has_settled = round > 0;
    move.impedance = {};
    for (const FluidAtWall& at : fluid) {
      if (at.solid != solid) continue;
      const Coordinates lever = move.start.lever(at.place, at.normal);
      has_settled = has_settled && std::abs(dot(lever, change)) <= 0.01 * at.celerity;
      // A shock is stiffer than sound. This is the pressure in the flux through a wall.
      const double approach = dot(at.velocity, at.normal) - dot(lever, move.rates);
      const double shock = 2 * std::max(approach, 0.0);
      force =
          force + at.length * (at.pressure + at.density * (at.celerity + shock) * approach) * lever;
      move.impedance.add_square(at.length * at.density * (at.celerity + 2 * shock), lever);
    }
    if (has_settled) return;
    double lambda = 0;
    for (int k = 0; k < 3; ++k) lambda += time_step * dot(inverse[k], move.impedance[k]);
    const double theta_dt = (1 + lambda) / (2 + lambda) * time_step;
    move.mobility = M.plus(theta_dt, move.impedance).inverse_among(free_);
    change = move.mobility(momentum + theta_dt * force - M(move.rates));
    move.rates = move.rates + change;
  }
}

/// P / M alone would magnify every ripple in the force on a light body.
Coordinates FreeBody::final_rates(const Move& move, const Coordinates& rates,
                                  const Coordinates& momentum, double time_step) const {
  const Symmetric M = masses(move.end.angle());
  return rates + M.plus(time_step, move.impedance).inverse_among(free_)(momentum - M(rates));
}

}  // namespace umsrd
