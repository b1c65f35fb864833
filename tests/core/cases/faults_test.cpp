// Runs that must not finish with a wrong answer: data that change, strong shocks, and boundaries.
#include <algorithm>

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kBurgersInflow = R"json({"grid": {"cells": [100]}, "equation": {"type": "burgers"},
  "initial": {"u": 0.001}, "exact": {"u": "max(0.001, min(1, 10*t))"},
  "boundary": {"left": "exact", "right": "outflow"}, "end_time": 1})json";

constexpr auto kCarriedSine = R"json({"grid": {"cells": [100]}, "equation": {"velocity": [1]},
  "initial": {"u": "sin(2*pi*x)"}, "end_time": 1})json";

constexpr auto kBluntBody = R"json({
  "grid": {"cells": [24, 48], "lower": [-2, -3], "upper": [0, 3]},
  "solids": [{"circle": {"center": [0, 0], "radius": 1}}], "equation": {"type": "euler"},
  "initial": {"rho": 1.4, "u": 7.68, "p": 1},
  "boundary": {"left": "initial", "right": "outflow", "bottom": "outflow", "top": "outflow"},
  "end_time": 0.4})json";

void check_budgets(const Summary& summary) {
  CHECK(summary.status == Status::Finished);
  for (const Budget& budget : summary.conserved) {
    CAPTURE(budget.name);
    CHECK(imbalance(budget) <= 1e-13 * std::max(1.0, summary.conserved.back().current));
  }
}

}  // namespace

TEST_CASE("an inflow that ramps up or pulses from rest is not stepped over") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const Summary ramp = run_to_end(parse_problem(kBurgersInflow, {order}));
  CHECK_THAT(ramp.fields[0].max, WithinAbs(1, 1e-9));
  CHECK_THAT(ramp.conserved[0].inflow, WithinRel(0.1 / 6 + 0.45, 0.005));  // the integral of u^2/2

  const double rest = GENERATE(0.0, 1e-9, 1e-3);
  const double length = GENERATE(0.003, 0.05);
  const Summary pulse = run_to_end(
      parse_problem(kBurgersInflow,
                    {order, setting("parameters.rest", rest), setting("parameters.length", length),
                     "initial.u=rest", "exact.u=if(t > 0.31 && t < 0.31 + length, 1, rest)"}));
  CAPTURE(order, rest, length);
  CHECK_THAT(pulse.conserved[0].inflow, WithinRel(length / 2, 0.1));
}

TEST_CASE("no step breaks the CFL number by much when the velocity changes") {
  const std::string velocity =
      GENERATE("sin(13*pi*t)^2", "1e-9 + t^8", "if(t < 0.5, 1e-6, 3)", "exp(-1e4*(t - 0.4)^2)");
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string length = GENERATE("end_time=1", "steps=300");
  Simulation simulation(parse_problem(
      kCarriedSine, {"equation.velocity=" + velocity, order, "end_time=null", length}));
  const Expression speed(velocity);
  double largest = 0;
  while (simulation.status() == Status::Running) {
    const double start = simulation.time();
    simulation.step();
    const double step = simulation.time() - start;
    double travel = 0;
    for (int k = 0; k < 200; ++k) travel += step / 200 * speed({}, start + step * (k + 0.5) / 200);
    largest = std::max(largest, travel / 0.01);
  }
  CAPTURE(velocity, order, length);
  CHECK(largest <= 0.6);
  CHECK(simulation.summary().fields[0].max_abs <= 1);
}

TEST_CASE("a pulsing velocity carries a wave as far as its integral") {
  const Settings settings{"equation.velocity=sin(13*pi*t)^2",
                          "exact.u=sin(2*pi*(x - t/2 + sin(26*pi*t)/(52*pi)))"};
  CHECK(run_to_end(parse_problem(kCarriedSine, settings)).fields[0].linf_error.value() < 0.1);
}

