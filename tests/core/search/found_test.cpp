// Problems that the search found. Each needs one of the solver's rules, which its name gives.
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace {

/// The top speed of a run, in which g = 1.
double fastest_water(const char* text) {
  umsrd::Simulation simulation(umsrd::parse_problem(text));
  double top = 0;
  while (simulation.step() == umsrd::Status::Running) {
    for (const double speed : simulation.field("speed")) top = std::max(top, speed);
  }
  CHECK(simulation.status() == umsrd::Status::Finished);
  return top;
}

}  // namespace

TEST_CASE("a sliver's momentum is flattened as far as its depth") {
  CHECK(fastest_water(
            R"json({"grid": {"cells": [74], "small_cells": [{"index": 0, "fraction": 1e-8}]},
    "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1, "u": 1.45},
    "boundary": {"left": "wall", "right": "outflow"}, "end_time": 0.1})json") < 1.1 * 1.45);
}

TEST_CASE("water that is leveled takes its momentum with it") {
  CHECK(fastest_water(
            R"json({"grid": {"cells": [46], "small_cells": [{"index": 15, "fraction": 1e-7}]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-0.02*x"}, "initial": {"surface": 1, "u": 9},
    "boundary": {"left": "wall", "right": "outflow"}, "end_time": 0.1})json") < 9 + 2);
}

TEST_CASE("a thin neighborhood takes no slope from much deeper water") {
  CHECK(fastest_water(R"json({"grid": {"lower": [-1, 0], "upper": [0, 0.65], "cells": [20, 13]},
    "solids": [{"circle": {"center": [-0.100462, 0.210551], "radius": 0.100465}}],
    "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": "abs(x + 0.6) < 0.15"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
    "scheme": {"order": 2}, "end_time": 0.55})json") < 2);
}

TEST_CASE("a puddle beside an open side is not held back by a false sill") {
  CHECK(fastest_water(R"json({"grid": {"cells": [18]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "1.08*sin(11*x)"},
    "initial": {"h": "abs(x - 10/18) < 3/18"}, "boundary": {"left": "wall", "right": "far_field"},
    "scheme": {"order": 2}, "end_time": 2})json") < std::sqrt(4 + 4 * 1.08));
}

TEST_CASE("half the depth of a front reaches its face") {
  CHECK(fastest_water(R"json({"grid": {"cells": [16, 16]},
    "solids": [{"polygon": [[0.297126, 0.600883], [0.480502, 0.680596], [0.473486, 0.696737], [0.29011, 0.617024]]},
               {"circle": {"center": [0.47794, 0.389698], "radius": 0.176809}}],
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.373675*sin(11*x)"},
    "initial": {"h": "abs(x - 0.4375) < 0.125"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
    "scheme": {"order": 2}, "end_time": 3})json") < std::sqrt(4 + 4 * 0.373675));
}

TEST_CASE("a passage that is mixed along its length is named") {
  const double height = GENERATE(1e-7, 1.0);
  const umsrd::Summary summary = umsrd::testing::run_to_end(
      umsrd::parse_problem(R"json({
    "grid": {"cells": [20, 20]}, "solids": [{"level_set": "0.01 - abs(y - 0.52)"}],
    "equation": {"type": "euler"}, "initial": {"rho": 1, "p": "1 + a*(x < 0.3)"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}, "steps": 1})json",
                           {umsrd::testing::setting("parameters.a", height)}));
  CHECK_THAT(summary.warnings.at(0), StartsWith("grid.cells: a passage at x = "));
}

TEST_CASE("the far tail of a jet enters a dry bed, however faint it is") {
  using umsrd::testing::setting;
  const double gravity = GENERATE(1e-6, 9.81, 1e10);
  for (const double discharge : {1e-323, 1e-320, 1e-300, 1e-150}) {
    const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
        R"json({
      "grid": {"cells": [4, 4]}, "equation": {"type": "shallow_water"}, "initial": {"h": 0},
      "boundary": {"left": {"type": "discharge", "value": "if(y < 0.5, 1, q)"}, "right": "wall",
                   "bottom": "wall", "top": "wall"}, "steps": 3})json",
        {setting("equation.gravity", gravity), setting("parameters.q", discharge)}));
    CHECK(summary.fields[0].max > 0);
  }
}

TEST_CASE("the split blend gives the same flow in any units") {
  const auto density = [](double speed) {
    using umsrd::testing::setting;
    umsrd::Simulation simulation(
        umsrd::preset("sod", {setting("parameters.c", speed), "initial.p=c^2*if(x < 0.5, 1, 0.1)",
                              "exact=null", "end_time=0.2/c"}));
    simulation.run();
    return simulation.field("rho");
  };
  for (const double speed : {1e-4, 340.0, 1e7}) {
    CHECK(umsrd::testing::largest_difference(density(speed), density(1)) < 1e-9);
  }
}

