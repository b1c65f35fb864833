#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kWave = R"json({
  "grid": {"cells": [64]},
  "equation": {"type": "advection", "velocity": [1]},
  "initial": {"u": "sin(2*pi*x)"}, "exact": {"u": "sin(2*pi*(x - t))"},
  "end_time": 1})json";

constexpr auto kSmallCells = R"json(grid.small_cells=[{"position": 0, "fraction": 0.3},
  {"position": 0.25, "fraction": 0.02}, {"position": 0.5, "fraction": 0.1}])json";

double l1_error_of_wave(Settings settings, int cells) {
  settings.push_back(setting("grid.cells", cells));
  return run_to_end(parse_problem(kWave, settings)).fields[0].l1_error.value();
}

}  // namespace

TEST_CASE("at CFL 1 upwind moves the data exactly, either way") {
  CHECK(l1_error_of_wave({"scheme.cfl=1"}, 600) < 1e-13);
  CHECK(l1_error_of_wave({"scheme.cfl=1", "equation.velocity=[-1]"}, 37) < 1e-13);
}

TEST_CASE("in 2D a mode is damped as von Neumann's analysis says") {
  // Unequal spacings, and more cells than one tile holds.
  const Summary summary = run_to_end(parse_problem(R"json({
    "grid": {"cells": [300, 70]},
    "equation": {"type": "advection", "velocity": [1, 2]},
    "parameters": {"cx": "0.5*300/440", "cy": "0.5*140/440"},
    "initial": {"u": "cos(2*pi*(x + y))"},
    "exact": {"u": "(1 - cx - cy)*cos(2*pi*(x + y)) + cx*cos(2*pi*(x - 1/300 + y)) + cy*cos(2*pi*(x + y - 1/70))"},
    "steps": 1})json"));
  CHECK(summary.fields[0].linf_error.value() < 1e-14);
}

TEST_CASE("advection converges at first order through several small cells") {
  const std::string stabilizer = GENERATE("srd", "um-srd", "um-srd-split");
  const std::string rule = GENERATE("left", "right");
  const Settings settings{kSmallCells, "scheme.stabilizer=" + stabilizer,
                          "scheme.neighborhood=" + rule};
  CHECK(std::log2(l1_error_of_wave(settings, 200) / l1_error_of_wave(settings, 400)) ==
        Approx(1).margin(0.05));
}

TEST_CASE("a velocity may vary in space or in time") {
  // With a = x, u = exp(-t) f(x exp(-t)). With a = sin(pi t), data move by (1 - cos(pi t)) / pi.
  const auto settings =
      GENERATE(Settings{R"(equation.velocity=["x"])", "exact.u=exp(-t)*sin(2*pi*x*exp(-t))",
                        "boundary.left=exact", "boundary.right=outflow"},
               Settings{R"json(equation.velocity=["sin(pi*t)"])json", kSmallCells,
                        "exact.u=sin(2*pi*(x - (1 - cos(pi*t))/pi))"});
  CHECK(std::log2(l1_error_of_wave(settings, 200) / l1_error_of_wave(settings, 400)) ==
        Approx(1).margin(0.06));
}

TEST_CASE("mass changes only by what crosses the boundary") {
  const Summary summary = run_to_end(parse_problem(
      kWave, {kSmallCells, "boundary.left=exact", "boundary.right=wall", "end_time=0.4"}));
  CHECK(std::abs(summary.conserved[0].inflow) > 0.1);
  CHECK(imbalance(summary.conserved[0]) < 1e-15);
}

TEST_CASE("the last step lands on the end time") {
  const Summary summary = run_to_end(parse_problem(kWave, {"end_time=0.1"}));
  CHECK(summary.time == 0.1);
  CHECK(summary.steps == 13);
  CHECK(run_to_end(parse_problem(kWave, {"grid.cells=30", "scheme.cfl=0.3"})).steps == 100);
}

TEST_CASE("total variation counts every open face once") {
  Simulation line(parse_problem(kWave, {kSmallCells, "initial.u=x < 0.3"}));
  CHECK(line.summary().fields[0].total_variation == 2);
  Simulation plane(preset("paper-9", {"initial.u=x > 0.25"}));
  CHECK(plane.summary().fields[0].total_variation == Approx(1 - 0.425));
}

TEST_CASE("names that the equation lacks are refused") {
  const auto refusal = [](const std::string& change) {
    Simulation(parse_problem(kWave, {change}));
  };
  CHECK_THROWS_WITH(refusal("equation.type=heat"), StartsWith("equation.type"));
  CHECK_THROWS_WITH(refusal("equation.gamma=1.4"), StartsWith("equation.gamma"));
  CHECK_THROWS_WITH(refusal("equation.velocity=[1, 1]"), StartsWith("equation.velocity"));
  CHECK_THROWS_WITH(refusal("initial.rho=1"), StartsWith("initial.rho"));
  CHECK_THROWS_WITH(refusal("initial.u=log(x - 0.5)"), StartsWith("initial.u"));
}

TEST_CASE("data that turn bad during a run are refused at every further step") {
  const std::string change = GENERATE(
      "exact.u=sqrt(0.1 - t)", R"json(equation.velocity=["1 + 0/(t < 0.1 || t > 0.12)"])json");
  Simulation simulation(
      parse_problem(kWave, {change, "boundary.left=exact", "boundary.right=outflow"}));
  CHECK_THROWS_AS(simulation.run(), InputError);
  const std::int64_t steps = simulation.steps();
  CHECK_THROWS_AS(simulation.step(), InputError);
  CHECK(simulation.steps() == steps);
}
