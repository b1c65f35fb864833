// The water that a condition puts outside an open side: the state with the given property, among
// those that one wave joins to the water inside. Velocities are along the outward normal.
#pragma once

#include "riemann/water.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

double critical_depth(double q, double gravity);

/// It enters at no more than the critical speed.
Water water_at_depth(Water inner, double h, double gravity);

/// An inflow q is no shallower than critical, or than `usual` if that is less. An outflow is no
/// more than the water inside can give.
Water water_at_discharge(Water inner, double q, double usual, double gravity);

/// Manning's friction balances the slope: n^2 u |(u, along)| = slope h^(4/3), where `along` is the
/// velocity along the side.
Water water_at_normal_depth(Water inner, double along, double slope, double manning,
                            double gravity);

/// For water with no friction. Throws InputError if a side is such an outlet.
void refuse_normal_depth(const Problem& problem);

}  // namespace umsrd
