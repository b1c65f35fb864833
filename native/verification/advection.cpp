// Shapes that a given velocity carries round and brings back.
#include <algorithm>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

/// The problem's solid moves with its parameters a and b. `uncut` takes the small cells away.
Checks returns_to_start(const std::string& problem, const Settings& uncut, Effort effort) {
  const auto error = [](const Simulation& run) {
    const Summary summary = run.summary();
    return summary.fields[0].l1_drift / summary.conserved[0].initial;
  };
  std::vector<double> errors;
  std::vector<double> overshoots;
  for (const Point offset : placements(effort)) {
    const Simulation run = solve(problem, {setting("parameters.a", offset.x / 100),
                                           setting("parameters.b", offset.y / 100)});
    errors.push_back(error(run));
    const FieldSummary u = run.summary().fields[0];
    overshoots.push_back(std::max({u.max - 1, -u.min, 0.0}));
  }
  return {near_uncut("L1 error, against the initial data", errors, error(solve(problem, uncut))),
          at_most("Overshoot of the range from 0 to 1", overshoots, 1e-3, "0")};
}

/// The disc touches the round wall that holds it.
Checks zalesak(Effort effort) {
  return returns_to_start(R"json({"parameters": {"a": 0, "b": 0},
    "grid": {"lower": [-0.5, -0.5], "upper": [0.5, 0.5], "cells": [100, 100]},
    "solids": [{"circle": {"center": ["a", "b"], "radius": 0.4}, "invert": true}],
    "equation": {"stream_function": "-pi*((x - a)^2 + (y - b)^2)"},
    "initial": {"u": "hypot(x - a, y - b - 0.25) < 0.15 && (abs(x - a) > 0.025 || y - b > 0.35)"},
    "end_time": 1})json",
                          {"solids=[]"}, effort);
}

/// LeVeque's deformation, in a square whose walls lie between the grid lines.
Checks swirl(Effort effort) {
  return returns_to_start(R"json({"parameters": {"a": 0, "b": 0},
    "grid": {"lower": [-0.0625, -0.0625], "upper": [1.0625, 1.0625], "cells": [72, 72]},
    "solids": [{"polygon": [["a", "b"], ["a + 1", "b"], ["a + 1", "b + 1"], ["a", "b + 1"]], "invert": true}],
    "equation": {"stream_function": "(sin(pi*(x - a))*sin(pi*(y - b)))^2*cos(pi*t/1.5)/pi"},
    "initial": {"u": "hypot(x - a - 1, y - b - 1) < 0.8"}, "end_time": 1.5})json",
                          {}, effort);
}

}  // namespace

std::vector<Case> advection_cases() {
  return {{"zalesak", "a slotted disc makes one turn", Cost::Fast, zalesak},
          {"swirl", "a swirl winds a front up and back", Cost::Slow, swirl}};
}

}  // namespace umsrd::verification
