// Solids that move as they are told, and bodies that the gas moves.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

constexpr auto kClosed =
    R"(boundary={"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"})";

/// Gas with a sound speed of 1, in a tube of n cells. The piston's face starts at x = a.
constexpr auto kTube = R"json({"parameters": {"n": 200, "a": 0},
  "grid": {"upper": [1, "3/n"], "cells": ["n", 3]},
  "solids": [{"polygon": [[-9, -1], ["a", -1], ["a", 1], [-9, 1]]}],
  "equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": 1}, "end_time": 1})json";

Checks carried_bodies(Effort effort) {
  std::vector<double> changes;
  for (const Point offset : placements(effort)) {
    for (const char* shape :
         {R"json("circle": {"center": ["a", "b"], "radius": 0.13})json",
          R"json("polygon": [["a", "b"], ["a + 0.3", "b + 0.2"], ["a + 0.3", "b + 0.2001"]])json",
          R"json("level_set": "hypot(x - a, 2*(y - b)) - 0.15")json"}) {
      const Simulation run = solve(
          R"json({"grid": {"cells": [32, 32]}, "equation": {"type": "euler"}, "end_time": 0.8,
          "initial": {"rho": 1.4, "u": 0.9, "v": 0.4, "p": 1},
          "solids": [{"motion": {"x": "0.9*t", "y": "0.4*t"}, )json" +
              std::string(shape) + "}]}",
          {setting("parameters.a", 0.375 + offset.x / 32),
           setting("parameters.b", 0.5 + offset.y / 32)});
      for (const FieldSummary& field : run.summary().fields) changes.push_back(field.drift);
    }
  }
  return {at_most("Largest change in any field", changes, 1e-12, "0")};
}

/// The plate swings and slides between two slanting walls, with other gases on its two sides.
Checks thin_plate(Effort effort) {
  std::vector<double> totals;
  std::vector<double> sides;
  for (const Point offset : placements(effort)) {
    const double a = 0.5 + offset.x / 40;
    const std::string problem = R"json({"grid": {"cells": [40, 24], "upper": [1, 0.6]},
      "solids": [{"polygon": [["a - 1e-6", -1], ["a + 1e-6", -1], ["a + 1e-6", 2], ["a - 1e-6", 2]],
                  "motion": {"x": "0.2*sin(6*t)", "y": "0.1*t", "angle": "25*sin(9*t)", "pivot": ["a", 0.3]}},
                 {"level_set": "0.15 + 0.1*x - abs(y - b)"}],
      "equation": {"type": "euler"}, "initial": {"rho": "if(x < a, 1.4, 0.3)", "p": 1}, "end_time": 1})json";
    const auto mass_on_left = [&](const Simulation& run) {
      const BodyState plate = run.summary().bodies[0];
      const double turn = plate.angle * std::acos(-1.0) / 180;
      const Geometry geometry = run.geometry();
      const std::vector<double> rho = run.field("rho");
      double mass = 0;
      for (std::size_t i = 0; i < rho.size(); ++i) {
        const Point arm = geometry.centers[i] - Point{a + plate.x, 0.3 + plate.y};
        if (dot(arm, {std::cos(turn), std::sin(turn)}) < 0) mass += geometry.sizes[i] * rho[i];
      }
      return mass;
    };
    Settings settings{kClosed, setting("parameters.a", a),
                      setting("parameters.b", 0.3 + offset.y / 40)};
    const Simulation run = solve(problem, settings);
    settings.emplace_back("end_time=0");
    sides.push_back(std::abs(mass_on_left(run) / mass_on_left(solve(problem, settings)) - 1));
    const Budget mass = run.summary().conserved[0];
    totals.push_back(std::abs(mass.current / mass.initial - 1));
  }
  return {at_most("Relative change in the mass of the closed box", totals, 1e-12, "0"),
          at_most("The same on one side of the plate", sides, 1e-12, "0")};
}

Checks steady_piston(Effort effort) {
  Checks checks;
  for (const double w : {-3.0, -1.0, 0.1, 1.0, 5.0}) {
    std::vector<double> pressures;
    for (const Point offset : placements(effort)) {
      const Simulation run =
          solve(kTube, {kClosed, setting("parameters.a", (w < 0 ? 0.5 : 0.2) + offset.x / 200),
                        "solids[0].motion.x=" + digits(w) + "*t",
                        setting("end_time", w < 0 ? -0.4 / w : 0.5 / (1 + 1.2 * w))});
      pressures.push_back(-run.summary().forces[0].x / 0.015);
    }
    const double exact =
        w < 0 ? std::pow(1 + 0.2 * w, 7) : 1 + 1.4 * w * (0.6 * w + std::sqrt(1 + 0.36 * w * w));
    checks.push_back(within("Pressure at " + digits(w) + " times the speed of sound", pressures,
                            exact, 0.01, w < 0 ? "a simple wave" : "a shock"));
  }
  checks.front().known = {"the gas beside the piston is heated as it is torn away", 1000};
  return checks;
}

