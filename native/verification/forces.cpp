// Forces on bodies, and gas that enters and leaves by open boundaries.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

constexpr double kDegree = std::numbers::pi / 180;

double total_over_static(double mach) {
  return std::pow(1 + 0.2 * mach * mach, 3.5);
}

struct Stream {
  double mach = 0;
  double p = 1;

  [[nodiscard]] Stream behind_normal_shock() const {
    const double squared = mach * mach;
    return {std::sqrt((squared + 5) / (7 * squared - 1)), p * (7 * squared - 1) / 6};
  }

  /// Through an oblique shock for a positive angle, and otherwise through a fan.
  [[nodiscard]] Stream turned(double angle) const {
    if (angle > 0) {
      const auto turn_at = [&](double beta) {
        return std::atan(2 / std::tan(beta) * (std::pow(mach * std::sin(beta), 2) - 1) /
                         (mach * mach * (1.4 + std::cos(2 * beta)) + 2));
      };
      const double beta =
          bisect([&](double at) { return turn_at(at) - angle; }, std::asin(1 / mach), 1.1);
      const Stream normal = Stream{mach * std::sin(beta), p}.behind_normal_shock();
      return {normal.mach / std::sin(beta - angle), normal.p};
    }
    const auto prandtl_meyer = [](double m) {
      return std::sqrt(6.0) * std::atan(std::sqrt((m * m - 1) / 6)) -
             std::atan(std::sqrt(m * m - 1));
    };
    const double after =
        bisect([&](double m) { return prandtl_meyer(m) - prandtl_meyer(mach) + angle; }, 1, 20);
    return {after, p * total_over_static(mach) / total_over_static(after)};
  }
};

/// Drag and lift over the dynamic pressure, for a stream with p = 1.
Point coefficients(Point force, double mach, double incidence) {
  const Point along{std::cos(incidence), std::sin(incidence)};
  return 1 / (0.7 * mach * mach) * Point{dot(along, force), cross(along, force)};
}

Point force_in(const Simulation& run) {
  const Force force = run.summary().forces.at(0);
  return {force.x, force.y};
}

Checks diamond(Effort effort) {
  const double half_angle = std::atan(0.1);
  const double incidence = 4 * kDegree;
  Point exact;
  for (const double side : {1.0, -1.0}) {
    const Stream front = Stream{2}.turned(half_angle - side * incidence);
    const Stream rear = front.turned(-2 * half_angle);
    exact = exact + Point{0.05 * (front.p - rear.p), -side * 0.5 * (front.p + rear.p)};
  }
  exact = coefficients(exact, 2, incidence);
  std::vector<double> drags;
  std::vector<double> lifts;
  for (const Point offset : placements(effort)) {
    const Simulation run =
        solve(R"json({"grid": {"lower": [-0.05, -0.4], "upper": [1.05, 0.4], "cells": [220, 160]},
      "solids": [{"outline": [[0, 0], [0.5, -0.05], [1, 0], [0.5, 0.05]]}], "equation": {"type": "euler"},
      "initial": {"rho": 1.4, "u": "2*cos(4*pi/180)", "v": "2*sin(4*pi/180)", "p": 1},
      "boundary": {"left": "far_field", "right": "far_field", "bottom": "far_field", "top": "far_field"},
      "scheme": {"cfl": 0.8, "target_fraction": 0.8}, "end_time": 1.5})json",
              {setting("solids[0].offset[0]", offset.x / 200),
               setting("solids[0].offset[1]", offset.y / 200)});
    const Point found = coefficients(force_in(run), 2, incidence);
    drags.push_back(found.x);
    lifts.push_back(found.y);
  }
  return {within("Lift coefficient", lifts, exact.y, 0.01, "shock-expansion theory"),
          within("Drag coefficient", drags, exact.x, 0.01, "the same")};
}

/// The upper half, since a whole cylinder's wake is unstable.
Checks cylinder_drag(Effort effort) {
  std::vector<double> orders;
  for (const Point offset : placements(effort)) {
    const auto drag = [&](int cells_per_unit) {
      return force_in(solve(R"json({"parameters": {"n": 1, "a": 0},
        "grid": {"lower": [-5, 0], "upper": [5, 5], "cells": ["10*n", "5*n"]},
        "solids": [{"circle": {"center": ["a/n", 0], "radius": 0.5}}],
        "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": 0.38, "p": 1},
        "boundary": {"left": "far_field", "right": "far_field", "bottom": "wall", "top": "far_field"},
        "scheme": {"cfl": 0.9, "target_fraction": 0.9}, "end_time": 60})json",
                            {setting("parameters.n", cells_per_unit),
                             setting("parameters.a", offset.x)}))
          .x;
    };
    orders.push_back(std::log2(std::abs(drag(10) / drag(20))));
  }
  return {order_at_least("Order of the drag, which should be 0, from 10 to 20 cells across", orders,
                         1.5)};
}

