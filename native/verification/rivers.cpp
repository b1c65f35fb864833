// Shallow water with inlets, friction and dry land. Most are from SWASHES (Delestre et al. 2013).
#include <algorithm>
#include <cmath>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

constexpr double kGravity = 9.81;

/// The errors of a flow over the bump, in each place of the slivers.
struct BumpResults {
  std::vector<double> mean_errors;  ///< Of the discharge.
  std::vector<double> discharges;   ///< In the cells away from a jump.
  std::vector<double> depths;       ///< Upstream.
};

/// From rest, given only the discharge upstream and the depth downstream.
BumpResults run_over_bump(double q, double outlet_depth, const std::string& scheme, Effort effort) {
  BumpResults found;
  for (const Point offset : placements(effort)) {
    const Simulation run =
        solve(R"json({"grid": {"upper": [25], "cells": [250]},
      "equation": {"type": "shallow_water", "bed": "max(0, 0.2 - 0.05*(x - 10)^2)"},
      "boundary": {"left": {"type": "discharge"}, "right": {"type": "depth"}},
      "steady": {"tolerance": 1e-7}, "end_time": 600})json",
              {setting("initial.surface", outlet_depth), setting("boundary.left.value", q),
               setting("boundary.right.value", outlet_depth), slivers(6 + offset.x, 0.9), scheme});
    const std::vector<double> h = run.field("h");
    const std::vector<double> u = run.field("u");
    const std::vector<double> froude = run.field("froude");
    found.depths.push_back(h.front());
    const std::vector<double> sizes = run.geometry().sizes;
    double& mean_error = found.mean_errors.emplace_back();
    for (std::size_t i = 0; i < h.size(); ++i)
      mean_error += sizes[i] / 25 * std::abs(h[i] * u[i] / q - 1);
    for (int i = 3; i + 3 < std::ssize(h); ++i) {
      const bool is_in_jump = froude[i - 3] > 1 && froude[i + 3] < 1;
      if (!is_in_jump) found.discharges.push_back(h[i] * u[i]);
    }
  }
  return found;
}

Checks flow_over_bump(double q, double outlet_depth, Effort effort) {
  const auto head = [&](double h) { return h + q * q / (2 * kGravity * h * h); };
  const double critical = std::cbrt(q * q / kGravity);
  const double upstream_head = std::max(head(outlet_depth), 0.2 + head(critical));
  const double upstream = bisect([&](double h) { return head(h) - upstream_head; }, critical, 10);
  const BumpResults minmod = run_over_bump(q, outlet_depth, "scheme.limiter=minmod", effort);
  const BumpResults mc = run_over_bump(q, outlet_depth, "scheme.limiter=mc", effort);
  std::vector<double> depths = minmod.depths;
  depths.insert(depths.end(), mc.depths.begin(), mc.depths.end());

  const auto in_every_cell = [&](const std::string& quantity, const BumpResults& found) {
    Check check = within(quantity, found.discharges, q, 0.005, "the inflow");
    check.known = {"the error is larger beside a sliver, a kink in the bed or the jump",
                   q < 1 ? 3 : 1.5};
    return check;
  };
  return {at_most("L1 error in the discharge h u, under `mc`", mc.mean_errors, 0.005, "0"),
          at_most("The same under `minmod`", minmod.mean_errors, 0.005, "0"),
          in_every_cell("h u in every cell more than 3 from a jump, under `mc`", mc),
          in_every_cell("The same under `minmod`", minmod),
          within("Depth upstream, under either", depths, upstream, 0.01, "Bernoulli's equation")};
}

/// MacDonald's method: the depth is chosen, and the bed that carries it follows from the head.
Checks macdonald(Effort effort) {
  const std::string depth = "(0.8*(1 - 0.6*exp(-16*(x/1000 - 0.5)^2))^(-0.3))";
  const std::string head = "0.033^2*4/0.8^(10/3)*(1000 - x + 75*sqrt(pi)*erf(x/250 - 2))";
  std::vector<double> errors;
  for (const Point offset : placements(effort)) {
    const Simulation run = solve(
        R"json({"grid": {"upper": [1000], "cells": [200]},
      "equation": {"type": "shallow_water", "manning": 0.033}, "initial": {"h": 0},
      "boundary": {"left": {"type": "discharge", "value": 2}, "right": {"type": "depth"}},
      "steady": {"tolerance": 1e-9}, "end_time": 5000})json",
        {"exact.h=" + depth, "boundary.right.value=" + depth, slivers(80 + 50 * offset.x, 100),
         "equation.bed=" + head + " - " + depth + " - 2/9.81/" + depth + "^2"});
    const std::vector<double> exact = run.exact_field("h");
    const std::vector<double> h = run.field("h");
    for (std::size_t i = 0; i < h.size(); ++i) errors.push_back(std::abs(h[i] / exact[i] - 1));
  }
  return {at_most("Largest relative error in h, from a dry start", errors, 0.01, "0")};
}

