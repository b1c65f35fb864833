// Small problems with solids that move.
#pragma once

#include "support/runs.hpp"

namespace umsrd::testing {

inline const std::string kPeriodic =
    R"(boundary={"left": "periodic", "right": "periodic", "bottom": "periodic", "top": "periodic"})";
inline const std::string kOpen =
    R"(boundary={"left": "far_field", "right": "far_field", "bottom": "far_field", "top": "far_field"})";
inline const Settings kWater{R"(equation={"type": "shallow_water", "gravity": 1})",
                             R"(initial={"h": 1})"};

/// Gas at rest, with a sound speed of 1, in a closed unit box.
inline Problem box_with(const std::string& solids, const Settings& settings = {}) {
  return parse_problem(R"({"grid": {"cells": [16, 16]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "p": 1}, "scheme": {"order": 2}, "end_time": 0.5,
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}, "solids": [)" +
                           solids + "]}",
                       settings);
}

/// `keys` are its further ones.
inline std::string disc(double x, double y, const std::string& keys = R"("invert": false)") {
  return R"({"circle": {"center": [)" + format_number(x) + ", " + format_number(y) +
         R"(], "radius": 0.125}, )" + keys + "}";
}

inline std::string slab(Point low, Point high, const std::string& keys = R"("invert": false)") {
  std::string corners;
  for (const Point corner : {low, {high.x, low.y}, high, {low.x, high.y}})
    corners += (corners.empty() ? "[" : ", [") + format_number(corner.x) + ", " +
               format_number(corner.y) + "]";
  return R"({"polygon": [)" + corners + "], " + keys + "}";
}

inline double largest_drift(const Summary& summary) {
  double drift = 0;
  for (const FieldSummary& field : summary.fields) drift = std::max(drift, field.drift);
  return drift;
}

}  // namespace umsrd::testing
