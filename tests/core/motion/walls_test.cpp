// Solids that move as they are told.
#include "motion/scenes.hpp"
#include "support/catch.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("a stream that carries a solid stays uniform, across any side") {
  const std::string carried = R"("motion": {"x": "0.9*t", "y": "0.4*t"})";
  const std::string solid = GENERATE_COPY(
      disc(0.75, 0.8, carried), slab({0.6, 0.7}, {0.95, 0.700001}, carried),
      slab({-0.2, -1}, {-0.1, 2}, carried),
      R"json({"level_set": "hypot(x - 0.75, 2*(y - 0.6)) - 0.2", )json" + carried + "}",
      // Its sealed pocket is narrower than the distance that it goes in a step.
      R"({"polygon": [[[0.5, 0.2], [0.9, 0.2], [0.9, 0.5], [0.5, 0.5]], [[0.6, 0.3], [0.601, 0.3], [0.6, 0.301]]], )" +
          carried + "}");
  const std::string sides = GENERATE(kPeriodic, kOpen);
  const Summary summary =
      run_to_end(box_with(solid, {sides, "initial.u=0.9", "initial.v=0.4", "end_time=0.4"}));
  CAPTURE(solid, sides);
  CHECK(summary.status == Status::Finished);
  CHECK(largest_drift(summary) < 1e-12);
  CHECK(imbalance(summary.conserved[0]) < 1e-13);
}

TEST_CASE("a moving solid keeps a uniform state of every equation, under every scheme") {
  Settings settings =
      GENERATE(Settings{kWater[0], R"(initial={"h": 2, "u": 0.5, "v": 0.5})", "equation.bed=-3"},
               Settings{R"(equation={"velocity": [0.5, 0.5]})", R"(initial={"u": 3})"},
               Settings{R"(equation={"type": "burgers"})", R"(initial={"u": 1})"});
  settings.push_back(GENERATE(as<std::string>(), "scheme.order=1", "scheme.integrator=hancock",
                              "scheme.stabilizer=srd"));
  settings.insert(settings.end(), {kPeriodic, "end_time=0.2"});
  const Summary summary =
      run_to_end(box_with(disc(0.9, 0.5, R"("motion": {"x": "t/2", "y": "t/2"})"), settings));
  CHECK(largest_drift(summary) < 1e-12);
  CHECK(summary.warnings.empty());
}

TEST_CASE("a level set that slides without end is traced as it comes") {
  Simulation simulation(
      box_with(R"json({"level_set": "y - 0.2 - 0.05*sin(2*pi*x)", "motion": {"x": "3*t"}})json",
               {"boundary.left=periodic", "boundary.right=periodic", "initial.u=3"}));
  const double volume = simulation.summary().mesh.fluid_volume;
  simulation.run();
  CHECK(largest_drift(simulation.summary()) < 1e-12);
  CHECK_THAT(simulation.summary().mesh.fluid_volume, WithinAbs(volume, 1e-12));
}

TEST_CASE("a piston's work and impulse are those of its shock") {
  const Summary summary = run_to_end(box_with(slab({-1, -1}, {0.113, 2}, R"("motion": {"x": "t"})"),
                                              {"grid.cells=[100, 2]", "end_time=0.4"}));
  const double pressure = 1 + 1.4 * (0.6 + std::sqrt(1.36));
  CHECK_THAT(summary.forces[0].x, WithinRel(-pressure, 0.002));
  CHECK_THAT(summary.conserved[3].walls, WithinRel(0.4 * pressure, 0.01));
  CHECK(summary.conserved[0].walls == 0);
  for (const Budget& budget : summary.conserved) CHECK(imbalance(budget) < 1e-13);
  CHECK_THAT(summary.bodies[0].x, WithinAbs(0.4, 1e-15));
  CHECK_THAT(summary.bodies[0].u, WithinAbs(1, 1e-10));
}

TEST_CASE("a piston may be far faster than the sound in a cold gas") {
  const Summary summary = run_to_end(box_with(slab({-1, -1}, {0.113, 2}, R"("motion": {"x": "t"})"),
                                              {"grid.cells=[100, 2]", "initial.p=1e-12"}));
  CHECK_THAT(summary.forces[0].x, WithinRel(-1.4 * 1.2, 0.01));
}

TEST_CASE("the steps of a run with a motion do not depend on its length") {
  const auto after_steps = [](const std::string& length) {
    Simulation simulation(box_with(disc(0.5, 0.5, R"("motion": {"x": "t + 9*t^2"})"), {length}));
    simulation.step(5);
    return simulation.field("p");
  };
  CHECK(after_steps("steps=5") == after_steps("end_time=3"));
}

