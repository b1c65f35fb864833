// The one-stage step, against the textbook's formula and exact solutions.
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace {

using umsrd::testing::run_to_end;
using umsrd::testing::setting;

/// The limiter functions of LeVeque's "Finite Volume Methods for Hyperbolic Problems",
/// section 6.11.
double flux_limiter(const std::string& name, double theta) {
  if (name == "minmod") return std::max(0.0, std::min(1.0, theta));
  if (name == "superbee") return std::max({0.0, std::min(1.0, 2 * theta), std::min(2.0, theta)});
  if (name == "mc") return std::max(0.0, std::min({(1 + theta) / 2, 2.0, 2 * theta}));
  return (theta + std::abs(theta)) / (1 + std::abs(theta));
}

/// One step of the flux-limited method on a periodic line, for a positive Courant number.
std::vector<double> flux_limited_step(const std::vector<double>& u, double nu,
                                      const std::string& limiter) {
  const std::size_t n = u.size();
  const auto flux = [&](std::size_t i) {
    const double jump = u[(i + 1) % n] - u[i];
    const double phi = jump == 0 ? 0 : flux_limiter(limiter, (u[i] - u[(i + n - 1) % n]) / jump);
    return u[i] + 0.5 * (1 - nu) * phi * jump;
  };
  std::vector<double> next = u;
  for (std::size_t i = 0; i < n; ++i) next[i] -= nu * (flux(i) - flux((i + n - 1) % n));
  return next;
}

double order_between(const char* text, int cells, umsrd::testing::Settings settings = {},
                     int field = 0) {
  const auto error = [&](int count) {
    settings.insert(settings.end(),
                    {"scheme.order=2", "scheme.integrator=hancock", setting("grid.cells", count)});
    return run_to_end(umsrd::parse_problem(text, settings)).fields[field].l1_error.value();
  };
  const double coarse = error(cells);
  return std::log2(coarse / error(2 * cells));
}

}  // namespace

TEST_CASE("under hancock, linear advection is the flux-limited method") {
  const std::string limiter = GENERATE("minmod", "mc", "superbee", "van-leer");
  const double height = GENERATE(1e-200, 1.0, 1e200);
  const double velocity = GENERATE(2.0, -0.5);
  const double cfl = GENERATE(0.3, 0.8);
  umsrd::Simulation simulation(
      umsrd::parse_problem(R"json({"grid": {"cells": [50]}, "steps": 20, "equation": {},
    "initial": {"u": "a*(exp(-200*(x - 0.31)^2) + (abs(x - 0.7) < 0.1))"}, "scheme": {"order": 2, "integrator": "hancock"}})json",
                           {"scheme.limiter=" + limiter, setting("parameters.a", height),
                            setting("equation.velocity", velocity), setting("scheme.cfl", cfl)}));
  std::vector<double> u = simulation.field("u");
  if (velocity < 0) std::reverse(u.begin(), u.end());
  for (int step = 0; step < 20; ++step) u = flux_limited_step(u, cfl, limiter);
  if (velocity < 0) std::reverse(u.begin(), u.end());
  simulation.run();
  CAPTURE(limiter, height, velocity, cfl);
  CHECK(umsrd::testing::largest_difference(simulation.field("u"), u) < 1e-14 * height);
}

TEST_CASE("under hancock, data that depend on time are taken at the half step") {
  // At this CFL number, data from the start of the step would give an order near 1.
  CHECK(order_between(
            R"json({"grid": {"cells": [1]}, "equation": {"velocity": "1 + t"}, "end_time": 0.5,
    "initial": {"u": "sin(3*x)"}, "exact": {"u": "sin(3*(x - t - t^2/2))"},
    "boundary": {"left": "exact", "right": "exact"}, "scheme": {"limiter": "none", "cfl": 0.9}})json",
            40) > 1.9);
}

TEST_CASE("under hancock, a velocity that diverges is of second order") {
  const std::string limiter = GENERATE("none", "mc");
  CHECK(order_between(
            R"json({"grid": {"lower": 1, "upper": 2, "cells": [1]}, "equation": {"velocity": "x"},
    "initial": {"u": "x^2"}, "exact": {"u": "x^2*exp(-3*t)"}, "end_time": 0.3,
    "boundary": {"left": "exact", "right": "exact"}, "scheme": {"cfl": 0.9}})json",
            40, {"scheme.limiter=none"}) > 1.9);
  CHECK(
      order_between(
          R"json({"grid": {"lower": [-1, -1], "cells": [1, 1]}, "equation": {"velocity": ["x", "2*y"]},
    "initial": {"u": "exp(-20*(x^2 + y^2))"}, "exact": {"u": "exp(-3*t - 20*(x^2*exp(-2*t) + y^2*exp(-4*t)))"},
    "boundary": {"left": "outflow", "right": "outflow", "bottom": "outflow", "top": "outflow"},
    "scheme": {"cfl": 0.9}, "end_time": 0.15})json",
          32, {"scheme.limiter=" + limiter}) > 1.85);
}

