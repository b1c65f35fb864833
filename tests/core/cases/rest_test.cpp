// Fluid at rest, and the waves that are meant to cross it.
#include "support/catch.hpp"
#include "support/runs.hpp"
#include "support/scenes.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

double largest_drift(const Problem& problem) {
  const Summary summary = run_to_end(problem);
  CHECK(summary.status == Status::Finished);
  double drift = 0;
  for (const FieldSummary& field : summary.fields) drift = std::max(drift, field.drift);
  return drift;
}

Problem filled_scene(unsigned seed, const Problem& filling) {
  Problem problem = random_scene(seed);
  problem.equation = filling.equation;
  problem.initial = filling.initial;
  problem.scheme.order = 1 + static_cast<int>(seed % 2);
  problem.steps = 40;
  return problem;
}

Problem wavy_lake() {
  return preset("lake",
                {"equation.bed=0.4*sin(5*x)*cos(3*y)", "initial.h=1.3 - 0.4*sin(5*x)*cos(3*y)"});
}

void check_filled_scenes(unsigned count) {
  const Problem lake = wavy_lake();
  const Problem gas = preset("layered-gas", {"initial.rho=2 + sin(20*y)"});
  const Problem blast = preset("layered-gas", {"initial.rho=2 + sin(20*y)", "initial.u=0.5",
                                               "initial.p=if(sin(7*x + 3*y) > 0, 10, 1)"});
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    CHECK(largest_drift(filled_scene(seed, lake)) <= 1e-13);
    CHECK(largest_drift(filled_scene(seed, gas)) == 0);
    const Summary summary = run_to_end(filled_scene(seed, blast));
    CHECK(summary.status == Status::Finished);
    CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-13));
    CHECK_THAT(summary.conserved[3].current, WithinRel(summary.conserved[3].initial, 1e-13));
  }
}

}  // namespace

TEST_CASE("the lake and the layered gas rest for 10,000 steps, unless SRD stirs them", "[slow]") {
  const std::string name = GENERATE("lake", "layered-gas");
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  CAPTURE(name, order);
  CHECK(largest_drift(preset(name, {"grid.cells=24", order, "steps=10000"})) <= 1e-13);
  CHECK(largest_drift(
            preset(name, {"grid.cells=24", order, "steps=100", "scheme.stabilizer=srd"})) > 1e-3);
}

TEST_CASE("the lake rests for 10,000 steps in 100 random scenes", "[.long]") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Problem problem = filled_scene(seed, wavy_lake());
    problem.steps = 10000;
    const Summary summary = run_to_end(problem);
    CAPTURE(seed);
    CHECK(summary.status == Status::Finished);
    for (const FieldSummary& field : summary.fields) CHECK(field.drift <= 1e-13);
  }
}

TEST_CASE("in 100 random scenes, rest is held and a blast conserves", "[slow]") {
  check_filled_scenes(100);
}

TEST_CASE("in 2,000 random scenes, rest is held and a blast conserves", "[.long]") {
  check_filled_scenes(2000);
}

TEST_CASE("a ripple of 1e-8 stays that small, unless SRD drowns it") {
  const Settings settings{"grid.cells=32", "end_time=0.4", "parameters.height=1e-8"};
  CHECK(largest_drift(preset("lake-ripple", settings)) < 1e-8);
  Problem drowned = preset("lake-ripple", settings);
  drowned.scheme.redistribution.stabilizer = Stabilizer::Srd;
  CHECK(largest_drift(drowned) > 1e-4);
}

TEST_CASE("a small wave travels at sqrt(g h), to second order, through a sliver") {
  const auto error = [](int cells) {
    const Summary summary = run_to_end(parse_problem(
        R"json({"grid": {"cells": [1], "small_cells": [{"position": 0.5, "fraction": 1e-6}]},
          "equation": {"type": "shallow_water", "gravity": 2, "bed": -1},
          "initial": {"h": "2 + 1e-7*sin(2*pi*x)", "u": "1e-7*sin(2*pi*x)"},
          "exact": {"h": "2 + 1e-7*sin(2*pi*(x - 2*t))"},
          "scheme": {"order": 2, "limiter": "none"}, "end_time": 0.3})json",
        {setting("grid.cells", cells)}));
    return summary.fields[0].l1_error.value();
  };
  CHECK(std::log2(error(50) / error(100)) >= 1.9);
}

TEST_CASE("flow over a bump keeps Bernoulli's head, to second order", "[slow]") {
  // With discharge 1 and head 3, the bed that carries a given depth is known.
  const auto error = [](int cells) {
    const std::string depth = "(2 - 0.3*exp(-100*(x - 0.5)^2))";
    Problem problem = parse_problem(
        R"json({"grid": {"cells": [1], "small_cells": [{"position": 0.45, "fraction": 0.01}]},
          "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1},
          "boundary": {"left": "initial", "right": "initial"},
          "scheme": {"order": 2, "limiter": "none"}, "end_time": 3})json",
        {setting("grid.cells", cells), "initial.h=" + depth, "initial.u=1/" + depth,
         "equation.bed=3 - " + depth + " - 0.5/" + depth + "^2"});
    return run_to_end(problem).fields[0].l1_drift;
  };
  CHECK(std::log2(error(100) / error(200)) >= 1.9);
}

TEST_CASE("Burgers' shock and fan converge to the exact solution, in 1D and across a 2D grid",
          "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const auto order_of = [&](Settings settings, int cells) {
    settings.push_back(order);
    const auto error = [&](int count) {
      settings.push_back(setting("grid.cells", count));
      return run_to_end(preset("burgers", settings)).fields[0].l1_error.value();
    };
    const double coarse = error(cells);
    return std::log2(coarse / error(4 * cells)) / 2;
  };
  CHECK(order_of({}, 100) > 0.75);
  // A fan through the sonic point, which needs Godunov's flux.
  CHECK(
      order_of(
          {"grid.small_cells=null", "grid.cells=[1,1]", "initial.u=if(x + y < 1, -1, 1)",
           "exact.u=max(-1, min(1, (x + y - 1)/(2*t + 1e-300)))", "end_time=0.25",
           R"(boundary={"left":"exact","right":"exact","bottom":"exact","top":"exact","solids":"exact"})",
           R"(solids=[{"circle": {"center": [0.6, 0.5], "radius": 0.1}}])"},
          16) > 0.5);
}