TEST_CASE("a paddle at Mach 10 leaves every state admissible") {
  const Summary summary = run_to_end(box_with(
      slab({0.2, 0.5}, {0.8, 0.501}, R"("motion": {"angle": "2000*t"})"), {"end_time=0.05"}));
  CHECK(summary.status == Status::Finished);
  CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-13));
  CHECK_THAT(summary.bodies[0].spin, WithinRel(2000, 1e-9));
}

TEST_CASE("no tracer passes a thin plate, even over a sliver") {
  // The channel's wall passes just beside nodes of the grid.
  const double shift = GENERATE(1e-9, -1e-9, 0.013);
  Simulation simulation(box_with(
      slab({0.3, -1}, {0.300001, 2}, R"("motion": {"x": "t"})") +
          R"json(, {"level_set": "y - 0.25*x - shift"})json",
      {R"(equation={"velocity": [1, 0.25]})", R"(initial={"u": "x < 0.3"})", "boundary.top=outflow",
       "boundary.left=initial", "boundary.right=outflow", setting("parameters.shift", shift)}));
  REQUIRE(simulation.run() == Status::Finished);
  const std::vector<Point> centers = simulation.geometry().centers;
  const std::vector<double> u = simulation.field("u");
  double beyond = 0;
  for (std::size_t i = 0; i < u.size(); ++i) beyond += centers[i].x > 0.8 ? std::abs(u[i]) : 0;
  CHECK(beyond == 0);
}

TEST_CASE("a solid that leaves by a corner does not fling the last of the water") {
  Settings settings = kWater;
  settings.insert(settings.end(), {kOpen, "scheme.order=1", "end_time=0.3"});
  Simulation simulation(
      box_with(disc(0.6, 0.61, R"("motion": {"x": "2*t", "y": "2*t"})"), settings));
  double deepest = 0;
  while (simulation.step() == Status::Running)
    deepest = std::max(deepest, simulation.summary().fields[0].max);
  CHECK(simulation.status() == Status::Finished);
  CHECK(deepest < 8);  // A piston at this speed makes a bore 5 deep.
}

TEST_CASE("a solid that leaves by a corner throws no water back") {
  const Summary summary =
      run_to_end(parse_problem(R"json({"grid": {"upper": [1, 0.8], "cells": [20, 16]},
    "equation": {"type": "shallow_water", "gravity": 1, "manning": 4.607424841392922},
    "solids": [{"circle": {"center": [0.5840899414435463, 0.4517705686681754], "radius": 0.1491525159985756},
      "motion": {"x": "0.8394411117682176*t", "y": "-1.1633611482628854*t"}, "body": {"density": 38.8998115}}],
    "initial": {"h": 1, "u": 0.0661309293}, "end_time": 0.36,
    "boundary": {"left": "initial", "right": "initial", "bottom": {"type": "depth", "value": 1}, "top": "wall"}})json"));
  CHECK(summary.status == Status::Finished);
  CHECK(summary.fields[1].max_abs < 3);
}

TEST_CASE("the gas before a straight piston stays the same in every row") {
  const Summary summary = run_to_end(
      box_with(slab({-1, -1}, {0.113, 2}, R"("motion": {"x": "2*t"})"), {"end_time=0.2"}));
  CHECK(summary.fields[2].max_abs < 1e-12);
}

TEST_CASE("a motion that cannot be followed stops, and names the solid and the time") {
  const auto [solid, reason] = GENERATE(table<std::string, std::string>(
      {{disc(0.5, 0.5, R"json("motion": {"x": "if(t < 0.1, 0, 0.2)"})json"),
        "solids[1] jumps at t = 0.1"},
       {disc(0.5, 0.5, R"json("motion": {"y": "t + if(t < 0.1, 0, -1e-4)"})json"),
        "solids[1] jumps at t = 0.1"},
       {slab({-2, -1}, {0.8, 2}, R"("motion": {"x": "t"})"),
        "solids[1] squeezes the fluid to nothing at t = 0.199"},
       {slab({0, -1}, {0.2, 2}, R"("motion": {"x": "t"})"),
        "solids[1] opens a space that no fluid can reach at t = 0.0"}}));
  const Summary summary = run_to_end(box_with(disc(9, 9) + ", " + solid));
  REQUIRE(summary.status == Status::Diverged);
  CHECK_THAT(summary.divergence->reason, StartsWith(reason));
  CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-12));
}

TEST_CASE("a motion with a pole is named before its waves seem to diverge", "[slow]") {
  const Summary summary = run_to_end(
      box_with(disc(0.5, 0.5, R"json("motion": {"x": "0.001/(t - 0.3013)"})json"), {kPeriodic}));
  CHECK_THAT(summary.divergence.value().reason,
             StartsWith("solids[0] moves too fast to follow at t = 0.30"));
}

