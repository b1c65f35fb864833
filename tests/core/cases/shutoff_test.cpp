// The split blend at every amplitude: waves on a lake, slow contacts, and the way to a steady
// state.
#include <algorithm>

#include "support/catch.hpp"
#include "support/runs.hpp"
#include "support/scenes.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kIsland = R"json({
  "parameters": {"a": 1e-4}, "grid": {"cells": [32, 32]},
  "solids": [{"circle": {"center": [0.7, 0.5], "radius": 0.13}}],
  "equation": {"type": "shallow_water", "bed": "0.5*y"},
  "initial": {"h": "1 - 0.5*y + a*exp(-100*((x - 0.3)^2 + (y - 0.5)^2))"},
  "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
  "end_time": 5})json";

/// The surface's rise over the wave's height, once a wave has crossed a random scene.
std::vector<double> wave_in_scene(unsigned seed, int order, double height) {
  Problem problem = random_scene(seed);
  const Point size = problem.grid.upper - problem.grid.lower;
  const Point source = problem.grid.lower + 0.4 * size;
  const std::string bed = "0.3*sin(5*x)*cos(3*y)";
  problem.equation = {"shallow_water", {{"bed", {Expression(bed)}}}};
  problem.initial["h"] =
      Expression("1 - " + bed + " + a*exp(-20*(((x - cx)/w)^2 + ((y - cy)/l)^2))",
                 {{"a", height}, {"cx", source.x}, {"cy", source.y}, {"w", size.x}, {"l", size.y}});
  problem.scheme.order = order;
  problem.end_time = 0.2;
  Simulation simulation(problem);
  REQUIRE(simulation.run() == Status::Finished);
  std::vector<double> rise = simulation.field("surface");
  for (double& value : rise) value = (value - 1) / height;
  return rise;
}

/// Gives the seeds and orders at which a wave of height 1e-3 departs by 1% or more.
std::vector<std::pair<unsigned, int>> check_waves(unsigned first, unsigned count) {
  std::array<double, 2> worst{};
  std::vector<std::pair<unsigned, int>> misses;
  for (unsigned seed = first; seed < first + count; ++seed) {
    for (const int order : {1, 2}) {
      const std::vector<double> faint = wave_in_scene(seed, order, 1e-8);
      const double peak = largest_difference(faint, std::vector<double>(faint.size()));
      if (peak < 0.1) continue;  // solids keep the wave out
      for (const double height : {1e-10, 1e-6, 1e-4, 1e-3, 1e-2}) {
        const double departure =
            largest_difference(wave_in_scene(seed, order, height), faint) / peak;
        CAPTURE(seed, order, height);
        // The equations' own nonlinearity makes the departure grow with the height.
        CHECK(departure < (height < 1e-3 ? 0.01 : 0.1));
        if (height == 1e-3 && !(departure < 0.01)) misses.emplace_back(seed, order);
        worst[height > 1e-3] = std::max(worst[height > 1e-3], departure);
      }
    }
  }
  WARN("waves depart by " << worst[0] << " up to a height of 1e-3, and " << worst[1] << " at 1e-2");
  return misses;
}

/// How far the density ever leaves the range of its data, over that range.
double density_overshoot(const Problem& problem) {
  Simulation simulation(problem);
  const FieldSummary data = simulation.summary().fields[0];
  double overshoot = 0;
  while (simulation.step() == Status::Running) {
    for (const double rho : simulation.field("rho")) {
      overshoot = std::max({overshoot, rho - data.max, data.min - rho});
    }
  }
  CHECK(simulation.status() == Status::Finished);
  return overshoot / (data.max - data.min);
}

/// A jump from `left` to `right`, `at` cell widths along a line whose cell 20 is small.
Problem contact(double left, double right, double at, double fraction, Settings settings) {
  settings.insert(settings.begin(),
                  {setting("parameters.left", left), setting("parameters.right", right),
                   setting("parameters.at", at / (49 + fraction)),
                   setting("grid.small_cells[0].fraction", fraction)});
  return parse_problem(R"json({
    "grid": {"cells": [50], "small_cells": [{"index": 20, "fraction": 1}]},
    "equation": {"type": "euler"}, "initial": {"rho": "if(x < at, left, right)", "u": 0.001, "p": 1},
    "boundary": {"left": "initial", "right": "initial"}, "end_time": 40})json",
                       settings);
}

}  // namespace