/// The L1 errors in the density and in the entropy. The gas and the piston start at one speed, and
/// the piston gains way * t^3 / 4. Straight characteristics carry its velocity into the gas.
std::array<double, 2> smooth_errors(int cells, double offset, double first_speed, double way) {
  constexpr double kEnd = 0.5;
  const double a = 0.1 + offset / cells;
  const Simulation run = solve(
      kTube,
      {R"(boundary={"left": "wall", "right": "far_field"})", setting("parameters.n", cells),
       setting("parameters.a", a), setting("initial.u", first_speed), setting("end_time", kEnd),
       "solids[0].motion.x=" + digits(first_speed) + "*t + " + digits(way) + "*t^3/4"});
  const auto gain = [&](double t) { return 0.75 * way * t * t; };
  const auto density = [&](Point place) {
    const auto lag = [&](double t) {
      return place.x - a - first_speed * kEnd - gain(t) * t / 3 - (1 + 1.2 * gain(t)) * (kEnd - t);
    };
    return 1.4 * std::pow(1 + 0.2 * gain(bisect(lag, 0, kEnd)), 5);
  };
  const std::vector<double> sizes = run.geometry().sizes;
  const std::vector<double> entropy = run.field("entropy");
  double error = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i)
    error += cells * sizes[i] * std::abs(entropy[i] - std::pow(1.4, -1.4));
  return {relative_error(run, "rho", density), error};
}

Checks smooth_piston(Effort effort) {
  std::vector<double> in_entropy;
  std::array<std::vector<double>, 2> in_density;
  for (const Point offset : placements(effort)) {
    for (const double way : {1, -1}) {
      for (const int is_under_way : {0, 1}) {
        const auto coarse = smooth_errors(100, offset.x, 0.5 * is_under_way, way);
        const auto fine = smooth_errors(400, offset.x, 0.5 * is_under_way, way);
        in_density.at(is_under_way).push_back(std::log2(coarse[0] / fine[0]) / 2);
        in_entropy.push_back(std::log2(coarse[1] / fine[1]) / 2);
      }
    }
  }
  Check from_rest = order_at_least("The same if it starts from rest", in_density[0], 1.8);
  from_rest.known = {"a slow wall makes a faint sound as it crosses each cell", 1.5};
  return {order_at_least("Order of the L1 error in the entropy", in_entropy, 1.8),
          order_at_least("That in rho, if it starts at Mach 0.5 along with the gas", in_density[1],
                         1.8),
          from_rest};
}

struct Drag {
  std::vector<double> history;  ///< As the summary gives it, at equal intervals of time.
  double mean = 0;              ///< The impulse over the time.
};

/// After the first quarter of the run. The box is periodic, so the two frames differ in nothing
/// else.
Drag drag_on(double mach, Point offset, bool is_moving) {
  constexpr int kSamples = 200;
  Problem problem = parse_problem(
      R"json({"grid": {"lower": [-4, -4], "upper": [4, 4], "cells": [128, 128]},
      "solids": [{"circle": {"center": ["a", "b"], "radius": 1}}], "equation": {"type": "euler"},
      "initial": {"rho": 1.4, "p": 1}, "scheme": {"order": 2}})json",
      {setting("parameters.a", offset.x / 16), setting("parameters.b", offset.y / 16),
       is_moving ? "solids[0].motion.x=-" + digits(mach) + "*t" : setting("initial.u", mach),
       setting("end_time", 4 / (mach + 1))});
  problem.scheme.integrator = chosen_integrator;
  Simulation run(problem);
  Drag drag;
  Summary first;
  Summary last;
  for (int k = kSamples / 4; k < kSamples; ++k) {
    while (run.progress() * kSamples < k) {
      if (run.step() == Status::Diverged) throw Diverged("diverges");
    }
    last = run.summary();
    if (drag.history.empty()) first = last;
    drag.history.push_back(last.forces[0].x);
  }
  drag.mean = (first.conserved[1].walls - last.conserved[1].walls) / (last.time - first.time);
  return drag;
}

Checks moving_cylinder(Effort effort) {
  Checks checks;
  for (const double mach : {0.5, 2.0, 5.0}) {
    std::vector<double> by_impulse;
    std::vector<double> by_forces;
    std::vector<double> noises;
    for (const Point offset : placements(effort)) {
      const auto [fixed, fixed_mean] = drag_on(mach, offset, false);
      const auto [moving, moving_mean] = drag_on(mach, offset, true);
      const double total = std::reduce(fixed.begin(), fixed.end());
      by_impulse.push_back(moving_mean / fixed_mean);
      by_forces.push_back(std::reduce(moving.begin(), moving.end()) / total);
      double squares = 0;
      for (std::size_t k = 0; k < fixed.size(); ++k) squares += std::pow(moving[k] - fixed[k], 2);
      noises.push_back(std::sqrt(squares * static_cast<double>(fixed.size())) / total);
    }
    checks.push_back(
        within("Mean drag at Mach " + digits(mach) + ", by its impulse, over that when it is fixed",
               by_impulse, 1, 0.01, "by a change of frame"));
    checks.push_back(within("The same by the summary's forces", by_forces, 1, 0.01, "the same"));
    if (mach == 5) checks.back().known = {"the force just after a remap is a little high", 1.3};
    checks.push_back(
        at_most("Root mean square of their difference, over the mean", noises, 0.03, "0"));
  }
  return checks;
}

