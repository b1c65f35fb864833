// Advection round particular shapes.
#include "shapes.hpp"
#include "support/catch.hpp"
#include "umsrd/study.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kCrossflow = R"json({
  "grid": {"cells": [20, 20]},
  "equation": {"type": "advection", "velocity": [1, 0.6]},
  "initial": {"u": "sin(7*x)*cos(2*pi*y)"}, "exact": {"u": "sin(7*(x - t))*cos(2*pi*y)"},
  "boundary": {"left": "exact", "right": "exact", "bottom": "exact", "top": "exact", "solids": "exact"},
  "steps": 60})json";

Problem shifted_annulus(int seed, Settings settings) {
  Draws draws(seed);
  for (const char* key : {"parameters.cx", "parameters.cy"}) {
    settings.push_back(setting(key, 1.5 + draws.between(-0.1, 0.1)));
  }
  settings.emplace_back("grid.cells=48");
  return preset("annulus", settings);
}

}  // namespace

TEST_CASE("advection past awkward shapes runs at the full step, bounded and conservative") {
  const std::string rule = GENERATE("normal", "central");
  for (const auto& [name, solids] : awkward_solids()) {
    const Summary summary = run_to_end(
        parse_problem(kCrossflow, {"solids=[" + solids + "]", "scheme.neighborhood=" + rule}));
    CAPTURE(name, rule);
    CHECK(summary.status == Status::Finished);
    CHECK(summary.time == Approx(60 * 0.5 * 0.05 / 1.6));
    CHECK(summary.fields[0].max_abs <= 1 + 1e-12);
    CHECK(imbalance(summary.conserved[0]) <= 1e-13);
  }
}

TEST_CASE("nothing crosses a thin plate") {
  const std::string stabilizer = GENERATE("um-srd-split", "srd", "flux");
  Simulation simulation(preset("thin-plate", {"scheme.stabilizer=" + stabilizer, "end_time=0.5"}));
  const double dye = totals_beside(simulation, "u", 0.51)[0];
  REQUIRE(simulation.run() == Status::Finished);
  CHECK_THAT(totals_beside(simulation, "u", 0.51)[0], WithinAbs(dye, 1e-13));
  CHECK(totals_beside(simulation, "u", 0.51)[1] == 0);
}

TEST_CASE("a symmetric flow round a centered circle mirrors") {
  const double radius = GENERATE(0.05, 0.25);  // 2 and 10 cells wide
  const std::string rule = GENERATE("normal", "central");
  const std::string weights = GENERATE("monotone", "merge", "original", "weighted");
  Simulation simulation(parse_problem(
      kCrossflow,
      {setting("parameters.r", radius),
       R"(solids=[{"circle": {"center": [0.5, 0.5], "radius": "r"}}])",
       "equation.stream_function=(y - 0.5)*(1 - r^2/((x - 0.5)^2 + (y - 0.5)^2))",
       "boundary.solids=wall", "scheme.neighborhood=" + rule, "scheme.weights=" + weights}));
  CAPTURE(radius, rule, weights);
  REQUIRE(simulation.run() == Status::Finished);
  CHECK(mirror_defect(simulation, "u") <= 1e-13);
}

TEST_CASE("the annulus converges at first order", "[slow]") {
  // A full turn smears the pulse too much for the order to show on grids this coarse.
  const Table table =
      convergence_study(preset("annulus", {"end_time=0.05"}), {100, 200, 400}).report().tables[0];
  CHECK(table.rows[2][3].value.value() == Approx(1).margin(0.1));
}

TEST_CASE("at CFL 0.9 the annulus survives wherever it sits, but not under the paper's blend",
          "[slow]") {
  int broken = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const Summary summary = run_to_end(shifted_annulus(seed, {"scheme.cfl=0.9"}));
    CAPTURE(seed);
    CHECK(summary.status == Status::Finished);
    CHECK(summary.fields[0].max <= 1);
    CHECK(summary.fields[0].min >= -1e-12);
    CHECK(imbalance(summary.conserved[0]) <= 1e-13);
    const Problem paper = shifted_annulus(seed, {"scheme.cfl=0.9", "scheme.stabilizer=um-srd"});
    broken += run_to_end(paper).status == Status::Diverged ? 1 : 0;
  }
  WARN("um-srd diverged on " << broken << " of 40 annuli");
  CHECK(broken > 0);
}

TEST_CASE("a constant in the annulus moves only by the rounding in the velocity's divergence") {
  Simulation simulation(shifted_annulus(1, {"initial.u=1", "end_time=0.25"}));
  simulation.step_recorded();
  // A volume comes to rest where its outflow makes up for its net flux, which should be 0.
  double rounding = 0;
  for (const CutCell& cell : simulation.geometry().cut_cells) {
    double net = 0;
    double outflow = 0;
    for (const FaceRecord& face : simulation.inspect(cell.volume).faces) {
      net += face.length * face.flux[0];
      outflow += face.length * std::max(face.flux[0], 0.0);
    }
    CHECK(std::abs(net) < 1e-14);
    rounding = std::max(rounding, std::abs(net) / outflow);
  }
  simulation.run();
  CHECK(simulation.summary().fields[0].drift <= rounding);
}

TEST_CASE("at second order the annulus converges at 1.9 or better", "[slow]") {
  const std::string limiter = GENERATE("none", "mc");
  const Problem problem =
      preset("annulus", {"scheme.order=2", "scheme.limiter=" + limiter, "end_time=0.1"});
  CHECK(convergence_study(problem, {150, 300}).report().tables[0].rows[1][3].value.value() >= 1.9);
}