TEST_CASE("under hancock, friction is of second order in time") {
  CHECK(
      order_between(
          R"json({"grid": {"cells": [1]}, "equation": {"type": "shallow_water", "gravity": 1, "manning": 1},
    "initial": {"h": 1, "u": 0.5}, "exact": {"u": "0.5/(1 + 0.5*t)"}, "end_time": 1})json",
          10, {}, 1) > 1.9);
}

TEST_CASE("under hancock, the supersonic vortex converges at second order", "[slow]") {
  const std::string text(umsrd::preset_text("supersonic-vortex"));
  CHECK(order_between(text.c_str(), 27) > 1.9);
}

TEST_CASE("under hancock, a scalar keeps its range in a plane") {
  const umsrd::Summary summary =
      run_to_end(umsrd::parse_problem(R"json({"grid": {"cells": [24, 24]},
    "equation": {"velocity": [0.3, 1]}, "initial": {"u": "hypot(x - 0.5, y - 0.5) < 0.3"},
    "scheme": {"order": 2, "integrator": "hancock", "cfl": 0.8}, "steps": 12})json"));
  CHECK(summary.fields[0].min > -1e-14);
  CHECK(summary.fields[0].max < 1 + 1e-14);
}

TEST_CASE("under hancock, a scalar keeps its range through a sliver") {
  umsrd::Simulation simulation(
      umsrd::parse_problem(R"json({"equation": {}, "initial": {"u": "abs(x - 0.47) < 0.147"},
    "grid": {"cells": [68], "small_cells": [{"index": 18, "fraction": 0.636}, {"index": 42, "fraction": 2e-8}]},
    "scheme": {"order": 2, "integrator": "hancock", "stabilizer": "srd", "cfl": 0.8}, "end_time": 0.4})json"));
  double overshoot = 0;
  while (simulation.step() == umsrd::Status::Running) {
    for (const double u : simulation.field("u")) overshoot = std::max({overshoot, u - 1, -u});
  }
  CHECK(overshoot < 0.01);
}

TEST_CASE("under hancock, tiles and the band agree on each face, on any threads and vectors") {
  // The circle's band reaches both open sides, where the slopes are one-sided.
  const std::string data = GENERATE(
      R"json("equation": {"type": "euler"}, "initial": {"rho": "1 + x*y^2", "p": "1 + x^2*y", "u": 0.3, "v": "0.2*x"})json",
      R"json("equation": {"type": "shallow_water", "bed": "0.2*sin(5*x*y)", "manning": 0.1}, "initial": {"h": "1 + x*y^2", "u": 1})json",
      R"json("equation": {"type": "burgers"}, "initial": {"u": "sin(9*x)*cos(7*y)"})json",
      R"json("equation": {"stream_function": "x*y^2*(1 + t)"}, "initial": {"u": "sin(9*x)*cos(7*y)"})json");
  const std::string flux = GENERATE("default", "roe");
  const umsrd::Problem problem =
      umsrd::parse_problem("{" + data + R"json(, "grid": {"cells": [21, 19]}, "steps": 6,
    "solids": [{"circle": {"center": [0.22, 0.2], "radius": 0.15}}], "scheme": {"order": 2, "integrator": "hancock"},
    "boundary": {"left": "initial", "right": "far_field", "bottom": "initial", "top": "wall"}})json",
                           {"scheme.flux=" + flux});
  umsrd::Simulation widest(problem, {2});
  widest.run();
  CAPTURE(data, flux);
  CHECK(umsrd::testing::imbalance(widest.summary().conserved[0]) < 1e-14);
  for (const int width : {1, 2}) {
    umsrd::Simulation narrow(problem, {1, width});
    narrow.run();
    CHECK(narrow.field("u") == widest.field("u"));
  }
}