TEST_CASE("what cannot move is refused with its cause") {
  const auto [settings, message] = GENERATE(table<Settings, std::string>(
      {{{kWater[0], kWater[1], "equation.bed=0.1*x"},
        "solids[0].motion: a solid cannot move over an uneven bed"},
       {{kWater[0], R"(initial={"h": "x < 0.9"})"},
        "solids[0]: a solid cannot move where there is dry land"},
       {{"boundary.solids=outflow"},
        "solids[0].motion: a solid can move only if boundary.solids is wall"},
       {{"scheme.cfl_cell=smallest"}, "solids[0].motion: a moving solid shrinks cells"},
       {{"solids[0].motion.y=x*t"}, "solids[0].motion.y: can depend on t, but not"},
       {{"solids[0].body={}"}, "solids[0].body: needs either mass or density"},
       {{"solids[0].body.mass=0"}, "solids[0].body.mass: must be positive"},
       {{"solids[0].body.mass=1", "solids[0].body.free=z"}, "solids[0].body.free"},
       {{"solids[0].body.mass=1", "solids[0].motion.x=t^2"}, "solids[0].motion.x: is free, so"},
       {{"solids[0].body.density=1", "solids[0].invert=true"},
        "solids[0].body.density: gives no mass"},
       {{"solids[0].body.mass=1", "equation={}", R"(initial={"u": 1})"},
        "solids[0].body: needs gas or water"}}));
  CHECK_THROWS_WITH(Simulation(box_with(disc(0.5, 0.5, R"("motion": {"x": "t"})"), settings)),
                    StartsWith(message));
}

TEST_CASE("a run is not steady while a solid moves, or will move") {
  const std::string motion = GENERATE(R"({"x": "0.5*t"})", R"json({"y": "max(t - 0.2, 0)"})json");
  const Summary summary =
      run_to_end(box_with(disc(0.5, 0.5, R"("motion": )" + motion),
                          {kPeriodic, motion[2] == 'x' ? "initial.u=0.5" : "initial.u=0",
                           "steady.tolerance=1e-6", "end_time=0.3"}));
  CHECK(summary.time == 0.3);
}

TEST_CASE("a slow solid is warned of the scheme's drag, and a slow piston is not") {
  const std::string slow = R"("motion": {"x": "0.05*t"})";
  CHECK_THAT(run_to_end(box_with(disc(0.5, 0.5, slow))).warnings.at(0),
             StartsWith("scheme.low_mach"));
  CHECK(run_to_end(box_with(slab({-1, -1}, {0.2, 2}, slow))).warnings.empty());
}

TEST_CASE("a motion and a body are written back as they were read") {
  const Problem problem = box_with(disc(0.5, 0.5, R"("motion": {"x": "2*t", "pivot": [0.1, 0.2]},
      "body": {"mass": 2, "inertia": 3, "free": ["angle", "y"]})"));
  const Solid solid = parse_problem(to_json(problem)).solids.at(0);
  CHECK(solid.motion.value().x({}, 3) == 6);
  CHECK(solid.motion.value().pivot == Point{0.1, 0.2});
  CHECK(solid.body.value().inertia == 3);
  CHECK(solid.body.value().free == std::array{false, true, true});
}

TEST_CASE("a plate passes flat through a floor, and a scalar stays positive") {
  const Summary summary = run_to_end(
      box_with(slab({0.1, 0.33}, {0.9, 0.4}, R"json("motion": {"y": "-0.2*sin(6*t)"})json") + ", " +
                   slab({-1, -1}, {2, 0.2}),
               {R"(equation={"velocity": [0, 0]})", R"(initial={"u": "1 + x"})", "scheme.order=1",
                "end_time=0.45"}));
  CHECK(summary.status == Status::Finished);
  CHECK(summary.fields[0].min >= 0);
  CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-13));
}

TEST_CASE("a tracer keeps nearly to its range beside a solid that it carries") {
  Simulation simulation(
      box_with(disc(0.5, 0.5, R"("motion": {"x": "t", "y": "0.3*t"})"),
               {kPeriodic, R"(equation={"velocity": [1, 0.3]})", R"(initial={"u": "x + y > 1.1"})",
                GENERATE("scheme.order=1", "scheme.order=2")}));
  double excess = 0;
  while (simulation.step() == Status::Running) {
    for (const double u : simulation.field("u")) excess = std::max({excess, u - 1, -u});
  }
  CHECK(excess < 0.01);
}
