// The state of shallow water on an open boundary. What the outgoing characteristics carry comes
// from inside, and the rest from the condition.
#pragma once

#include "umsrd/problem.hpp"

namespace umsrd {

struct WaterAtFace {
  double h = 0;
  double u = 0;  ///< Along the outward normal.
};

/// `data` is the state far away, or has the given depth, or has the given discharge as -h u.
WaterAtFace water_boundary(Boundary condition, WaterAtFace inner, WaterAtFace data, double gravity);

}  // namespace umsrd
