// Shallow water.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "tube.hpp"

namespace umsrd::verification {
namespace {

Checks leveque_hump(Effort effort) {
  const std::string bed = "if(abs($ - 0.5) < 0.1, 0.25*(cos(10*pi*($ - 0.5)) + 1), 0)";
  return check_tube(
      {.equation = R"({"type": "shallow_water", "gravity": 1, "bed": ")" + bed + R"("})",
       .initial = {{"h", "1 - " + bed + " + if(abs($ - 0.15) < 0.05, 0.01, 0)"}},
       .end_time = 0.7,
       .ends = "wall",
       .field = "surface",
       .level = 1},
      effort);
}

/// A dam breaks, with depths of 1 and 0.2 and g = 1.
Checks stoker(Effort effort) {
  constexpr double kAhead = 0.2;
  constexpr double kTime = 0.35;
  const auto behind_bore = [](double h) {
    return (h - kAhead) * std::sqrt(0.5 * (h + kAhead) / (h * kAhead));
  };
  const double middle =
      bisect([&](double h) { return behind_bore(h) - 2 * (1 - std::sqrt(h)); }, kAhead, 1);
  const double bore_speed = middle * behind_bore(middle) / (middle - kAhead);
  return check_tube({.equation = R"({"type": "shallow_water", "gravity": 1})",
                     .initial = {{"h", "if($ < 0.5, 1, 0.2)"}},
                     .end_time = kTime,
                     .exact =
                         [=](double x) {
                           const double speed = (x - 0.5) / kTime;
                           return speed > bore_speed
                                      ? kAhead
                                      : std::clamp(std::pow((2 - speed) / 3, 2), middle, 1.0);
                         },
                     .field = "h"},
                    effort);
}

/// Supercritical flow meets a wall at an angle. The jump at 30 degrees is Alcrudo and
/// Garcia-Navarro's.
Checks oblique_jump(Effort effort) {
  const double froude = 8.57 / std::sqrt(9.81);
  const double turn = 8.95 * std::numbers::pi / 180;
  const auto depth_for = [&](double angle) {
    return 0.5 * (std::sqrt(1 + 8 * std::pow(froude * std::sin(angle), 2)) - 1);
  };
  const double angle = bisect(
      [&](double beta) {
        return std::tan(beta) / depth_for(beta) < std::tan(beta - turn) ? 1 : -1;
      },
      std::asin(1 / froude), 1);
  std::vector<double> depths;
  for (const Point offset : placements(effort)) {
    const Point tip = Point{10, 0} + 0.5 * offset;
    const Simulation run = solve(R"json({"parameters": {"a": 0, "b": 0},
      "grid": {"upper": [40, 30], "cells": [80, 60]},
      "solids": [{"level_set": "y - b - max(0, x - a)*tan(8.95*pi/180)"}],
      "equation": {"type": "shallow_water"}, "initial": {"h": 1, "u": 8.57},
      "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "wall"},
      "end_time": 12})json",
                                 {setting("parameters.a", tip.x), setting("parameters.b", tip.y)});
    const std::vector<Point> centers = run.geometry().centers;
    const std::vector<double> h = run.field("h");
    for (std::size_t i = 0; i < h.size(); ++i) {
      const Point from_tip = centers[i] - tip;
      if (from_tip.x > 15 && from_tip.y < from_tip.x * std::tan(0.5 * (turn + angle)))
        depths.push_back(h[i]);
    }
  }
  return {within("Depth between the wall and the jump", depths, depth_for(angle), 0.01, "theory")};
}

}  // namespace

std::vector<Case> water_cases() {
  return {{"leveque-hump", "a small wave crosses a hump", Cost::Slow, leveque_hump},
          {"stoker", "a dam breaks on a wet bed", Cost::Fast, stoker},
          {"oblique-jump", "supercritical flow is turned by 8.95°", Cost::Fast, oblique_jump}};
}

}  // namespace umsrd::verification
