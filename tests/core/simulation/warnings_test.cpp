#include "support/catch.hpp"
#include "support/runs.hpp"
#include "support/scenes.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kStream = R"json({"grid": {"cells": [12, 12]}, "equation": {"type": "euler"},
  "initial": {"rho": 1.4, "u": 2, "p": 1}, "exact": {"rho": 1.4, "u": 2, "v": 0, "p": 1},
  "boundary": {"left": "initial", "right": "outflow"}, "steps": 1})json";

std::string warnings_of(const Problem& problem) {
  std::string all;
  for (const std::string& warning : run_to_end(problem).warnings) all += warning + "\n";
  return all;
}

std::string stream_warnings(const Settings& settings) {
  return warnings_of(parse_problem(kStream, settings));
}

}  // namespace

TEST_CASE("a subsonic outflow is named") {
  CHECK(stream_warnings({}).empty());
  CHECK(stream_warnings({"initial.u=0"}).empty());
  CHECK(stream_warnings({"initial.u=0.5 + x/100"}).empty());  // A plane wave leaves cleanly.
  CHECK_THAT(stream_warnings({"initial.p=1 + exp(-50*((x - 0.8)^2 + (y - 0.5)^2))", "initial.u=0.5",
                              "end_time=0.5"}),
             StartsWith("boundary.right") && ContainsSubstring("subsonic"));
}

TEST_CASE("a floor that wraps round is named, unless periodic sides were asked for") {
  const std::string floor =
      GENERATE(R"({"polygon": [[-1, -0.1], [2, -0.1], [2, 0.2], [-1, 0.2]]})",
               R"({"level_set": "y - 0.2"})", R"({"circle": {"center": [0.5, 0], "radius": 0.2}})");
  const std::string solids = "solids=[" + floor + "]";
  CHECK_THAT(stream_warnings({solids}), StartsWith("boundary.bottom and boundary.top"));
  CHECK(stream_warnings({solids, "boundary.bottom=periodic", "boundary.top=periodic"}).empty());
  CHECK(stream_warnings({solids, "boundary.bottom=wall", "boundary.top=wall"}).empty());
}

TEST_CASE("an inlet that a solid seals is named") {
  CHECK_THAT(
      stream_warnings(
          {R"(solids=[{"polygon": [[0, 0.3], [2, 0.3], [2, 0.7], [0, 0.7]], "invert": true}])"}),
      StartsWith("boundary.left: a solid's surface"));
}

TEST_CASE("flow across a solid's surface is named if it is blocked, or too fast for the target") {
  CHECK_THAT(warnings_of(preset("paper-9", {"grid.cells=20", "end_time=0.1", "scheme.cfl=0.9"})),
             StartsWith("scheme.cfl"));
  CHECK(warnings_of(preset("paper-9", {"grid.cells=20", "end_time=0.1", "scheme.cfl=0.9",
                                       "scheme.target_fraction=1"}))
            .empty());
  CHECK_THAT(warnings_of(preset(
                 "annulus", {"grid.cells=20", "end_time=0.1", R"(equation={"velocity": [1, 0]})"})),
             StartsWith("boundary.solids: the velocity crosses"));
  CHECK_THAT(warnings_of(preset("sliver", {"boundary.left=outflow", "boundary.right=outflow"})),
             StartsWith("boundary.left: the velocity enters"));
}

TEST_CASE("no preset starts with a warning", "[slow]") {
  for (const std::string& name : preset_names()) {
    CAPTURE(name);
    CHECK(warnings_of(preset(name, {"end_time=null", "steps=0", "steady=null"})).empty());
  }
}

TEST_CASE("a ripple among random solids stays small, or the CFL number is named", "[slow]") {
  const auto check_ripple = [](unsigned seed, bool is_gas, double cfl, double target) {
    Problem problem = random_scene(seed);
    const Expression ripple("1 + 1e-6*sin(37*x + 1)*sin(41*y + 2)");
    problem.equation = {is_gas ? "euler" : "shallow_water", {}};
    problem.initial = {{is_gas ? "p" : "h", ripple}};
    if (is_gas) problem.initial["rho"] = Expression("1");
    problem.scheme.order = 1 + static_cast<int>(seed % 2);
    problem.scheme.cfl = cfl;
    problem.scheme.redistribution.target_fraction = target;
    problem.end_time.reset();
    problem.steps = 200;
    const Summary summary = run_to_end(problem);
    const FieldSummary& field = is_gas ? summary.fields.back() : summary.fields.front();
    CAPTURE(seed, is_gas, cfl, target);
    CHECK((!summary.warnings.empty() || std::max(field.max - 1, 1 - field.min) < 1e-5));
    if (cfl <= target) CHECK(summary.warnings.empty());
  };
  // With a target of 1/2, the ripples of seeds 1, 3, 5 and 10 grow at the higher CFL numbers.
  for (unsigned seed = 0; seed < 12; ++seed) {
    for (const double cfl : {0.5, 0.7, 0.9}) {
      check_ripple(seed, seed % 3 == 0, cfl, 0.5);
      check_ripple(seed, seed % 3 == 1, cfl, cfl);
    }
  }
}

TEST_CASE("a cell on a line that is too small for the CFL number, and is not merged, is named") {
  const Settings settings{"grid.small_cells.0.fraction=0.6", "scheme.cfl=0.9", "end_time=0.01"};
  CHECK(warnings_of(preset("sliver", settings)).empty());
  Problem problem = preset("sliver", settings);
  problem.scheme.redistribution.target_fraction = 0.5;
  CHECK_THAT(warnings_of(problem), StartsWith("scheme.cfl"));
}

TEST_CASE("a subsonic outflow is not blamed once a run has ended, if it sent nothing back") {
  const double height = GENERATE(0.0, 1e-9);
  const bool reflects = GENERATE(false, true);  // It does under the correction for slow gas.
  Simulation simulation(
      parse_problem(R"json({"grid": {"cells": [20]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "u": 0.5, "p": "1 + a*(x < 0.5)"},
    "boundary": {"left": "far_field", "right": "outflow"}, "end_time": 1})json",
                    {setting("parameters.a", height),
                     reflects ? "scheme.low_mach=true" : "scheme.low_mach=false"}));
  CHECK(simulation.summary().warnings.size() == 1);
  simulation.run();
  CHECK(simulation.summary().warnings.size() == (height > 0 && reflects ? 1 : 0));
}
