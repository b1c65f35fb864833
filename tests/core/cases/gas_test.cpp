// The Euler equations against exact solutions, theory and published errors.
#include "shapes.hpp"
#include "support/catch.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kGasInABox = R"json({
  "grid": {"cells": [20, 20]},
  "equation": {"type": "euler"},
  "initial": {"rho": "if(x < 0.52 && y < 0.9, 5, 1)", "p": "if(x < 0.52 && y < 0.9, 10, 1)"},
  "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
  "steps": 100})json";

/// The root of an increasing function.
template <class Function>
double bisect(const Function& function, double low, double high) {
  for (int halving = 0; halving < 80; ++halving) {
    const double middle = 0.5 * (low + high);
    (function(middle) < 0 ? low : high) = middle;
  }
  return low;
}

void check_closed_box(const Summary& summary) {
  CHECK(summary.status == Status::Finished);
  for (const Budget& budget : {summary.conserved.front(), summary.conserved.back()}) {
    CHECK_THAT(budget.current, WithinRel(budget.initial, 1e-13));
  }
}

void check_vortex(std::size_t first_grid, std::size_t last_grid) {
  // Berger's errors with quadratic gradients, the lower of her two sets.
  constexpr std::array kVolumeErrors{2.76e-3, 6.38e-4, 1.53e-4, 3.65e-5};
  constexpr std::array kWallErrors{3.31e-2, 1.21e-2, 4.69e-3, 1.82e-3};
  std::vector<double> errors;
  for (std::size_t grid = first_grid; grid <= last_grid; ++grid) {
    const Summary summary =
        run_to_end(preset("supersonic-vortex", {setting("grid.cells", 27 << grid)}));
    errors.push_back(summary.fields[0].l1_error.value());
    CHECK(errors.back() <= kVolumeErrors.at(grid));
    CHECK(summary.fields[0].wall_error.value() <= kWallErrors.at(grid));
    if (grid > first_grid) CHECK(std::log2(errors[errors.size() - 2] / errors.back()) >= 1.9);
  }
}

}  // namespace

TEST_CASE("Sod's exact solution has the pressure that joins its two waves") {
  const double sound = std::sqrt(1.4);
  const double p_star = bisect(
      [&](double p) {
        return 5 * sound * (std::pow(p, 1.0 / 7) - 1) +
               (p - 0.1) * std::sqrt(2 / (2.4 * 0.125) / (p + 0.1 / 6));
      },
      0.1, 1);
  for (const char* name : {"sod", "sod-tilted"}) {
    CHECK_THAT(preset(name, {"riemann.position=0"}).exact.at("p")({0.5}, 1),
               WithinRel(p_star, 1e-14));
  }
}

TEST_CASE("Sod's tube through a sliver converges to the exact solution") {
  const int order = GENERATE(1, 2);
  const auto errors = [&](int cells) {
    return run_to_end(preset("sod", {setting("grid.cells", cells), setting("scheme.order", order)}))
        .fields;
  };
  const auto coarse = errors(100);
  const auto fine = errors(400);
  // A smeared contact allows order 1/2 at best at first order, and 2/3 at second.
  for (std::size_t k = 0; k < fine.size(); ++k) {
    CHECK(std::log2(coarse[k].l1_error.value() / fine[k].l1_error.value()) / 2 >=
          order / (order + 1.0));
  }
}

TEST_CASE("Sod's tube converges as fast when tilted by 30 degrees", "[slow]") {
  const Summary coarse = run_to_end(preset("sod-tilted", {"grid.cells=[40,32]"}));
  const Summary fine = run_to_end(preset("sod-tilted", {"grid.cells=[160,128]"}));
  for (std::size_t k = 0; k < fine.fields.size(); ++k) {
    CHECK(std::log2(coarse.fields[k].l1_error.value() / fine.fields[k].l1_error.value()) / 2 >=
          2.0 / 3);
  }
  CHECK(imbalance(fine.conserved[0]) <= 1e-13);
}

TEST_CASE("the supersonic vortex is within Berger's errors", "[slow]") {
  check_vortex(0, 1);
}

TEST_CASE("the supersonic vortex is within Berger's errors on finer grids", "[.long]") {
  check_vortex(1, 3);
}

TEST_CASE("the shock on a wedge agrees with oblique-shock theory to 1%", "[slow]") {
  const double mach = 2.5;
  const double turn = 15 * std::numbers::pi / 180;
  const double angle = bisect(
      [&](double beta) {
        return 2 / std::tan(beta) * (std::pow(mach * std::sin(beta), 2) - 1) /
                   (mach * mach * (1.4 + std::cos(2 * beta)) + 2) -
               std::tan(turn);
      },
      std::asin(1 / mach), 1);
  const double pressure = 1 + 2.8 / 2.4 * (std::pow(mach * std::sin(angle), 2) - 1);

  Simulation simulation(preset("wedge"));
  REQUIRE(simulation.run() == Status::Finished);
  const Geometry geometry = simulation.geometry();
  const std::vector<double> p = simulation.field("p");
  // In a column, the integral of p - 1 places the shock to a fraction of a cell.
  const auto shock_in = [&](int column) {
    const double width = geometry.edges[0][1];
    const double x = (column + 0.5) * width;
    double height = (x - 0.2) * std::tan(turn);
    for (std::size_t i = 0; i < p.size(); ++i) {
      if (geometry.cell[i] % geometry.cells[0] != column) continue;
      const Point from_tip = geometry.centers[i] - Point{0.2, 0};
      if (from_tip.y < from_tip.x * std::tan(0.5 * (turn + angle))) {
        CHECK_THAT(p[i], WithinRel(pressure, 0.01));
      }
      height += geometry.sizes[i] / width * (p[i] - 1) / (pressure - 1);
    }
    return Point{x, height};
  };
  const Point along = shock_in(95) - shock_in(55);
  CHECK_THAT(std::atan2(along.y, along.x), WithinRel(angle, 0.01));
}