TEST_CASE("no momentum spills into a film as a front first wets a neighborhood") {
  CHECK(fastest_water(
            R"json({"grid": {"cells": [39], "small_cells": [{"index": 38, "fraction": 0.08}]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-0.13*x"}, "initial": {"h": "abs(x - 0.58) < 0.158"},
    "boundary": {"left": "wall", "right": "wall"}, "scheme": {"neighborhood": "left"}, "end_time": 0.2})json") <
        2);
}

TEST_CASE("the lift of a sound wave makes no strong vortex in the far field") {
  const double mach = GENERATE(0.001, 0.016);
  const umsrd::Summary summary = umsrd::testing::run_to_end(
      umsrd::parse_problem(R"json({
    "grid": {"upper": [1, 0.6], "cells": [25, 15]}, "equation": {"type": "euler"},
    "solids": [{"polygon": [[0.78, 0.25], [0.63, 0.41], [0.62, 0.4]]}],
    "initial": {"rho": 1.4, "p": 1, "u": "mach"}, "end_time": 0.1,
    "boundary": {"left": "far_field", "right": "far_field", "bottom": "far_field", "top": "far_field"}})json",
                           {umsrd::testing::setting("parameters.mach", mach)}));
  // That vortex would turn the stream at a speed like that of sound, however slow the stream is.
  CHECK(std::max(summary.fields[2].max, -summary.fields[2].min) < 1.5 * mach);
}

TEST_CASE("a river that has backed up to a far field is warned of, even once it is at rest") {
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "grid": {"cells": [53]}, "initial": {"h": 1, "u": 0.093},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-0.39*x", "manning": 6.7},
    "boundary": {"left": "far_field", "right": "wall"}, "end_time": 9})json"));
  REQUIRE(summary.warnings.size() == 1);
  CHECK_THAT(summary.warnings[0], Catch::Matchers::StartsWith("boundary.left"));
}

TEST_CASE("a film in a sliver does not speed up as it drains") {
  CHECK(
      fastest_water(
          R"json({"grid": {"cells": [41], "small_cells": [{"index": 6, "fraction": 1e-9}, {"index": 25, "fraction": 1e-10}]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "1.001856*sin(11*x) - 0.132747*x"},
    "initial": {"h": "abs(x - 0.585366) < 0.146341"}, "boundary": {"left": "initial", "right": "far_field"},
    "scheme": {"cfl": 0.8, "neighborhood": "left"}, "end_time": 2.8})json") <
      3.04);  // a fall from the top
}

TEST_CASE("a marsh that drains through a far field is warned of") {
  CHECK(umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "grid": {"cells": [65]}, "initial": {"h": "1 + 2.4*max(0, 1 - 25*(x - 0.65)^2)^2"},
    "equation": {"type": "shallow_water", "gravity": 1, "manning": 38},
    "boundary": {"left": "far_field", "right": "far_field"}, "end_time": 7.8})json"))
            .warnings.size() == 2);
}

TEST_CASE("with the correction for slow gas, a wave that has met an outflow side is warned of") {
  const double height = GENERATE(0.2, 1e-8);
  CHECK(umsrd::testing::run_to_end(
            umsrd::parse_problem(R"json({
    "grid": {"cells": [35]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "p": "1 + a*(abs(x - 0.43) < 0.14)"}, "scheme": {"order": 2, "low_mach": true},
    "boundary": {"left": "outflow", "right": "far_field"}, "end_time": 0.8})json",
                                 {umsrd::testing::setting("parameters.a", height)}))
            .warnings.size() == 1);
}

TEST_CASE("friction does not push water that drains from a sliver") {
  CHECK(fastest_water(
            R"json({"grid": {"cells": [58], "small_cells": [{"index": 0, "fraction": 6e-5}]},
    "equation": {"type": "shallow_water", "gravity": 1, "manning": 1}, "initial": {"h": 1, "u": 6.7},
    "boundary": {"left": "wall", "right": "outflow"}, "end_time": 0.05})json") < 1.1 * 6.7);
}

TEST_CASE("a step is halved if its waves speed up, as those of a still film on a slope do") {
  // The film's own waves would allow one step for the whole run. A free slide reaches a speed of 1.
  CHECK_THAT(
      fastest_water(R"json({"grid": {"cells": [50]}, "initial": {"h": "1e-6*(abs(x - 0.2) < 0.1)"},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-x"},
    "boundary": {"left": "wall", "right": "wall"}, "end_time": 1})json"),
      WithinAbs(1, 0.3));
}