TEST_CASE("data may be bad at times that the run does not reach, but not at those that it does") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string velocity = "equation.velocity=sqrt(0.5 - t)";
  CHECK(run_to_end(parse_problem(kCarriedSine, {velocity, order, "end_time=null", "steps=3"}))
            .steps == 3);
  CHECK(run_to_end(parse_problem(kCarriedSine, {velocity, order, "end_time=0.5"})).time == 0.5);
  CHECK_THROWS_WITH(run_to_end(parse_problem(kCarriedSine, {velocity, order})),
                    StartsWith("equation.velocity"));
  CHECK_THROWS_AS(run_to_end(parse_problem(kCarriedSine, {"equation.velocity=1/(0.5 - t)", order})),
                  InputError);
}

TEST_CASE("Noh's shock passes a sliver, whichever way that merges") {
  const std::string side = GENERATE("left", "right");
  const std::string stabilizer = GENERATE("srd", "um-srd-split");
  const double fraction = GENERATE(1e-9, 1e-3, 0.3);
  Simulation simulation(parse_problem(
      R"json({"grid": {"cells": [40], "small_cells": [{"index": 30, "fraction": 1}]},
        "equation": {"type": "euler", "gamma": "5/3"}, "initial": {"rho": 1, "u": 1, "p": 1e-6},
        "boundary": {"left": "initial", "right": "wall"}, "scheme": {"order": 2}, "end_time": 1.5})json",
      {"scheme.neighborhood=" + side, "scheme.stabilizer=" + stabilizer,
       setting("grid.small_cells[0].fraction", fraction)}));
  simulation.run();
  CAPTURE(side, stabilizer, fraction);
  check_budgets(simulation.summary());
  CHECK_THAT(simulation.field("rho")[25], WithinRel(4, 0.1));
  CHECK_THAT(simulation.field("p")[25], WithinRel(4.0 / 3, 0.1));
}

TEST_CASE("cells that would turn negative fall back to first order, and conserve", "[slow]") {
  const Problem wake = parse_problem(
      kBluntBody,
      {R"(grid={"cells": [100, 100], "lower": [-1.5, -1.5], "upper": [1.5, 1.5]})",
       "solids[0].circle.center=[0.013, 0]", "initial.u=6", "end_time=0.42", "scheme.order=2"});
  Simulation simulation(wake);
  while (simulation.summary().first_order_cells == 0 &&
         simulation.step_recorded() == Status::Running) {
  }
  const std::vector<StageRecord>& stages = simulation.record().stages;
  const std::vector<double> rho = simulation.field("rho");
  std::vector<double> recorded;
  for (std::size_t i = 0; i < rho.size(); ++i) {
    recorded.push_back(0.5 * (stages.at(0).before[0][i] + stages.at(1).after[0][i]));
  }
  CHECK(largest_difference(recorded, rho) <= 1e-13);

  simulation.run();
  CHECK(simulation.summary().first_order_cells > 0);
  check_budgets(simulation.summary());
  Simulation scalar(wake, {2, 1});
  scalar.run();
  CHECK(scalar.field("p") == simulation.field("p"));
}

TEST_CASE("Noh's implosion reaches a density of 16", "[slow]") {
  Simulation simulation(parse_problem(R"json({"grid": {"cells": [50, 50], "upper": [1.1, 1.1]},
    "equation": {"type": "euler", "gamma": "5/3"}, "scheme": {"order": 2},
    "initial": {"rho": 1, "u": "-x/hypot(x, y)", "v": "-y/hypot(x, y)", "p": 1e-6},
    "exact": {"rho": "1 + t/hypot(x, y)", "u": "-x/hypot(x, y)", "v": "-y/hypot(x, y)", "p": 1e-6},
    "boundary": {"left": "wall", "right": "exact", "top": "exact", "bottom": "wall"},
    "end_time": 2})json"));
  simulation.run();
  check_budgets(simulation.summary());
  CHECK_THAT(simulation.field("rho")[15 * 50 + 15], WithinRel(16, 0.05));
}