TEST_CASE("a Mach 6 shock stays flat after an odd-even nudge (Quirk's test)", "[slow]") {
  const int order = GENERATE(1, 2);
  const Summary summary = run_to_end(parse_problem(
      R"json({"grid": {"upper": [400, 8], "cells": [400, 8]},
        "equation": {"type": "euler"},
        "initial": {"rho": "if(x < 5, 7.375609756, 1.4 + 1e-3*sin(pi*y))",
                    "u": "if(x < 5, 4.861111111, 0)", "p": "if(x < 5, 41.83333333, 1)"},
        "boundary": {"left": "initial", "right": "outflow"}, "end_time": 60})json",
      {setting("scheme.order", order)}));
  CHECK(summary.status == Status::Finished);
  CHECK(summary.fields[2].max_abs < 1e-2);  // a carbuncle makes v of order 1
}

TEST_CASE("strong flows stay positive wherever the shape sits", "[slow]") {
  for (int seed = 0; seed < 6; ++seed) {
    Draws draws(seed);
    const auto near = [&](const char* name, double value) {
      return setting(std::string("parameters.") + name, value + draws.between(-0.02, 0.02));
    };
    for (const Problem& problem :
         {preset("cylinder", {"grid.cells=48", near("cx", 0.5), near("cy", 0.5)}),
          preset("double-mach", {"grid.cells=[48,28]", near("foot", 0.17)}),
          preset("nozzle", {"grid.cells=[56,28]", near("cx", 0.7), near("cy", 0)})}) {
      const Summary summary = run_to_end(problem);
      CAPTURE(seed, problem.title);
      CHECK(summary.status == Status::Finished);
      CHECK(summary.fields.front().min > 0);
      CHECK(summary.fields.back().min > 0);
      CHECK(imbalance(summary.conserved[0]) <= 1e-13 * summary.conserved[0].current);
    }
  }
}

TEST_CASE("among awkward shapes, still gas stays still and a blast keeps its mass and energy") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  for (const auto& [name, solids] : awkward_solids()) {
    CAPTURE(name, order);
    const Settings settings{"solids=[" + solids + "]", order, "steps=40"};
    check_closed_box(run_to_end(parse_problem(kGasInABox, settings)));
    Problem still = parse_problem(kGasInABox, settings);
    still.initial["rho"] = still.initial["p"] = Expression(1.3);
    still.steps = 3;
    for (const FieldSummary& field : run_to_end(still).fields) CHECK(field.drift == 0);
  }
}

TEST_CASE("a thin plate holds a pressure ratio of 10") {
  Simulation simulation(parse_problem(
      kGasInABox, {"solids=[" + awkward_solids().at("a thin plate") + "]", "scheme.order=2"}));
  const auto before = totals_beside(simulation, "rho", 0.52);
  REQUIRE(simulation.run() == Status::Finished);
  CHECK_THAT(totals_beside(simulation, "rho", 0.52)[0], WithinRel(before[0], 1e-13));
  CHECK(totals_beside(simulation, "rho", 0.52)[1] == before[1]);
}

TEST_CASE("a shock on a centered circle mirrors, and restarts bit for bit") {
  const double radius = GENERATE(1.0 / 32, 5.0 / 32);  // 2 and 10 cells wide
  Simulation simulation(
      preset("cylinder", {"grid.cells=32", setting("solids[0].circle.radius", radius)}));
  simulation.step(40);
  const Snapshot snapshot = simulation.snapshot();
  REQUIRE(simulation.run() == Status::Finished);
  CHECK(mirror_defect(simulation, "p") <= 1e-12);
  CHECK(mirror_defect(simulation, "v", -1) <= 1e-12);
  const std::vector<double> density = simulation.field("rho");
  simulation.restore(snapshot);
  simulation.step_recorded();
  simulation.run();
  CHECK(simulation.field("rho") == density);
}

TEST_CASE("non-positive data are refused with their place, and a failed run keeps a good state") {
  CHECK_THROWS_WITH(Simulation(preset("sod", {"initial.p=0.3 - x"})),
                    StartsWith("initial.p: must be positive") && ContainsSubstring("x = 0.30"));
  CHECK_THROWS_WITH(Simulation(preset("cylinder", {"initial.rho=0"})), StartsWith("initial.rho"));
  CHECK_THROWS_WITH(Simulation(preset("lake", {"parameters.level=0.3"})),
                    StartsWith("initial.h") && ContainsSubstring("y = "));
  const Summary summary = run_to_end(preset("sod", {"scheme.stabilizer=none", "scheme.order=1"}));
  CHECK(summary.divergence.value().cell == 120);
  CHECK(summary.fields.front().min > 0);
  CHECK(summary.fields.back().min > 0);
}