TEST_CASE("under SRD too, a neighborhood at a shore takes no slope") {
  CHECK(fastest_water(R"json({"grid": {"upper": [1, 0.9473856521821835], "cells": [18, 13]},
    "solids": [{"circle": {"center": [0.5656361587497112, 0.36100271457017147], "radius": 0.19827617924244237}}],
    "equation": {"type": "shallow_water", "gravity": 1},
    "initial": {"h": 1, "u": 8.323012385827951, "v": 0.5773816202718173},
    "boundary": {"left": "initial", "right": "far_field", "bottom": "initial", "top": "wall"},
    "scheme": {"order": 2, "limiter": "minmod", "stabilizer": "srd"}, "end_time": 0.12})json") <
        14.9);
}

TEST_CASE("dry land gives a lake no slope, in a cell or in a neighborhood") {
  const std::string limiter = GENERATE("mc", "none");
  // Beside cut cells, beside open sides, and two cells from a neighborhood.
  const char* text = GENERATE(
      R"json({"grid": {"upper": [1, 0.88235], "cells": [17, 15]},
    "solids": [{"circle": {"center": [0.9478, 0.4243], "radius": 0.0522}}],
    "equation": {"type": "shallow_water", "bed": "1.188*sin(11*x)*cos(8*y)"}, "initial": {"surface": 1},
    "boundary": {"left": "wall", "right": "initial", "bottom": "wall", "top": "initial"}, "steps": 20})json",
      R"json({"grid": {"upper": [1, 0.66667], "cells": [18, 12]},
    "equation": {"type": "shallow_water", "bed": "1.705*(1 - 0.824*x - 0.567*y)"}, "initial": {"surface": 1},
    "boundary": {"left": "far_field", "right": "initial", "bottom": "wall", "top": "far_field"}, "steps": 20})json",
      R"json({"grid": {"cells": [12, 12]}, "solids": [{"circle": {"center": [0.43, 0.41], "radius": 0.2}}],
    "equation": {"type": "shallow_water", "bed": "2*(y > 0.75)"}, "initial": {"surface": 1},
    "boundary": {"bottom": "wall", "top": "wall", "left": "periodic", "right": "periodic"}, "steps": 20})json");
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(
      text, {"scheme.order=2", "scheme.premerge=all", "scheme.limiter=" + limiter}));
  CAPTURE(text, limiter);
  for (const umsrd::FieldSummary& field : summary.fields) CHECK(field.drift < 1e-12);
}

TEST_CASE("a one-sided slope leaves water on the face of a closed inlet") {
  CHECK(fastest_water(R"json({"grid": {"upper": [1, 0.7], "cells": [20, 14]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.2673955130067221*sin(11*x)"},
    "initial": {"h": "abs(x - 0.55) < 0.15"}, "scheme": {"order": 2, "limiter": "minmod"}, "end_time": 2.64,
    "boundary": {"left": {"type": "discharge", "value": 0}, "right": "wall", "bottom": "wall", "top": "far_field"}})json") <
        2.38);
}

TEST_CASE("nothing spills into a near vacuum that it would make inadmissible") {
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(R"json({
    "grid": {"upper": [1, 0.9473684210526315], "cells": [76, 72]}, "equation": {"type": "euler"},
    "solids": [{"circle": {"center": [0.2791125340534936, 0.10595626652655242], "radius": 0.10596837255644799}},
               {"circle": {"center": [0.3632421167753232, 0.38461661567658734], "radius": 0.10528078939670395}}],
    "initial": {"rho": 1.4, "p": 1, "u": 6.1055566619870225}, "scheme": {"order": 2, "cfl": 0.3},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}, "end_time": 0.05166548941728397})json"));
  CHECK(summary.status == umsrd::Status::Finished);
  CHECK(umsrd::testing::imbalance(summary.conserved[3]) < 1e-13);
}

TEST_CASE("a film beside an open side does not speed up as it drains into deep water") {
  CHECK(fastest_water(R"json({"grid": {"upper": [1, 0.6652459313857851], "cells": [22, 11]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.018162*(1 - x) + 1.02264*sin(11*x)*cos(8*y)"},
    "initial": {"h": "abs(x - 0.5) < 0.13636 && abs(y - 0.30238) < 0.12095"}, "scheme": {"order": 2}, "end_time": 1.5,
    "boundary": {"left": "initial", "right": "initial", "bottom": "initial", "top": "initial"}})json") <
        3);
}

