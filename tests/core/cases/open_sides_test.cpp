// Open sides, where they meet shocks, solids, beds and narrow data.
#include <numbers>

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kStreamAtWall = R"json({
  "grid": {"cells": [200]}, "equation": {"type": "euler"},
  "initial": {"rho": 1.4, "u": 2, "p": 1},
  "boundary": {"left": "far_field", "right": "wall"}, "end_time": 10})json";

constexpr auto kBodyNearInlet = R"json({
  "grid": {"lower": [0, 0], "upper": [1, 1], "cells": [20, 20]},
  "solids": [{"circle": {"center": [0.2112, 0.37], "radius": 0.21}}],
  "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": 3, "p": 1},
  "boundary": {"top": "far_field", "bottom": "far_field", "left": "initial", "right": "outflow"},
  "end_time": 2})json";

constexpr auto kBodyAtOutlet = R"json({
  "grid": {"lower": [0, 0], "upper": [1, 1], "cells": [20, 20]},
  "solids": [{"circle": {"center": [0.8501, 0.64], "radius": 0.15}}],
  "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1, "u": 3},
  "boundary": {"top": "far_field", "bottom": "far_field", "left": {"type": "discharge", "value": 3}, "right": {"type": "depth", "value": 1}},
  "end_time": 2})json";

constexpr auto kNarrowInlet = R"json({
  "grid": {"cells": [20, 20], "lower": [0, 0], "upper": [40, 40]},
  "equation": {"type": "shallow_water"}, "initial": {"h": 1},
  "boundary": {"left": {"type": "discharge", "value": "2/1.6*(y>19.2&&y<20.8)"}, "right": "wall", "bottom": "wall", "top": "wall"},
  "end_time": 100})json";

constexpr auto kLakeAtDepthSide = R"json({
  "grid": {"cells": [20], "lower": [0], "upper": [100]},
  "equation": {"type": "shallow_water", "bed": "0.02*(100-x)"}, "initial": {"surface": 3},
  "boundary": {"left": "wall", "right": {"type": "depth", "value": 3}}, "end_time": 200})json";

constexpr auto kObliqueShock = R"json({
  "grid": {"cells": [120, 60], "lower": [0, 0], "upper": [2, 0.5]},
  "solids": [{"polygon": [[0.2, 0], [2.2, 0], [2.2, "2*tan(10*pi/180)"]]}],
  "equation": {"type": "euler"}, "initial": {"rho": 1.4, "u": 2, "p": 1},
  "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "far_field"},
  "end_time": 3})json";

constexpr auto kTsunami = R"json({
  "grid": {"cells": [200], "lower": [0], "upper": [1000000.0]},
  "equation": {"type": "shallow_water"}, "initial": {"h": "4000+exp(-((x-5e5)/5e4)^2)"},
  "boundary": {"left": "far_field", "right": "far_field"}, "steady": {"tolerance": 1e-06},
  "end_time": 20000})json";

constexpr auto kSlowCylinder = R"json({
  "parameters": {"mach": 0.03},
  "grid": {"lower": [-4, -4], "upper": [4, 4], "cells": [96, 96]},
  "solids": [{"circle": {"center": [0, 0], "radius": 0.5}}], "equation": {"type": "euler"},
  "initial": {"rho": 1.4, "u": "mach", "p": 1},
  "boundary": {"left": "far_field", "right": "far_field", "bottom": "far_field", "top": "far_field"},
  "end_time": "1.5/mach"})json";

}  // namespace

TEST_CASE("a reflected shock leaves by a supersonic inlet, in gas and in water") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string inlet = GENERATE("boundary.left=far_field", "boundary.left=initial");
  const Summary gas = run_to_end(parse_problem(kStreamAtWall, {order, inlet, "grid.cells=30"}));
  const double reflected = 1 + 2.8 * (1.2 + std::sqrt(2.44));  // 8.7337
  CHECK_THAT(gas.fields[2].min, WithinRel(reflected, 1e-6));
  CHECK_THAT(gas.fields[2].max, WithinRel(reflected, 1e-6));
  CHECK(gas.warnings.empty());

  // A bore of depth 4 stops water of depth 1 and speed 3 sqrt(5/8).
  const Summary water = run_to_end(parse_problem(
      kStreamAtWall,
      {order, inlet, "grid.cells=30", R"(equation={"type": "shallow_water", "gravity": 1})",
       R"-(initial={"h": 1, "u": "3*sqrt(5/8)"})-"}));
  CHECK_THAT(water.fields[0].min, WithinRel(4, 1e-6));
  CHECK_THAT(water.fields[0].max, WithinRel(4, 1e-6));
}

TEST_CASE("a thin gap does not turn an inlet into a pump, nor stall an outlet", "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const double gap = GENERATE(-1e-4, 1e-7, 0.0012, 0.02);
  CAPTURE(order, gap);
  const Summary gas = run_to_end(
      parse_problem(kBodyNearInlet, {order, setting("solids[0].circle.center[0]", 0.21 + gap)}));
  CHECK(gas.fields[3].max <=
        1 + 4.2 * (1.8 + std::sqrt(4.24)));  // 17.2, at a wall across the stream
  CHECK(gas.fields[3].max > 10);
  const Summary water = run_to_end(
      parse_problem(kBodyAtOutlet, {order, setting("solids[0].circle.center[0]", 0.85 - gap)}));
  CHECK(water.status == Status::Finished);
  CHECK(water.retried_steps == 0);
}