Checks free_piston(Effort effort) {
  // With a vacuum beyond it, m du/dt = p (1 - u / 5c)^7.
  constexpr double kMass = 0.2;
  constexpr double kEnd = 0.3;
  const double exact = -5 * (1 - std::pow(1 + 1.2 * kEnd / kMass, -1.0 / 6));
  std::vector<double> heavy;
  std::vector<double> orders;
  std::vector<double> light;
  for (const Point offset : placements(effort)) {
    const auto speed = [&](int cells) {
      return solve(kTube, {kClosed, setting("parameters.n", cells),
                           setting("parameters.a", 0.5 + offset.x / cells),
                           setting("end_time", kEnd), R"(solids[0].body={"free": ["x"]})",
                           setting("solids[0].body.mass", kMass * 3 / cells)})
          .summary()
          .bodies[0];
    };
    const BodyState coarse = speed(100);
    const BodyState fine = speed(400);
    heavy.push_back(-coarse.u);
    const double shift = -5 * kEnd + 5 * kMass * (std::pow(1 + 1.2 * kEnd / kMass, 5.0 / 6) - 1);
    orders.push_back(std::log2(std::abs((coarse.x - shift) / (fine.x - shift))) / 2);
    for (const double thickness : {0.02, 1e-5}) {
      light.push_back(
          solve(
              kTube,
              {kClosed, setting("parameters.a", 0.5 + offset.x / 200),
               setting("parameters.d", thickness),
               R"(solids[0]={"polygon": [["a - d", -1], ["a", -1], ["a", 1], ["a - d", 1]], "body": {"free": ["x"]}})",
               "solids[0].body.mass=0.0125*d*3/n",
               R"json(initial={"rho": "if(x < a - d/2, 1, 0.125)", "p": "if(x < a - d/2, 1, 0.1)"})json",
               "end_time=0.2"})
              .summary()
              .bodies[0]
              .u);
    }
  }
  return {
      within("Speed of a heavy one, with a vacuum beyond it", heavy, -exact, 0.01, "a simple wave"),
      order_at_least("Order of the error in its position", orders, 1.8),
      within("Speed of a light one in Sod's tube, with a tenth of the lesser density", light,
             0.92745, 0.01, "that of the contact")};
}

Checks lifted_cylinder(Effort effort) {
  std::vector<Point> ends;
  std::vector<double> shrinkings;
  std::vector<double> changes;
  for (const Point offset : placements(effort)) {
    ends.clear();
    for (const int rows : {20, 40, 80}) {
      const BodyState end =
          solve(std::string(preset_text("lifted-cylinder")),
                {"grid.cells=[" + std::to_string(5 * rows) + "," + std::to_string(rows) + "]",
                 setting("grid.lower[0]", -0.2 * offset.x / rows),
                 setting("grid.upper[0]", 1 - 0.2 * offset.x / rows)})
              .summary()
              .bodies[0];
      ends.push_back({end.x, end.y});
    }
    const auto distance = [](Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); };
    shrinkings.push_back(std::log2(distance(ends[0], ends[1]) / distance(ends[1], ends[2])));
    changes.push_back(distance(ends[1], ends[2]) / distance(ends[2], {}));
  }
  return {order_at_least("Order of its final position, with 10, 20 and 40 cells across it",
                         shrinkings, 0.5),
          at_most("Its change on the last refinement, over the distance moved, which is (" +
                      digits(ends[2].x) + ", " + digits(ends[2].y) + ")",
                  changes, 0.05, "0")};
}

}  // namespace

std::vector<Case> moving_cases() {
  return {{"carried", "bodies that a uniform stream carries", Cost::Fast, carried_bodies},
          {"thin-plate", "it swings in a closed channel", Cost::Fast, thin_plate},
          {"piston", "at a constant speed", Cost::Fast, steady_piston},
          {"smooth-piston", "it speeds up or slows down", Cost::Fast, smooth_piston},
          {"moving-cylinder", "32 cells across, started at once", Cost::Slow, moving_cylinder},
          {"free-piston", "the gas moves it", Cost::Fast, free_piston},
          {"lifted-cylinder", "a Mach 3 shock lifts it off a floor", Cost::Slow, lifted_cylinder},
          random_motions()};
}

}  // namespace umsrd::verification
