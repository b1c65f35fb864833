// Rivers and marshes that the search found. Each needs one of the solver's rules.
#include <numeric>

#include "support/catch.hpp"
#include "support/runs.hpp"

TEST_CASE("a nearly critical river settles at Manning's depth") {
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "grid": {"cells": [45], "small_cells": [{"index": 0, "fraction": 3e-6}]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "96.70466*(1 - x)", "manning": 10.16696},
    "initial": {"h": 0.2}, "scheme": {"order": 2, "limiter": "minmod", "neighborhood": "left"},
    "boundary": {"left": {"type": "discharge", "value": 0.967236}, "right": "normal_depth"}, "end_time": 12})json"));
  CHECK_THAT(summary.fields[0].min, WithinAbs(1, 1e-3));
  CHECK_THAT(summary.fields[0].max, WithinAbs(1, 1e-3));
}

TEST_CASE("a nearly critical river carries a ripple out, and stays uniform") {
  using umsrd::testing::setting;
  const double height = GENERATE(1e-10, 1e-6);
  const double froude = GENERATE(0.99, 1.005, 1.028);
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
      R"json({"grid": {"cells": [70]}, "initial": {"h": "1 + a*sin(60*x)*x*(1 - x)", "u": "F"},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.04*(1 - x)", "manning": "0.2/F"},
    "scheme": {"order": 2, "limiter": "minmod", "cfl": 0.8},
    "boundary": {"left": "initial", "right": "initial"}, "end_time": 4})json",
      {setting("parameters.a", height), setting("parameters.F", froude)}));
  CAPTURE(height, froude);
  CHECK(summary.fields[0].max - summary.fields[0].min < height);
}

TEST_CASE("a far field feeds a steep, bending bed on a coarse grid as on a fine one") {
  const auto gain_of_first_quarter = [](int cells) {
    umsrd::Simulation simulation(
        umsrd::parse_problem(R"json({
      "equation": {"type": "shallow_water", "gravity": 1, "bed": "652.44*(1 - x) + 9.196*sin(11*x)", "manning": 131.3},
      "grid": {"cells": [1]}, "initial": {"h": 1, "u": 0.1945}, "end_time": 1.377,
      "boundary": {"left": "far_field", "right": "far_field"}})json",
                             {umsrd::testing::setting("grid.cells", cells)}));
    simulation.run();
    const std::vector<double> h = simulation.field("h");
    return std::accumulate(h.begin(), h.begin() + cells / 4, 0.0) / cells - 0.25;
  };
  CHECK_THAT(gain_of_first_quarter(32), WithinAbs(gain_of_first_quarter(128), 0.01));
}

TEST_CASE("a flood in a slow river is named at a far field, as in a marsh") {
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.9112*(1 - x)", "manning": 30.248},
    "grid": {"cells": [57]}, "initial": {"h": "1 + 1.536*max(0, 1 - 25*(x - 0.4737)^2)^2", "u": 0.03156},
    "boundary": {"left": "far_field", "right": "wall"}, "end_time": 8.157})json"));
  CHECK_THAT(summary.warnings.at(0), StartsWith("boundary.left: a shock or another strong wave"));
}

TEST_CASE("a flood with friction at a far field is named, however narrow the river") {
  const double width = GENERATE(1.0, 0.125);
  const umsrd::Summary summary = umsrd::testing::run_to_end(
      umsrd::parse_problem(R"json({
    "grid": {"cells": [24, 3], "upper": [1, 1]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-0.38*x", "manning": 8.7},
    "initial": {"h": "1 + 2*(abs(x - 0.5) < 1/6)", "u": 0.071}, "end_time": 2,
    "boundary": {"left": "far_field", "right": "far_field", "bottom": "wall", "top": "wall"}})json",
                           {umsrd::testing::setting("grid.upper[1]", width)}));
  CHECK_THAT(summary.warnings.at(0), StartsWith("boundary.left: a shock or another strong wave"));
}