TEST_CASE("a stream runs on unchanged between a wall and a side that it meets at a slant") {
  const double angle = GENERATE(0.02, 0.2, 0.6);
  const Summary summary = run_to_end(parse_problem(
      kBodyNearInlet,
      {setting("parameters.a", angle), R"-(solids=[{"level_set": "y - 0.93 + tan(a)*(0.5 - x)"}])-",
       "initial.u=0.5*cos(a)", "initial.v=0.5*sin(a)", "boundary.right=far_field",
       "end_time=0.3"}));
  for (const FieldSummary& field : summary.fields) CHECK(field.drift < 1e-11);
}

TEST_CASE("an opening of any width and shape admits what it was given", "[slow]") {
  const std::string profile = GENERATE("(y > c - w/2 && y < c + w/2)", "exp(-pi*((y - c)/w)^2)",
                                       "1.5*max(0, 1 - 4*((y - c)/w)^2)");
  const double width = GENERATE(5.0, 1.6, 0.01);
  const double center = GENERATE(20.0, 21.37);
  const Summary summary = run_to_end(parse_problem(
      kNarrowInlet, {setting("parameters.c", center), setting("parameters.w", width),
                     "scheme.order=2", "boundary.left.value=2/w*t*" + profile, "end_time=0.2"}));
  CAPTURE(profile, width, center);
  CHECK_THAT(summary.conserved[0].inflow, WithinRel(0.04, 2e-4));
}

TEST_CASE("an inlet between two face centers fills a basin, and a narrow jet of gas has its mass") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  CHECK_THAT(run_to_end(parse_problem(kNarrowInlet, {order})).conserved[0].inflow,
             WithinRel(200, 1e-5));
  const Summary jet = run_to_end(parse_problem(
      kNarrowInlet,
      {order, R"(equation={"type": "euler"})", R"(initial={"rho": 1.4, "p": 1})", "steps=1",
       "scheme.cfl=1e-6",
       R"-(boundary.left={"type": "state", "rho": 1.4, "p": 1, "u": "3*(abs(y - 20.3) < 0.1)"})-"}));
  CHECK_THAT(jet.conserved[0].inflow, WithinRel(1.4 * 3 * 0.2 * jet.time, 1e-4));
}

TEST_CASE("a lake on a slope rests beside a side that is given its depth") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  for (const FieldSummary& field : run_to_end(parse_problem(kLakeAtDepthSide, {order})).fields) {
    CHECK(field.drift < 1e-13);
  }
}

TEST_CASE("a far field holds the state just inside it") {
  const Summary summary = run_to_end(parse_problem(
      kTsunami, {"initial.h=4000*(x > 0 && x < 1e6)", "steady=null", "end_time=100"}));
  CHECK(summary.fields[0].drift == 0);
}

TEST_CASE("a shock that meets an open side at a slant is named, but not one that misses it",
          "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string top = GENERATE("boundary.top=far_field", "boundary.top=outflow");
  const Summary met = run_to_end(parse_problem(kObliqueShock, {order, top, "grid.cells=[48,24]"}));
  REQUIRE(met.warnings.size() == 1);
  CHECK_THAT(met.warnings[0], StartsWith("boundary.top: a shock"));
  const Summary clear = run_to_end(
      parse_problem(kObliqueShock, {order, top, "grid.cells=[48,48]", "grid.upper=[2,2]"}));
  CHECK(clear.warnings.empty());
  CHECK_THAT(clear.forces[0].y, WithinRel(-1.8 * 1.7066, 0.01));
}

TEST_CASE("a run is steady only once its wave has left, and after the same steps in any units") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const Summary in_seconds = run_to_end(parse_problem(kTsunami, {order}));
  CHECK(in_seconds.steady);
  CHECK_THAT(in_seconds.conserved[0].inflow, WithinRel(-5e4 * std::sqrt(std::numbers::pi), 0.01));
  for (const double unit : {1e-6, 3600.0, 1e9}) {
    const Summary summary =
        run_to_end(parse_problem(kTsunami, {order, setting("equation.gravity", 9.81 * unit * unit),
                                            setting("end_time", 2e4 / unit)}));
    CHECK(summary.steps == in_seconds.steps);
    CHECK_THAT(summary.residual.value(), WithinRel(in_seconds.residual.value(), 1e-4));
  }
}

TEST_CASE("a cylinder in a slow stream has little drag with low_mach, and a warning without",
          "[slow]") {
  Settings settings{"scheme.order=2", "grid.lower=[-2.5, 0]", "grid.upper=[2.5, 2.5]",
                    "grid.cells=[60, 30]", "boundary.bottom=wall"};
  const auto drag_coefficient = [](const Summary& summary) {
    return 2 * summary.forces[0].x / (0.7 * 0.03 * 0.03);
  };
  const Summary plain = run_to_end(parse_problem(kSlowCylinder, settings));
  CHECK(drag_coefficient(plain) > 0.8);
  CHECK_THAT(plain.warnings.at(0), StartsWith("scheme.low_mach"));
  settings.emplace_back("scheme.low_mach=true");
  const Summary corrected = run_to_end(parse_problem(kSlowCylinder, settings));
  CHECK(std::abs(drag_coefficient(corrected)) < 0.12);
  CHECK(corrected.warnings.empty());
}

TEST_CASE("sound, and a slow stream along a flat wall, get no warning about slow gas") {
  const Problem sound = parse_problem(kSlowCylinder, {"grid.cells=24", "end_time=2", "initial.u=0",
                                                      "initial.p=1 + 1e-3*exp(-(x + 2)^2 - y^2)"});
  CHECK(run_to_end(sound).warnings.empty());
  CHECK(run_to_end(parse_problem(kSlowCylinder, {"grid.cells=24", "end_time=1",
                                                 R"(solids=[{"level_set": "y + 3.1"}])"}))
            .warnings.empty());
  CHECK_THROWS_WITH(parse_problem(kTsunami, {"scheme.low_mach=true"}),
                    StartsWith("scheme.low_mach: is for gas"));
}