Checks lake_with_shore(Effort effort) {
  std::vector<double> drifts;
  for (const Point offset : placements(effort)) {
    for (const int order : {1, 2}) {
      const Simulation run =
          solve(R"json({"parameters": {"a": 0, "b": 0}, "grid": {"cells": [24, 24]},
        "solids": [{"polygon": [["0.45 + a", "0.43 + b"], ["0.9 + a", "0.6 + b"], ["0.88 + a", "0.66 + b"], ["0.43 + a", "0.49 + b"]]},
                   {"circle": {"center": ["0.27 + a", "0.4 + b"], "radius": 0.08}}],
        "equation": {"type": "shallow_water", "bed": "1.6*exp(-14*((x - 0.45)^2 + (y - 0.45)^2))"},
        "initial": {"surface": 1},
        "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}, "steps": 10000})json",
                {setting("parameters.a", offset.x / 24), setting("parameters.b", offset.y / 24),
                 setting("scheme.order", order)});
      for (const FieldSummary& field : run.summary().fields) drifts.push_back(field.drift);
    }
  }
  return {
      at_most("Largest change in any field in 10,000 steps, at either order", drifts, 1e-13, "0")};
}

/// `obstacles` gives the settings that put small cells in the way.
Checks converges_when_dry(const std::string& problem, int cells,
                          const std::function<Settings(Point)>& obstacles, Effort effort) {
  std::vector<double> errors;
  std::vector<double> orders;
  std::vector<double> imbalances;
  for (const Point offset : placements(effort)) {
    const auto error = [&](int count) {
      Settings settings = obstacles(offset);
      settings.push_back(setting("grid.cells", count));
      const Summary summary = solve(problem, settings).summary();
      const Budget& mass = summary.conserved[0];
      imbalances.push_back(std::abs(mass.current - mass.initial - mass.inflow) / mass.initial);
      return summary.fields[0].l1_error.value() / mass.initial;
    };
    errors.push_back(error(cells));
    orders.push_back(std::log2(error(cells / 2) / errors.back()));
  }
  return {
      at_most("L1 error in h, with " + std::to_string(cells) + " cells across", errors, 0.05, "0"),
      order_at_least("Order of that error", orders, 0.5),
      at_most("Relative imbalance of mass", imbalances, 1e-13, "0")};
}

Checks ritter(Effort effort) {
  return converges_when_dry(
      R"json({"parameters": {"c": "sqrt(9.81*0.005)"}, "grid": {"upper": [10], "cells": [1]},
    "equation": {"type": "shallow_water"}, "initial": {"h": "if(x < 5, 0.005, 0)"},
    "exact": {"h": "min(c, max(0, (2*c - (x - 5)/t)/3))^2/9.81"},
    "boundary": {"left": "wall", "right": "wall"}, "end_time": 6})json",
      400, [](Point offset) { return Settings{slivers(4 + 0.4 * offset.x, 0.4)}; }, effort);
}

Checks thacker_line(Effort effort) {
  return converges_when_dry(
      R"json({"grid": {"lower": [-2], "upper": [2], "cells": [1]},
    "equation": {"type": "shallow_water", "bed": "(x^2 - 1)/2"},
    "initial": {"h": "max(0, 1 - (x + 0.5)^2)/2"}, "exact": {"h": "max(0, 1 - (x + 0.5*cos(sqrt(9.81)*t))^2)/2"},
    "boundary": {"left": "wall", "right": "wall"}, "end_time": "2*pi/sqrt(9.81)"})json",
      200, [](Point offset) { return Settings{slivers(-1.6 + 0.3 * offset.x, 0.35)}; }, effort);
}

/// The shoreline sweeps over a round hole in the mesh, whose rim takes the exact solution.
Checks thacker_plane(Effort effort) {
  return converges_when_dry(
      R"json({"parameters": {"w": "sqrt(0.2*9.81)", "a": 0, "b": 0},
    "grid": {"lower": [-2, -2], "upper": [2, 2], "cells": [1, 1]},
    "solids": [{"circle": {"center": ["a - 0.6", "b + 0.6"], "radius": 0.2}}],
    "equation": {"type": "shallow_water", "bed": "0.1*(x^2 + y^2 - 1)"},
    "initial": {"h": "0.1*max(0, 1 - (x - 0.5)^2 - y^2)", "v": "w/2"},
    "exact": {"h": "0.1*max(0, 1 - (x - cos(w*t)/2)^2 - (y - sin(w*t)/2)^2)", "u": "-w/2*sin(w*t)", "v": "w/2*cos(w*t)"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall", "solids": "exact"},
    "end_time": "2*pi/w"})json",
      100,
      [](Point offset) {
        return Settings{setting("parameters.a", offset.x / 25),
                        setting("parameters.b", offset.y / 25)};
      },
      effort);
}

}  // namespace

std::vector<Case> river_cases() {
  const auto bump = [](double q, double depth) {
    return [=](Effort effort) { return flow_over_bump(q, depth, effort); };
  };
  return {{"bump-subcritical", "a river over a bump", Cost::Fast, bump(4.42, 2)},
          {"bump-transcritical", "the same, turning supercritical", Cost::Slow, bump(1.53, 0.66)},
          {"bump-jump", "the same, with a jump", Cost::Slow, bump(0.18, 0.33)},
          {"macdonald", "a channel with friction", Cost::Fast, macdonald},
          {"shore", "a lake at rest, with an island and a pier across its shore", Cost::Slow,
           lake_with_shore},
          {"ritter", "a dam breaks on a dry bed", Cost::Fast, ritter},
          {"thacker-1d", "water rocks in a bowl for one period", Cost::Fast, thacker_line},
          {"thacker-2d", "water circles in a bowl for one period", Cost::Fast, thacker_plane}};
}

}  // namespace umsrd::verification
