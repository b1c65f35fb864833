// The state of an ideal gas on an open boundary. What the outgoing characteristics carry comes from
// inside, and the rest from the condition.
#pragma once

#include "umsrd/problem.hpp"

namespace umsrd {

struct GasAtFace {
  double rho = 0;
  double u = 0;  ///< Along the outward normal.
  double p = 0;
};

/// `data` is the state far away for Boundary::FarField, and otherwise that of a reservoir outside.
GasAtFace gas_boundary(Boundary condition, GasAtFace inner, GasAtFace data, double gamma);

}  // namespace umsrd
