// Open boundaries, forces, steady states and derived fields.
#include <algorithm>
#include <numbers>

#include "support/catch.hpp"
#include "support/runs.hpp"
#include "support/scenes.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kGasPipe =
    R"json({"grid": {"cells": [40], "small_cells": [{"index": 0, "fraction": 0.01}]},
  "equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": 1},
  "boundary": {"left": {"type": "total", "p": 1.2, "rho": 1.6}, "right": {"type": "pressure", "value": 1}},
  "steady": {"tolerance": 1e-11}, "end_time": 500})json";

constexpr auto kFlume =
    R"json({"grid": {"cells": [40], "small_cells": [{"index": 39, "fraction": 0.01}]},
  "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1},
  "boundary": {"left": {"type": "discharge", "value": 0.3}, "right": {"type": "depth", "value": 1}},
  "steady": {"tolerance": 1e-11}, "end_time": 1000})json";

void check_uniform(const Summary& summary, std::size_t field, double value,
                   double tolerance = 1e-8) {
  CAPTURE(summary.fields[field].name);
  CHECK_THAT(summary.fields[field].min, WithinAbs(value, tolerance));
  CHECK_THAT(summary.fields[field].max, WithinAbs(value, tolerance));
}

}  // namespace

TEST_CASE("a reservoir drives gas at Saint-Venant's speed, in either direction, until it chokes",
          "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const auto speed = [](double p0, double rho0, double p) {
    return std::sqrt(7 * p0 / rho0 * (1 - std::pow(p / p0, 2.0 / 7)));
  };
  const Summary forward = run_to_end(parse_problem(kGasPipe, {order}));
  CHECK(forward.steady);
  CHECK(forward.warnings.empty());
  check_uniform(forward, 1, speed(1.2, 1.6, 1));
  check_uniform(forward, 2, 1);

  const Summary backward = run_to_end(parse_problem(kGasPipe, {order, "boundary.right.value=1.5"}));
  check_uniform(backward, 1, -speed(1.5, 1.4 * std::pow(1.5, 1 / 1.4), 1.2));

  const Summary choked =
      run_to_end(parse_problem(kGasPipe, {order, "boundary.right.value=0.01", "end_time=100"}));
  check_uniform(choked, 1, std::sqrt(1.4 * 1.2 / 1.6 / 1.2), 0.02);
}

TEST_CASE("a back pressure leaves supersonic flow alone, unless it can drive a shock upstream") {
  Settings settings{"initial.u=2", R"(boundary.left={"type": "state", "rho": 1.4, "u": 2, "p": 1})",
                    "end_time=0.5"};
  settings.emplace_back("boundary.right.value=4.4");  // a standing shock would give 4.5
  CHECK(run_to_end(parse_problem(kGasPipe, settings)).fields[2].drift <= 1e-13);
  settings.emplace_back("boundary.right.value=8");
  CHECK_THAT(run_to_end(parse_problem(kGasPipe, settings)).fields[2].max, WithinRel(8, 0.02));
}

TEST_CASE("a flume takes its discharge and its depth, from a dry start and in either direction") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const Summary filled = run_to_end(parse_problem(kFlume, {order, "initial.h=0"}));
  check_uniform(filled, 0, 1);
  check_uniform(filled, 1, 0.3);

  // A fan that runs into still water of depth 1 leaves |u| = 2 (1 - sqrt(h)) behind it.
  const Summary drawn = run_to_end(
      parse_problem(kFlume, {order, "boundary.left.value=-0.162", "boundary.right=far_field"}));
  check_uniform(drawn, 0, 0.81);
  check_uniform(drawn, 1, -0.2);
  const Summary raised = run_to_end(
      parse_problem(kFlume, {order, "boundary.left=far_field", "boundary.right.value=1.21"}));
  check_uniform(raised, 0, 1.21);
  check_uniform(raised, 1, -0.21 * std::sqrt(0.5 * (1 / 1.21 + 1)));  // behind a bore
}

TEST_CASE("a discharge lets in just what it says") {
  const Summary summary = run_to_end(
      parse_problem(kFlume, {"initial.h=0", "boundary.right=wall", "boundary.left.value=t",
                             "end_time=0.8", "scheme.order=2"}));
  CHECK_THAT(summary.conserved[0].current, WithinRel(0.32, 1e-12));
}

TEST_CASE("a run that waits for its inflow is not steady, and one that ends too soon says so") {
  const Summary late =
      run_to_end(parse_problem(kFlume, {"boundary.left.value=0.3*min(1, max(0, t - 5))"}));
  CHECK(late.steady);
  check_uniform(late, 1, 0.3);
  const Summary soon = run_to_end(parse_problem(kFlume, {"end_time=1"}));
  CHECK_FALSE(soon.steady);
  CHECK(soon.residual > 1e-3);
  CHECK_THAT(soon.warnings.at(0), StartsWith("steady.tolerance"));
}

