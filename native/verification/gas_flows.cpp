// Gas flows round shapes.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

/// With n = `columns` or three times that, the walls are on grid lines. A few more move them off.
Checks against_aligned(const std::string& problem, int columns, double spacing, Effort effort) {
  const auto reference =
      sampled(solve(problem, {setting("parameters.n", 3 * columns)}), "rho", spacing);
  const auto error = [&](double count) {
    return relative_error(solve(problem, {setting("parameters.n", count)}), "rho", reference);
  };
  std::vector<double> errors;
  for (std::size_t k = 1; k <= placements(effort).size(); ++k)
    errors.push_back(error(columns + 1.0 * k));
  return {near_uncut("L1 error in rho, against a fine run", errors, error(columns))};
}

Checks forward_step(Effort effort) {
  Checks checks = against_aligned(R"json({"parameters": {"n": 1},
    "grid": {"upper": [3, 1], "cells": ["n", "floor((n + 2)/3)"]},
    "solids": [{"polygon": [[0.6, -1], [4, -1], [4, 0.2], [0.6, 0.2]]}],
    "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": 3, "p": 1},
    "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "wall"},
    "end_time": 4})json",
                                  120, 1.0 / 40, effort);
  checks[0].known = {"a cell that holds the corner thickens the layer of false entropy behind it",
                     1.2};
  return checks;
}

Checks corner_diffraction(Effort effort) {
  return against_aligned(R"json({"parameters": {"n": 1},
    "grid": {"upper": [13, 11], "cells": ["n", "n - 2*floor(n/13) + mod(n, 13)"]},
    "solids": [{"polygon": [[-1, -1], [1, -1], [1, 6], [-1, 6]]}], "equation": {"type": "euler"},
    "initial": {"rho": "if(x < 0.5, 7.041133, 1.4)", "u": "if(x < 0.5, 4.077947, 0)",
                "p": "if(x < 0.5, 30.05945, 1)"},
    "boundary": {"left": "initial", "right": "outflow", "bottom": "outflow", "top": "wall"},
    "end_time": 2.3})json",
                         104, 1.0 / 8, effort);
}

constexpr auto kCylinder = R"json({"parameters": {"M": 1, "a": 0, "b": 0},
  "grid": {"lower": [-2, -3], "upper": [0, 3], "cells": [60, 180]},
  "solids": [{"circle": {"center": ["a", "b"], "radius": 1}}],
  "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": "M", "p": 1},
  "boundary": {"left": "initial", "right": "outflow", "bottom": "outflow", "top": "outflow"},
  "end_time": "16/M"})json";

Checks blunt_body(double mach, Effort effort) {
  const double h = 1.0 / 30;
  const double behind_shock = (7 * mach * mach - 1) / 6;
  const double pitot = behind_shock * std::pow(1.2 * mach * mach / behind_shock, 3.5);
  std::vector<double> pressures;
  std::vector<double> standoffs;
  for (const Point offset : placements(effort)) {
    const Point center = h * offset;
    const Point nose = center - Point{1, 0};
    // A strong shock that stands between grid lines quivers, and sheds sound.
    std::vector<double> history;
    int at_nose = 0;
    const Simulation run = solve(kCylinder,
                                 {setting("parameters.M", mach), setting("parameters.a", center.x),
                                  setting("parameters.b", center.y)},
                                 [&](const Simulation& now) {
                                   if (history.empty()) at_nose = volume_near(now.geometry(), nose);
                                   history.push_back(now.field("p")[at_nose]);
                                 });
    pressures.push_back(std::reduce(history.begin(), history.end()) /
                        static_cast<double>(history.size()));
    const Geometry geometry = run.geometry();
    const std::vector<double> p = run.field("p");
    // The shock is where the pressure on the axis is halfway through its jump.
    const double halfway = 0.5 * (1 + behind_shock);
    const auto pressure_at = [&](double x) { return p[volume_near(geometry, {x, nose.y})]; };
    double x = -2 + 0.5 * h;
    while (x < nose.x && pressure_at(x + h) < halfway) x += h;
    x += h * (halfway - pressure_at(x)) / (pressure_at(x + h) - pressure_at(x));
    standoffs.push_back(nose.x - x);
  }
  Check at_nose = within("Pressure at the nose, averaged over time", pressures, pitot, 0.02,
                         "Rayleigh's pitot formula");
  if (mach == 20 && chosen_integrator == Integrator::Hancock)
    at_nose.known = {"the shock quivers between grid lines", 1.1};
  return {at_nose,
          within("Shock stand-off over the radius", standoffs,
                 0.386 * std::exp(4.67 / (mach * mach)), 0.1, "Billig's fit to experiments")};
}

