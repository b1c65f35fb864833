// The flattening of slopes within a hydraulic jump.
#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("below a standing jump the river carries the discharge that enters", "[slow]") {
  const int cells = GENERATE(400, 500);
  Simulation river(parse_problem(R"json({"grid": {"upper": [25]}, "scheme": {"order": 2},
    "equation": {"type": "shallow_water", "bed": "max(0, 0.2 - 0.05*(x - 10)^2)"}, "initial": {"surface": 0.33},
    "boundary": {"left": {"type": "discharge", "value": 0.18}, "right": {"type": "depth", "value": 0.33}},
    "end_time": 600})json",
                                 {"grid.cells=[" + std::to_string(cells) + "]"}));
  river.run();
  const std::vector<double> h = river.field("h");
  const std::vector<double> u = river.field("u");
  for (int i = cells / 2; i < cells; ++i) CHECK_THAT(h[i] * u[i], WithinRel(0.18, 0.005));
}

TEST_CASE("a slow jump is the same in all four directions, and in any unit of depth") {
  constexpr int kCells = 24;
  const auto depths = [](bool along_x, int heading, double unit) {
    const std::string upstream =
        std::string("if(heading*(") + (along_x ? "x" : "y") + " - 0.5) < 0, ";
    Simulation jump(parse_problem(
        R"json({"parameters": {"unit": 1, "heading": 1}, "grid": {"cells": [24, 24]}, "scheme": {"order": 2},
      "equation": {"type": "shallow_water", "gravity": "1/unit"}, "initial": {}, "end_time": 0.3,
      "boundary": {"left": "outflow", "right": "outflow", "bottom": "outflow", "top": "outflow"}})json",
        {setting("parameters.unit", unit), setting("parameters.heading", heading),
         "initial.h=unit*" + upstream + "1, 3.5)",
         (along_x ? "initial.u=heading*" : "initial.v=heading*") + upstream + "3, 0.8)"}));
    jump.run();
    const std::vector<double> h = jump.field("h");
    std::vector<double> profile(kCells);
    for (int i = 0; i < kCells; ++i) {
      const int place = heading > 0 ? i : kCells - 1 - i;
      profile[i] = h[along_x ? 5 * kCells + place : kCells * place + 5] / unit;
    }
    return profile;
  };
  const std::vector<double> reference = depths(true, 1, 1);
  const double unit = GENERATE(1e-9, 1.0, 1e6);
  for (const int heading : {1, -1}) {
    CHECK(largest_difference(depths(true, heading, unit), reference) < 1e-12);
    CHECK(largest_difference(depths(false, heading, unit), reference) < 1e-12);
  }
}