TEST_CASE("a run is not steady before its data change in sign, or on the weaker of two sides") {
  constexpr auto kPipe =
      R"json({"grid": {"cells": [20]}, "equation": {}, "initial": {"u": 1}, "end_time": 20,
    "boundary": {"left": {"type": "state", "u": 1}, "right": {"type": "state", "u": -1}}, "steady": {"tolerance": 1e-10}})json";
  for (const char* change :
       {"boundary.left.u=if(t < 5, 1, -1)", "equation.velocity=if(t < 5, 1, -1)"}) {
    const Summary summary = run_to_end(parse_problem(kPipe, {change}));
    CHECK(summary.steady);
    CHECK_THAT(summary.fields[0].max, WithinAbs(-1, 1e-8));
  }
  const Summary weaker = run_to_end(parse_problem(
      kPipe, {"grid.cells=[8, 8]", "equation.velocity=[1, 1]", "boundary.top=outflow",
              R"-(boundary.bottom={"type": "state", "u": "if(t < 10, 0.5, 0.2)"})-"}));
  CHECK(weaker.steady);
  CHECK(weaker.fields[0].min < 0.25);
}

TEST_CASE("a floor at any height below an open top keeps the mass budget") {
  constexpr auto kShelf =
      R"json({"grid": {"cells": [32, 12]}, "solids": [{"level_set": "y - top"}], "equation": {"type": "euler"},
    "initial": {"rho": "1 + y*y + x", "v": "0.3*y*y", "p": "2 - y*y*y"}, "scheme": {"order": 2}, "steps": 5,
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "far_field"}})json";
  for (int row = 5; row < 12; ++row) {
    const Summary summary =
        run_to_end(parse_problem(kShelf, {setting("parameters.top", (row + 0.4) / 12)}));
    CAPTURE(row);
    CHECK(imbalance(summary.conserved[0]) < 1e-14);
  }
}

TEST_CASE("conditions and data that do not fit are refused by name") {
  const auto refusal = [](const Settings& settings) {
    return Simulation(parse_problem(kFlume, settings));
  };
  CHECK_THROWS_WITH(refusal({"boundary.right.type=pressure"}),
                    StartsWith("boundary.right.type") && ContainsSubstring("depth"));
  CHECK_THROWS_WITH(refusal({"boundary.right=depth"}),
                    StartsWith("boundary.right.value: is missing"));
  CHECK_THROWS_WITH(refusal({"boundary.right.value=-1"}),
                    StartsWith("boundary.right.value: cannot be negative"));
  CHECK_THROWS_WITH(refusal({R"(boundary.left={"type": "state", "rho": 1})"}),
                    StartsWith("boundary.left.rho"));
  CHECK_THROWS_WITH(refusal({"initial.h=x - 0.5"}), StartsWith("initial.h: cannot be negative"));
  CHECK_THROWS_WITH(refusal({"initial.surface=1"}), StartsWith("initial.surface"));
  CHECK_THROWS_WITH(refusal({"equation.manning=-0.01"}), StartsWith("equation.manning"));
  CHECK_THROWS_WITH(refusal({"steady.tolerance=0"}), StartsWith("steady.tolerance"));
  CHECK_THROWS_WITH(refusal({"initial.h=0", "boundary.left=wall", "boundary.right=far_field"}),
                    ContainsSubstring("no water"));
}