TEST_CASE("too high a CFL number still diverges, and keeps the state from before that step") {
  CHECK(run_to_end(preset("sod", {"scheme.cfl=2.5"})).status == Status::Diverged);
  Simulation simulation(
      preset("sod", {"scheme.cfl=50", "scheme.premerge=all", "initial.rho=1 + x"}));
  REQUIRE(simulation.run() == Status::Diverged);
  CHECK(simulation.steps() == 0);
  CHECK(simulation.field("rho") == simulation.initial_field("rho"));
}

TEST_CASE("a ripple leaves a lake on a slope through outflow sides") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const double slope = GENERATE(-0.8, 0.01, 0.5);
  const Summary summary = run_to_end(parse_problem(
      R"json({"grid": {"cells": [25]}, "equation": {"type": "shallow_water", "bed": "s*x"},
        "initial": {"h": "1 - s*x + 0.001*exp(-100*(x - 0.4)^2)"},
        "boundary": {"left": "outflow", "right": "outflow"}, "end_time": 10})json",
      {order, setting("parameters.s", slope)}));
  CHECK_THAT(summary.fields.back().min, WithinAbs(1, 1e-7));
  CHECK_THAT(summary.fields.back().max, WithinAbs(1, 1e-7));
}

TEST_CASE("half a body beside a wall is the same as the whole", "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string choice =
      GENERATE("scheme.limiter=mc", "scheme.limiter=none", "scheme.stabilizer=srd");
  const double x = GENERATE(0.0, 0.013, 0.05);
  Settings settings{order, choice, setting("solids[0].circle.center[0]", x), "initial.u=2"};
  Simulation whole(parse_problem(kBluntBody, settings));
  settings.insert(settings.end(),
                  {"grid.lower=[-2, 0]", "grid.cells=[24, 24]", "boundary.bottom=wall"});
  Simulation half(parse_problem(kBluntBody, settings));
  whole.run();
  half.run();
  check_budgets(half.summary());
  for (const std::string& name : half.field_names()) {
    std::vector<double> upper = whole.field(name);
    upper.erase(upper.begin(), upper.begin() + std::ssize(upper) / 2);
    CAPTURE(order, choice, x, name);
    CHECK(largest_difference(half.field(name), upper) <= 1e-11);
  }
}

TEST_CASE("a level set that only touches zero along a side leaves it open") {
  const std::string shape = GENERATE(
      R"js({"level_set": "max(max(-x, x - 1), -max(abs(y - 0.5) - 0.12, max(-x, x - 1)))"})js",
      R"js({"level_set": "max(abs(y - 0.5) - 0.13, -abs(x), -abs(x - 1))", "invert": true})js");
  const Summary summary = run_to_end(parse_problem(
      R"json({"grid": {"cells": [20, 20]}, "equation": {"type": "euler"},
        "initial": {"rho": 1.4, "u": 2, "p": 1}, "end_time": 0.2,
        "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "wall"}})json",
      {"solids=[" + shape + "]"}));
  CAPTURE(shape);
  CHECK(summary.fields.back().drift <= 1e-13);
  CHECK(summary.warnings.empty());
}

TEST_CASE("the forces of walls and bed are not inflow") {
  // Still water of depth 1 - x/2 presses on its ends with g h^2 / 2.
  const Budget momentum =
      run_to_end(
          parse_problem(
              R"json({"grid": {"cells": [200]}, "equation": {"type": "shallow_water", "gravity": 2, "bed": "x/2"},
        "initial": {"h": "1 - x/2"}, "boundary": {"left": "wall", "right": "wall"}, "end_time": 0.1})json"))
          .conserved[1];
  CHECK(momentum.inflow == 0);
  CHECK_THAT(momentum.walls, WithinRel(0.1 * (1 - 0.25), 0.01));
  CHECK_THAT(momentum.sources, WithinRel(-0.1 * (1 - 0.25), 0.01));
}