Checks laval_nozzle(Effort effort) {
  constexpr double kThroat = 0.1;
  constexpr double kShock = 1;  // where the back pressure is chosen to put it
  const auto area = [](double x) { return 1 + 0.4 * x * x; };
  const auto area_at = [](double mach) {
    return std::pow((1 + 0.2 * mach * mach) / 1.2, 3) / mach;
  };
  const double mach = bisect([&](double m) { return area_at(m) - area(kShock); }, 1, 5);
  const Stream behind = Stream{mach, 1 / total_over_static(mach)}.behind_normal_shock();
  const double total_behind = behind.p * total_over_static(behind.mach);
  const double exit_mach =
      bisect([&](double m) { return area(1.5) * total_behind - area_at(m); }, 1e-3, 1);
  std::vector<double> flows;
  std::vector<double> misplacements;
  for (const Point offset : placements(effort)) {
    const Simulation run =
        solve(R"json({"parameters": {"b": 0},
      "grid": {"lower": [-1.5, -0.0125], "upper": [1.5, 0.2125], "cells": [240, 18]},
      "solids": [{"level_set": "min(y - b, b + 0.1*(1 + 0.4*x^2) - y)"}],
      "equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": 1},
      "boundary": {"left": {"type": "total", "p": 1, "rho": 1.4}, "right": {"type": "pressure"}, "bottom": "wall", "top": "wall"},
      "scheme": {"cfl": 0.8, "target_fraction": 0.8}, "end_time": 30})json",
              {setting("parameters.b", 0.0125 * offset.y),
               setting("boundary.right.value", total_behind / total_over_static(exit_mach))});
    const Geometry geometry = run.geometry();
    const std::vector<double> rho = run.field("rho");
    const std::vector<double> u = run.field("u");
    const std::vector<double> machs = run.field("mach");
    double flow = 0;  // the mean from x = -1 to 0
    double shock = 0;
    for (std::size_t i = 0; i < u.size(); ++i) {
      const double x = geometry.centers[i].x;
      if (x > -1 && x < 0) flow += geometry.sizes[i] * rho[i] * u[i];
      if (machs[i] > 1) shock = std::max(shock, x);
    }
    flows.push_back(flow);
    misplacements.push_back(std::abs(shock - kShock) / 3);
  }
  return {within("Mass flow", flows, 1.4 * kThroat / std::pow(1.2, 3), 0.02, "quasi-1D theory"),
          at_most("Distance of the shock from its place, over the length", misplacements, 0.02,
                  "0, the same")};
}

Checks far_field_pulse(Effort effort) {
  std::vector<double> echoes;
  for (const Point offset : placements(effort)) {
    for (const double height : {1e-6, 1e-2}) {
      const Settings common{setting("parameters.a", height), slivers(0.19 + 0.009 * offset.x, 0.1)};
      const std::string rest = R"json("grid": {"cells": [200]}, "end_time": 1.1,
        "boundary": {"left": "far_field", "right": "far_field"}})json";
      const FieldSummary p = solve(R"json({"equation": {"type": "euler"}, "exact": {"p": 1},
        "initial": {"rho": "1.4 + a*exp(-200*(x - 0.5)^2)", "p": "1 + a*exp(-200*(x - 0.5)^2)"},)json" +
                                       rest,
                                   common)
                                 .summary()
                                 .fields.back();
      const FieldSummary h =
          solve(R"json({"equation": {"type": "shallow_water", "gravity": 1}, "exact": {"h": 1},
        "initial": {"h": "1 + a*exp(-200*(x - 0.5)^2)"},)json" +
                    rest,
                common)
              .summary()
              .fields.front();
      for (const FieldSummary& field : {p, h})
        echoes.push_back(field.linf_error.value() / (height / 2));
    }
  }
  return {at_most("What is left of a pulse in gas or water, over its height", echoes, 0.01, "0")};
}

Checks naca_0012(Effort /*effort*/) {
  const Simulation run =
      solve(std::string(preset_text("transonic-airfoil")),
            {R"(grid={"lower": [-1, -2], "upper": [2, 2], "cells": [300, 400]})", "end_time=30"});
  const Point found = coefficients(force_in(run), 0.8, 1.25 * kDegree);
  const std::string grid = ", with 100 cells to the chord in a box of 3 by 4 chords, after " +
                           std::to_string(run.steps()) + " steps in " +
                           digits(run.summary().stepping_seconds, 2) + " s";
  Checks checks{within("Lift coefficient" + grid, {found.y}, 0.3517, 0.1,
                       "Vassberg and Jameson 2010, with OVERFLOW"),
                within("Drag coefficient", {found.x}, 0.02245, 0.1, "the same")};
  checks[1].known = {"the nose's radius is under two cells, so it makes false entropy", 3.3};
  return checks;
}

}  // namespace

std::vector<Case> force_cases() {
  return {{"diamond", "an airfoil at Mach 2 and 4°", Cost::Slow, diamond},
          {"cylinder-drag", "Mach 0.38", Cost::Slow, cylinder_drag},
          {"laval", "a nozzle from a reservoir, with a shock inside", Cost::Slow, laval_nozzle},
          {"far-field", "a pulse leaves squarely", Cost::Fast, far_field_pulse},
          {"naca-0012", "Mach 0.8 and 1.25°, in one place only", Cost::Slow, naca_0012}};
}

}  // namespace umsrd::verification