TEST_CASE("a pressure gradient pushes each solid by its area, about its centroid") {
  const Summary summary = run_to_end(parse_problem(R"json({"grid": {"cells": [40, 40]},
    "solids": [{"polygon": [[0.1, 0.1], [0.3, 0.1], [0.3, 0.4], [0.1, 0.4]]},
               {"level_set": "hypot(x - 0.68, y - 0.61) - 0.2"}, {"circle": {"center": [5, 5], "radius": 1}}],
    "equation": {"type": "euler"}, "initial": {"rho": 1, "p": "3 - y"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
    "scheme": {"order": 2, "limiter": "none"}, "steps": 0})json"));
  REQUIRE(summary.forces.size() == 3);
  CHECK_THAT(summary.forces[0].y, WithinRel(0.06, 1e-12));
  CHECK_THAT(summary.forces[0].moment, WithinRel(0.06 * 0.2, 1e-3));
  CHECK_THAT(summary.forces[1].x, WithinAbs(0, 1e-13));
  CHECK_THAT(summary.forces[1].y, WithinRel(std::numbers::pi * 0.04, 0.005));
  CHECK(summary.forces[2].y == 0);
}

TEST_CASE("the forces are what the fluid loses, and each wall lies on its own solid") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    Problem problem = random_scene(seed);
    problem.boundary = {};
    const Problem gas = preset(
        "layered-gas", {"initial.rho=2 - sin(y)", "initial.u=0.3", "initial.p=2 + sin(5*x + y)"});
    problem.equation = gas.equation;
    problem.initial = gas.initial;
    problem.scheme.premerge = Premerge::None;
    problem.scheme.cfl = 1e-3;
    problem.steps = 1;
    std::optional<Simulation> simulation;
    try {
      simulation.emplace(problem);
    } catch (const InputError& error) {
      CHECK_THAT(error.what(), ContainsSubstring("no fluid"));
      continue;  // with all sides periodic, the images fill the box
    }
    double force = 0;
    for (const Force& one : simulation->summary().forces) force += one.x;
    for (const WallFace& face : simulation->walls()) {
      const auto wrapped = [](double at, double lower, double upper) {
        return at + (at < lower ? upper - lower : at > upper ? lower - upper : 0);
      };
      const auto [x, y] = face.center - 1e-11 * face.normal;
      const Grid& grid = problem.grid;
      const Point inside{wrapped(x, grid.lower.x, grid.upper.x),
                         wrapped(y, grid.lower.y, grid.upper.y)};
      const Solid& solid = problem.solids[face.solid];
      if (face.length < 1e-4 || !std::holds_alternative<Polygon>(solid.shape)) continue;
      CAPTURE(seed, inside.x, inside.y);
      CHECK(scenes::is_solid_at(problem, solid, inside));
    }
    simulation->run();
    const Budget momentum = simulation->summary().conserved[1];
    CAPTURE(seed);
    CHECK_THAT(momentum.current - momentum.initial, WithinAbs(-simulation->time() * force, 1e-14));
  }
}

TEST_CASE("walls are listed from end to end") {
  const std::vector<WallFace> faces = Simulation(preset("airfoil", {"grid.cells=[40,30]"})).walls();
  for (std::size_t i = 1; i < faces.size(); ++i) {
    const Point gap = faces[i].center - faces[i - 1].center;
    CHECK(std::sqrt(dot(gap, gap)) <= 0.5 * (faces[i].length + faces[i - 1].length) + 1e-12);
  }
  CHECK(faces.size() > 40);
}

TEST_CASE("derived fields are exact for linear data, in cut cells too") {
  const Simulation simulation(preset(
      "cylinder", {"grid.cells=[23,31]",
                   R"(initial={"rho": "2 + 0.3*x - 0.4*y", "u": "x - 2*y", "v": "3*x", "p": 2})"}));
  const std::vector<Point> centers = simulation.geometry().centers;
  std::map<std::string, std::vector<double>> expected;
  for (const auto& [x, y] : centers) {
    const double rho = 2 + 0.3 * x - 0.4 * y;
    expected["speed"].push_back(std::hypot(x - 2 * y, 3 * x));
    expected["mach"].push_back(expected["speed"].back() / std::sqrt(2.8 / rho));
    expected["entropy"].push_back(2 / std::pow(rho, 1.4));
    expected["vorticity"].push_back(5);
    expected["schlieren"].push_back(0.5);
  }
  CHECK(simulation.derived_field_names().size() == expected.size());
  for (const auto& [name, values] : expected) {
    CAPTURE(name);
    CHECK(largest_difference(simulation.field(name), values) <= 1e-12);
    CHECK(simulation.initial_field(name) == simulation.field(name));
  }
  const Simulation flume(parse_problem(kFlume, {"initial.h=if(x < 0.5, 4, 0)", "initial.u=1"}));
  CHECK(flume.field("froude").front() == 0.5);
  CHECK(flume.field("froude").back() == 0);
}

namespace {

/// SRD's drag on the piers over that of the split blend, less 1.
double srd_shift_in_river(const std::string& cells) {
  const auto drag = [&](const std::string& stabilizer) {
    const Summary summary = run_to_end(preset("river", {cells, "scheme.stabilizer=" + stabilizer}));
    CHECK(summary.steady);
    return summary.forces[0].x;
  };
  // Flux redistribution is another method that keeps the base scheme's steady states.
  const double split = drag("um-srd-split");
  CHECK_THAT(split, WithinRel(drag("flux"), 1e-6));
  return std::abs(drag("srd") / split - 1);
}

}  // namespace

TEST_CASE("SRD and the split blend settle to different rivers", "[slow]") {
  CHECK(srd_shift_in_river("grid.cells=[40,16]") > 1e-3);
}

TEST_CASE("on the preset's own grid, their rivers differ by over a percent", "[.long]") {
  CHECK(srd_shift_in_river("grid.cells=[80,32]") > 0.01);
}