TEST_CASE("a step of hancock is recorded as one stage, whose fluxes give its result") {
  umsrd::Simulation simulation(umsrd::preset("sod"));
  simulation.run_until(0.058);
  const double start = simulation.time();
  simulation.step_recorded();
  REQUIRE(simulation.record().stages.size() == 1);
  CHECK(simulation.record().time == start);
  CHECK(simulation.record().stages[0].after[0] == simulation.field("rho"));
  for (const int volume : {100, 119, 120}) {
    const umsrd::VolumeRecord record = simulation.inspect(volume);
    CHECK(record.update[0] != 0);
    CHECK(record.source == std::vector<double>(3));
  }
}

TEST_CASE("sound does not grow under superbee, or under the correction for slow gas") {
  const std::string limiter = GENERATE("mc", "superbee");
  const std::string integrator = GENERATE("rk2", "hancock");
  const std::string low_mach = GENERATE("false", "true");
  const umsrd::Summary summary = run_to_end(
      umsrd::parse_problem(R"json({"grid": {"cells": [60]}, "end_time": 10,
    "equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": "1 + 1e-5*(abs(x - 0.58) < 0.15)"},
    "scheme": {"order": 2}})json",
                           {"scheme.limiter=" + limiter, "scheme.integrator=" + integrator,
                            "scheme.low_mach=" + low_mach}));
  CAPTURE(limiter, integrator, low_mach);
  // The two halves of the pulse meet again. Unchecked, they grow to several times its height.
  CHECK(summary.fields[2].max - summary.fields[2].min < 1.3e-5);
}

TEST_CASE("a run lands on a given time, and goes on from there") {
  umsrd::Simulation simulation(umsrd::preset("sod"));
  CHECK(simulation.run_until(0.1) == umsrd::Status::Running);
  CHECK(simulation.time() == 0.1);
  const auto steps = simulation.steps();
  simulation.run_until(0.05);
  CHECK(simulation.steps() == steps);
  const double next = simulation.time() + simulation.time_step();
  simulation.step();
  CHECK_THAT(simulation.time(), WithinRel(next, 1e-15));
  CHECK(simulation.run_until(9) == umsrd::Status::Finished);
  CHECK(simulation.time() == 0.2);
}

TEST_CASE("a long run of superbee in a plane is warned of") {
  const auto warnings = [](double end_time) {
    return run_to_end(
               umsrd::parse_problem(
                   R"json({"grid": {"cells": [8, 8]}, "equation": {"type": "shallow_water", "gravity": 1},
      "initial": {"h": "1 + 1e-5*(x + y < 0.7)"}, "scheme": {"order": 2, "limiter": "superbee"}})json",
                   {setting("end_time", end_time)}))
        .warnings;
  };
  CHECK(warnings(5).empty());
  CHECK_THAT(warnings(20).at(0), StartsWith("scheme.limiter: "));
}

TEST_CASE("under hancock, a marsh on a bending bed drains as under Runge-Kutta") {
  const auto depths = [](const std::string& integrator) {
    umsrd::Simulation simulation(umsrd::parse_problem(R"json({
      "equation": {"type": "shallow_water", "gravity": 1, "bed": "400*(1 - x) + 20*sin(11*x)", "manning": 40},
      "grid": {"cells": [40]}, "initial": {"h": "abs(x - 0.3) < 0.2"}, "boundary": {"left": "wall", "right": "wall"},
      "scheme": {"order": 2}, "end_time": 0.4})json",
                                                      {"scheme.integrator=" + integrator}));
    simulation.run();
    return simulation.field("h");
  };
  CHECK(umsrd::testing::largest_difference(depths("hancock"), depths("rk2")) < 0.1);
}

TEST_CASE("under hancock, an airfoil has the drag that it has under Runge-Kutta", "[slow]") {
  const auto drag = [](const std::string& integrator) {
    return run_to_end(umsrd::preset("transonic-airfoil", {"scheme.integrator=" + integrator}))
        .forces.at(0)
        .x;
  };
  CHECK_THAT(drag("hancock"), WithinRel(drag("rk2"), 0.05));
}

TEST_CASE("under hancock, gas that is torn apart keeps its faces positive") {
  const umsrd::Summary summary = umsrd::testing::run_to_end(umsrd::parse_problem(R"({
    "grid": {"cells": [100]}, "equation": {"type": "euler"}, "end_time": 0.08,
    "riemann": {"left": {"rho": 1, "u": -4, "p": 0.4}, "right": {"rho": 1, "u": 4, "p": 0.4}},
    "scheme": {"order": 2, "integrator": "hancock", "cfl": 0.8}})"));
  CHECK(summary.status == umsrd::Status::Finished);
  CHECK(summary.first_order_cells == 0);
}