TEST_CASE("a ripple round an island stays that small, and leaves the lake level", "[slow]") {
  const int order = GENERATE(1, 2);
  Simulation simulation(parse_problem(kIsland, {setting("scheme.order", order)}));
  double highest = 0;
  while (simulation.step(20) == Status::Running) {
    for (const double surface : simulation.field("surface")) {
      highest = std::max(highest, std::abs(surface - 1));
    }
  }
  CHECK(simulation.status() == Status::Finished);
  CHECK(highest < 1e-4);

  const double height = GENERATE(1e-6, 1e-2);
  const Summary later = run_to_end(
      parse_problem(kIsland, {setting("scheme.order", order), setting("parameters.a", height),
                              "grid.cells=12", "end_time=60"}));
  CAPTURE(order, height);
  CHECK(later.fields.back().max - later.fields.back().min < 1e-3 * height);
}

TEST_CASE("in 8 random scenes, a wave's error scales with its height", "[slow]") {
  CHECK(check_waves(0, 8).empty());
}

TEST_CASE("a ripple along a contour of the bed is not taken for a sheet", "[slow]") {
  CHECK(check_waves(244, 1).empty());
}

TEST_CASE("in 300 random scenes, a wave's error scales with its height", "[.long]") {
  // A known miss, by 1.003%. The switch flickers in one sliver there (docs/methods.md, Limits).
  CHECK(check_waves(0, 300) == std::vector<std::pair<unsigned, int>>{{186, 2}});
}

TEST_CASE("a slow contact beside a sliver keeps to its two densities", "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  CHECK(density_overshoot(contact(1.4, 1, 20, 0.001, {order})) < 1e-3);
  CHECK(density_overshoot(contact(1, 10, 20, 0.001, {order, "end_time=20"})) < 1e-3);
}

TEST_CASE("a contact at any Mach number overshoots no more than under SRD", "[slow]") {
  const int order = GENERATE(1, 2);
  const double fraction = GENERATE(1e-6, 1e-3, 0.4);
  const double mach = GENERATE(1e-4, -1e-3, 1e-2, -1e-2, 0.1, 1, -1);
  for (const double left : {0.1, 1.001, 1.4, 10.0}) {
    for (const double at : {19.0, 20.0, 20 + fraction}) {
      Problem problem = contact(left, 1, at, fraction,
                                {setting("scheme.order", order), "end_time=null",
                                 setting("steps", std::min(400.0, 20 + 10 / std::abs(mach))),
                                 setting("initial.u", mach * std::sqrt(1.4))});
      const double overshoot = density_overshoot(problem);
      problem.scheme.redistribution.stabilizer = Stabilizer::Srd;
      CAPTURE(order, fraction, mach, left, at);
      CHECK((overshoot <= 1e-3 || overshoot <= density_overshoot(problem) + 1e-3));
    }
  }
}

TEST_CASE("from far away, a flow on a line comes to its true steady state", "[slow]") {
  const int order = GENERATE(1, 2);
  const double fraction = GENERATE(1e-6, 0.2, 0.45);
  const double cfl = GENERATE(0.5, 0.9);
  for (const int index : {3, 8, 12, 17, 21}) {
    const Summary summary = run_to_end(preset(
        "steady-flow",
        {"grid.cells=24", "initial.u=1", "boundary.left=exact", "boundary.right=outflow",
         "end_time=30", setting("grid.small_cells[0].index", index), setting("scheme.cfl", cfl),
         setting("grid.small_cells[0].fraction", fraction), setting("scheme.order", order)}));
    CAPTURE(order, fraction, cfl, index);
    CHECK(summary.fields[0].linf_error.value() <= 1e-13);
  }
}

TEST_CASE("from far away, a flow in a plane comes to the base scheme's steady state", "[slow]") {
  const int order = GENERATE(1, 2);
  int compared = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Draws draws(seed);
    Problem problem = parse_problem(
        R"json({"grid": {"cells": [12, 12]},
          "solids": [{"circle": {"center": ["a", "b"], "radius": "r"}}],
          "equation": {"velocity": [1, 0.6]}, "initial": {"u": 0}, "exact": {"u": "sin(3*x + 4*y)"},
          "boundary": {"left": "exact", "right": "outflow", "bottom": "exact", "top": "outflow",
                       "solids": "exact"},
          "scheme": {"limiter": "none"}, "end_time": 12})json",
        {setting("parameters.a", draws.between(0.4, 0.6)),
         setting("parameters.b", draws.between(0.4, 0.6)),
         setting("parameters.r", draws.between(0.1, 0.25)), setting("scheme.order", order)});
    Simulation split(problem);
    if (split.summary().mesh.min_fraction < 0.03) continue;  // too slow at the smallest cell's step
    problem.scheme.redistribution.stabilizer = Stabilizer::None;
    problem.scheme.cfl_cell = CflCell::Smallest;
    Simulation base(problem);
    split.run();
    base.run();
    CAPTURE(order, seed);
    CHECK(largest_difference(split.field("u"), base.field("u")) <= 1e-12);
    ++compared;
  }
  CHECK(compared >= 10);
}