Checks subsonic_cylinder(Effort effort) {
  std::vector<double> losses;
  for (const Point offset : placements(effort)) {
    const Point center = 1.0 / 16 * offset;
    const Simulation run = solve(
        kCylinder,
        {"parameters.M=0.38", setting("parameters.a", center.x), setting("parameters.b", center.y),
         R"(grid={"lower": [-5, -5], "upper": [5, 5], "cells": [160, 160]})", "scheme.cfl=0.9",
         "scheme.target_fraction=0.9", "end_time=50",
         R"(boundary={"left": "initial", "right": "initial", "bottom": "initial", "top": "initial"})"});
    const Geometry geometry = run.geometry();
    const int upstream = volume_near(geometry, center - Point{2.5, 0});
    const double p = run.field("p")[upstream];
    const double dynamic = 0.5 * run.field("rho")[upstream] * std::pow(run.field("u")[upstream], 2);
    const double total = p * std::pow(1 + dynamic / (3.5 * p), 3.5);
    const double at_nose = run.field("p")[volume_near(geometry, center - Point{1, 0})];
    losses.push_back(std::abs(total - at_nose) / (0.7 * 0.38 * 0.38));
  }
  return {at_most("Total pressure lost at the nose, over the dynamic pressure", losses, 0.05,
                  "0, theory")};
}

Checks subsonic_bump(Effort effort) {
  std::vector<double> orders;
  for (const Point offset : placements(effort)) {
    const auto entropy_error = [&](int refinement) {
      const Simulation run =
          solve(R"json({"parameters": {"n": 1, "a": 0, "b": 0},
        "grid": {"lower": [-1.5, "-b/(30*n)"], "upper": [1.5, 0.8], "cells": ["90*n", "24*n"]},
        "solids": [{"level_set": "y - 0.0625*exp(-25*(x - a/(30*n))^2)"}],
        "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": 0.5, "p": 1},
        "boundary": {"left": "initial", "right": "initial", "bottom": "wall", "top": "wall"},
        "scheme": {"cfl": 0.8, "target_fraction": 0.8}, "end_time": 20})json",
                {setting("parameters.n", refinement), setting("parameters.a", offset.x),
                 setting("parameters.b", offset.y)});
      const std::vector<double> sizes = run.geometry().sizes;
      const std::vector<double> p = run.field("p");
      const std::vector<double> rho = run.field("rho");
      double error = 0;
      for (std::size_t i = 0; i < p.size(); ++i)
        error += sizes[i] * std::abs(p[i] / std::pow(rho[i] / 1.4, 1.4) - 1);
      return error;
    };
    orders.push_back(std::log2(entropy_error(1) / entropy_error(2)));
  }
  return {order_at_least("Order of the L1 entropy error, which should be 0", orders, 1.5)};
}

}  // namespace

std::vector<Case> gas_cases() {
  std::vector<Case> cases{
      {"forward-step", "Mach 3 in a tunnel with a step", Cost::Slow, forward_step},
      {"diffraction", "a Mach 5.09 shock turns a corner", Cost::Slow, corner_diffraction}};
  for (const int mach : {3, 6, 10, 20}) {
    cases.push_back({"blunt-" + std::to_string(mach), "a cylinder at Mach " + std::to_string(mach),
                     mach == 20 ? Cost::Fast : Cost::Slow,
                     [mach](Effort effort) { return blunt_body(mach, effort); }});
  }
  cases.push_back({"subsonic-cylinder", "Mach 0.38", Cost::Slow, subsonic_cylinder});
  cases.push_back({"subsonic-bump", "Mach 0.5 in a channel", Cost::Slow, subsonic_bump});
  return cases;
}

}  // namespace umsrd::verification
