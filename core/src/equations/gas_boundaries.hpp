// The gas that a condition puts outside an open side. Velocities are along the outward normal.
#pragma once

#include "riemann/gas.hpp"

namespace umsrd {

/// Gas that leaves meets the reservoir's pressure. Gas that enters comes from the reservoir
/// isentropically, at most at the speed of sound.
Gas gas_from_reservoir(Gas inner, Gas reservoir, double gamma);

}  // namespace umsrd