TEST_CASE("a faint hump stays faint along the open bank of a steep river") {
  const double height = GENERATE(1e-9, 1e-4);
  const std::string bank = GENERATE("far_field", "initial");
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
      R"json({
    "grid": {"cells": [22, 4]}, "steps": 20,
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-25*x", "manning": 50},
    "initial": {"h": "1 + a*max(0, 1 - 5*abs(x - 0.59))", "u": 0.1},
    "boundary": {"left": "far_field", "right": "far_field", "bottom": "wall", "top": "wall"}})json",
      {umsrd::testing::setting("parameters.a", height), "boundary.top=" + bank}));
  CHECK(summary.fields[0].max - summary.fields[0].min < 2 * height);
}

TEST_CASE("films on its banks do not keep a river from settling", "[slow]") {
  CHECK(umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "grid": {"lower": [0, -20], "upper": [200, 20], "cells": [80, 20]},
    "solids": [{"circle": {"center": [80, 0.3], "radius": 3}}],
    "equation": {"type": "shallow_water", "manning": 0.03, "bed": "0.3*max(0, abs(y) - 8) - x/1000"},
    "initial": {"surface": "1.3 - x/1000"}, "steady": {"tolerance": 1e-6}, "end_time": 1500,
    "boundary": {"left": {"type": "discharge", "value": "2*(abs(y) < 8)"}, "bottom": "wall", "top": "wall",
                 "right": {"type": "depth", "value": "max(0, 1.3 - 0.3*max(0, abs(y) - 8))"}}})json"))
            .steady);
}

TEST_CASE("a marsh follows a steep, uneven bed on a coarse grid as on a fine one") {
  const std::string limiter = GENERATE("minmod", "mc");
  const auto water_in_last_quarter = [&](int cells) {
    umsrd::Simulation simulation(umsrd::parse_problem(
        R"json({
      "equation": {"type": "shallow_water", "gravity": 1, "bed": "403.6*(1 - x) + 24.44*sin(11*x)", "manning": 617.85},
      "grid": {"cells": [1]}, "initial": {"h": 1, "u": 0.0325}, "boundary": {"left": "far_field", "right": "wall"},
      "scheme": {"order": 2}, "end_time": 1})json",
        {umsrd::testing::setting("grid.cells", cells), "scheme.limiter=" + limiter}));
    simulation.run();
    const std::vector<double> h = simulation.field("h");
    return std::accumulate(h.end() - cells / 4, h.end(), 0.0) / cells;
  };
  CHECK_THAT(water_in_last_quarter(40), WithinRel(water_in_last_quarter(160), 0.01));
}

TEST_CASE("a steep river stays uniform in a slanting passage that is one cell wide") {
  const double shift = GENERATE(0.0, 0.004, 0.011, 0.03);
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
      R"json({"grid": {"cells": [20, 17], "upper": [1, 0.85]}, "scheme": {"order": 2},
    "equation": {"type": "shallow_water", "gravity": 1, "manning": 25.07698,
                 "bed": "194.19862*(1 - 0.9997855*x - 0.0207091*y)"},
    "solids": [{"level_set": "0.02163 - abs(y - 0.0207135*x - 0.66213 - shift)"}],
    "initial": {"h": 1, "u": 0.5555904, "v": 0.0115082}, "end_time": 0.226,
    "boundary": {"left": "far_field", "right": "far_field", "bottom": "wall", "top": "wall"}})json",
      {umsrd::testing::setting("parameters.shift", shift)}));
  CAPTURE(shift);
  CHECK(summary.fields[2].drift < 0.02);
}

TEST_CASE("a depth that is about to underflow ahead of a front needs no fallback") {
  using umsrd::testing::setting;
  const std::string limiter = GENERATE("minmod", "van-leer", "mc", "superbee");
  const std::string flux = GENERATE("default", "godunov", "roe");
  const double gravity = GENERATE(1e-3, 9.81, 6e6);
  const double film = GENERATE(1e-108, 1e-119, 1e-123);
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
      R"json({"grid": {"cells": [32, 4]}, "scheme": {"order": 2}, "steps": 3,
    "equation": {"type": "shallow_water", "bed": "50*(1 - x)", "manning": 0.003},
    "initial": {"h": "(x < 0.1) + 1e-200*film"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json",
      {"scheme.limiter=" + limiter, "scheme.flux=" + flux, setting("equation.gravity", gravity),
       setting("parameters.film", film)}));
  CAPTURE(limiter, flux, gravity, film);
  CHECK(summary.first_order_cells == 0);
}
