// Problems that are small enough to work out by hand.
#pragma once

#include <cmath>
#include <umsrd/problem.hpp>

inline bool same(double a, double b) {
  return std::abs(a - b) <= 1e-12;
}

inline bool same(umsrd::Point a, umsrd::Point b) {
  return same(a.x, b.x) && same(a.y, b.y);
}

/// Cells of width 0.1, but for cell 5. Cells 3 to 6 hold 0.35, 0.45, 0.51 and 0.57; dt is 0.05.
inline constexpr const char* kLine = R"({
  "grid": {"cells": [10], "small_cells": [{"index": 5, "fraction": 0.2}], "layout": "shrink"},
  "equation": {"type": "advection", "velocity": [1]},
  "initial": {"u": "x"},
  "exact": {"u": "x - t"},
  "scheme": {"stabilizer": "srd", "weights": "merge", "premerge": "none"},
  "steps": 20
})";

/// Gas at rest on a floor at y = 0.2, which leaves a fifth of each cell in the lowest row.
inline constexpr const char* kFloor = R"({
  "grid": {"cells": [4, 4]},
  "solids": [{"polygon": [[-1, -1], [2, -1], [2, 0.2], [-1, 0.2]]}],
  "equation": {"type": "euler"},
  "initial": {"rho": 2, "p": 1},
  "exact": {"rho": 3},
  "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
  "scheme": {"order": 2, "stabilizer": "srd"},
  "steps": 2
})";