TEST_CASE("a fitted slope does not trap a film beside a plate") {
  CHECK(fastest_water(R"json({"grid": {"upper": [1, 0.8125], "cells": [16, 13]},
    "solids": [{"polygon": [[0.7557345577256945, 0.2718892029586081], [0.731438146924284, 0.5668985679810706],
                            [0.7314377945969646, 0.5668985389640621], [0.7557342053983751, 0.27188917394159945]]}],
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "1.0077695756367886*sin(11*x)"},
    "initial": {"h": "abs(x - 0.5625) < 0.125"}, "scheme": {"order": 2}, "end_time": 2.16,
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json") < 3.14);
}

TEST_CASE("a neighborhood's slope is bounded at both its ends") {
  const double height = GENERATE(1e-6, 1.0);
  umsrd::Simulation simulation(
      umsrd::parse_problem(R"json({
    "grid": {"cells": [40], "small_cells": [{"index": 16, "fraction": 0.354}, {"index": 24, "fraction": 1e-5}]},
    "equation": {"velocity": 1}, "initial": {"u": "a*(abs(x - 0.45) < 0.15)"}, "end_time": 0.2,
    "scheme": {"order": 2, "stabilizer": "srd", "neighborhood": "left"}})json",
                           {umsrd::testing::setting("parameters.a", height)}));
  double overshoot = 0;
  while (simulation.step() == umsrd::Status::Running) {
    for (const double u : simulation.field("u"))
      overshoot = std::max({overshoot, u / height - 1, -u / height});
  }
  CHECK(overshoot < 1e-3);
}

TEST_CASE("a bore leaves the wall that a fast stream starts against") {
  const double froude = GENERATE(6.0, 10.0);
  umsrd::Simulation simulation(
      umsrd::parse_problem(R"json({
    "grid": {"cells": [60]}, "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1, "u": "F"},
    "boundary": {"left": "initial", "right": "wall"}, "scheme": {"order": 2}, "end_time": 0.1})json",
                           {umsrd::testing::setting("parameters.F", froude)}));
  double deepest = 0;
  while (simulation.step() == umsrd::Status::Running)
    deepest = std::max(deepest, simulation.field("h").back());
  // The bore that stops the stream has the depth h at which F = (h - 1) sqrt((h + 1) / 2 h).
  const double h = deepest / 1.3;
  CHECK((h - 1) * std::sqrt((h + 1) / (2 * h)) < froude);
}

TEST_CASE("a puddle in a pit gives no momentum to the film on its sill") {
  CHECK(
      fastest_water(
          R"json({"grid": {"cells": [68], "small_cells": [{"index": 28, "fraction": 3.8e-7}, {"index": 56, "fraction": 0.362}]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "0.0991*sin(11*x)"},
    "initial": {"surface": "1 + 0.2215*(abs(x - 0.4559) < 0.147)", "u": 7.5}, "scheme": {"neighborhood": "left"},
    "boundary": {"left": "wall", "right": "outflow"}, "end_time": 0.4})json") < 7.5 + 2.3);
}

TEST_CASE("the water behind a slow bore is still") {
  umsrd::Simulation simulation(umsrd::parse_problem(R"json({
    "grid": {"upper": [50], "cells": [100]}, "equation": {"type": "shallow_water"}, "initial": {"h": 0.5, "u": 17.7178},
    "boundary": {"left": "initial", "right": "wall"}, "scheme": {"order": 2}, "end_time": 10})json"));
  simulation.run();
  const std::vector<double> h = simulation.field("h");
  const auto [least, most] = std::minmax_element(h.begin() + 72, h.end());
  CHECK_THAT(*least, WithinRel(5.933, 0.01));
  CHECK_THAT(*most, WithinRel(5.933, 0.01));
}

TEST_CASE("unlimited slopes do not stir the shallows of a lake") {
  CHECK(fastest_water(R"json({"grid": {"upper": [1, "12/22"], "cells": [22, 12]},
    "equation": {"type": "shallow_water", "gravity": 1,
                 "bed": "0.46580145*(1 - 0.87705813*x - 0.48038425*y) + 0.70708338*sin(11*x)"},
    "initial": {"surface": "1 + 1e-14*x*y"}, "scheme": {"order": 2, "limiter": "none"}, "end_time": 2,
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json") < 1e-9);
}

TEST_CASE("a snapshot before a short last step gives the same residual") {
  umsrd::Simulation simulation(umsrd::preset("steady-flow", {"scheme.stabilizer=srd"}));
  simulation.step(5);
  const umsrd::Snapshot before = simulation.snapshot();
  const double end = simulation.time() + 1e-6 * simulation.time_step();
  simulation.run_until(end);
  const double residual = simulation.summary().residual.value();
  simulation.restore(before);
  simulation.run_until(end);
  CHECK(simulation.summary().residual.value() == residual);
}

TEST_CASE("a short last step does not change the residual") {
  const auto residual = [](const std::string& end) {
    return umsrd::testing::run_to_end(umsrd::preset("steady-flow", {"scheme.stabilizer=srd", end}));
  };
  const umsrd::Summary whole = residual("steps=50");
  CHECK(residual(umsrd::testing::setting("end_time", whole.time * (1 + 1e-7))).residual ==
        whole.residual);
}
