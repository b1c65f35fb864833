// The equation of motion of a solid that the fluid moves.
//
// Its momentum P takes just the impulse J that its walls take from the fluid, so the two conserve
// momentum together. The walls keep one velocity v through a step. It solves
//
//   M v = P + theta dt F(v),    F(v) = sum over the faces of (p + Z (u - v)) n l,
//
// where p, u and the impedance Z are those of the fluid behind each face. Since F is implicit, a
// light body is stable (after Banks, Henshaw and Sjogreen 2013). With lambda = dt Z / M, theta is
// (1 + lambda) / (2 + lambda). That is the midpoint rule, of second order, as the step shrinks. For
// a body with no mass it is backward Euler, which does not ring.
#pragma once

#include <span>

#include "motion/rigid_shape.hpp"
#include "scheme/base_scheme.hpp"

namespace umsrd {

/// A solid's part in one step.
struct Move {
  PlacedShape start;
  Coordinates rates;  ///< Throughout the step.
  Coordinates end;    ///< Its pose after it.
  /// The change in the rates for each unit of impulse. It is 0 along what is not free.
  Symmetric mobility{};
  Symmetric impedance{};  ///< -dF/dv
  Coordinates contact_impulse{};
};

class FreeBody {
 public:
  /// Throws InputError, which names `key`, if the shape gives it no mass or no inertia.
  FreeBody(const Body& body, const RigidShape& shape, const std::string& key);

  [[nodiscard]] const Freedom& free() const { return free_; }
  [[nodiscard]] Symmetric masses(double angle) const;

  /// Fills in the free ones of `move.rates`, which hold their latest values, and its two matrices.
  void plan(Move& move, int solid, const Coordinates& pose, const Coordinates& momentum,
            std::span<const FluidAtWall> fluid, double time_step) const;

  /// The force on the angle that comes of a pivot away from the centroid.
  [[nodiscard]] Coordinates swing(double angle, const Coordinates& rates) const;

  /// The rates at the end of a step. `move.rates` are those of its middle.
  [[nodiscard]] Coordinates final_rates(const Move& move, const Coordinates& rates,
                                        const Coordinates& momentum, double time_step) const;

 private:
  Freedom free_;
  double mass_;
  double inertia_;
  Point arm_;  ///< From the pivot to the centroid, unturned.
};

}  // namespace umsrd
