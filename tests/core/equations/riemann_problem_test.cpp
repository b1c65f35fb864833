// The key riemann, against published solutions and closed forms.
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace {

umsrd::Problem riemann_file(const std::string& equation, const std::string& riemann,
                            const umsrd::testing::Settings& settings = {}) {
  return umsrd::parse_problem(R"({"grid": {"cells": [100]}, "end_time": 0.1, "equation": )" +
                                  equation + R"(, "riemann": )" + riemann + "}",
                              settings);
}

constexpr const char* kAir = R"({"type": "euler"})";
constexpr const char* kSodStates =
    R"({"left": {"rho": 1, "p": 1}, "right": {"rho": 0.125, "p": 0.1}})";

}  // namespace

TEST_CASE("Sod's waves have their known speeds") {
  const std::vector<umsrd::Wave> waves = umsrd::Simulation(umsrd::preset("sod")).waves();
  REQUIRE(waves.size() == 3);
  CHECK(waves[0].kind == umsrd::WaveKind::Rarefaction);
  CHECK_THAT(waves[0].slowest, WithinAbs(-std::sqrt(1.4), 1e-14));
  CHECK_THAT(waves[0].fastest, WithinAbs(-0.07027, 1e-5));
  CHECK(waves[1].kind == umsrd::WaveKind::Contact);
  CHECK_THAT(waves[1].slowest, WithinAbs(0.92745, 1e-5));
  CHECK(waves[2].kind == umsrd::WaveKind::Shock);
  CHECK_THAT(waves[2].fastest, WithinAbs(1.75216, 1e-5));
}

TEST_CASE("two shocks collide as in the last row of Toro's table 4.3") {
  const umsrd::Problem problem = riemann_file(kAir, R"({"position": 0,
    "left": {"rho": 5.99924, "u": 19.5975, "p": 460.894}, "right": {"rho": 5.99242, "u": -6.19633, "p": 46.0950}})");
  CHECK_THAT(problem.exact.at("p")({8}, 1), WithinRel(1691.64, 1e-5));
  CHECK_THAT(problem.exact.at("u")({8}, 1), WithinRel(8.68975, 1e-5));
  CHECK_THAT(problem.exact.at("rho")({8}, 1), WithinRel(14.2823, 1e-5));
  CHECK_THAT(problem.exact.at("rho")({9}, 1), WithinRel(31.0426, 1e-5));
}

TEST_CASE("a dam breaks as Stoker and Ritter say") {
  const std::string water = R"({"type": "shallow_water", "gravity": 1})";
  for (const double low : {0.9, 0.2, 1e-4}) {
    const umsrd::Problem wet =
        riemann_file(water, R"({"left": {"h": 1}, "right": {"h": "low"}, "position": 0})",
                     {umsrd::testing::setting("parameters.low", low)});
    const double bore = umsrd::Simulation(wet).waves().at(1).fastest;
    // Stoker's middle state, from the speed of the bore.
    const double root = std::sqrt(1 + 8 * bore * bore / low);
    const double h = 0.5 * low * (root - 1);
    const double u = bore - low / (4 * bore) * (1 + root);
    CHECK_THAT(u + 2 * std::sqrt(h), WithinAbs(2, 1e-12));
    CHECK_THAT(wet.exact.at("h")({0.999 * bore}, 1), WithinRel(h, 1e-12));
    CHECK_THAT(wet.exact.at("u")({0.999 * bore}, 1), WithinRel(u, 1e-12));
  }
  const umsrd::Problem dry = riemann_file(water, R"({"left": {"h": 1}, "right": {"h": 0}})");
  CHECK_THAT(dry.exact.at("h")({0.5}, 0.1), WithinRel(4.0 / 9, 1e-14));
  REQUIRE(umsrd::Simulation(dry).waves().size() == 1);
  CHECK(umsrd::Simulation(dry).waves()[0].fastest == 2);
}

TEST_CASE("gas runs into a vacuum, under either integrator") {
  const std::string integrator = GENERATE("rk2", "hancock");
  const std::string flux = GENERATE("hllc", "hll");
  umsrd::Simulation simulation(riemann_file(
      kAir,
      R"({"left": {"rho": 1.4, "u": -1.9, "p": 1}, "right": {"rho": 0, "u": -2.6, "p": 0}, "position": 0.45})",
      {"grid.cells=200", "scheme.order=2", "scheme.integrator=" + integrator,
       "scheme.flux=" + flux}));
  REQUIRE(simulation.waves().size() == 1);
  CHECK_THAT(simulation.waves()[0].fastest, WithinAbs(5 - 1.9, 1e-14));
  CHECK(simulation.step(1500) == umsrd::Status::Finished);
  CHECK(simulation.exact_field("rho").back() == 0);
  CHECK(simulation.summary().fields[0].l1_error.value() < 0.005);
}

TEST_CASE("a scalar's jump is a contact, a shock or a fan") {
  const auto at = [](const std::string& equation, const std::string& states, double x) {
    return riemann_file(equation, states).exact.at("u")({0.5 + x}, 1);
  };
  const std::string falling = R"({"left": {"u": 2}, "right": {"u": -1}})";
  CHECK(at(R"({"velocity": -3})", falling, -3.01) == 2);
  CHECK(at(R"({"velocity": -3})", falling, -2.99) == -1);
  CHECK(at(R"({"type": "burgers"})", falling, 0.49) == 2);
  CHECK(at(R"({"type": "burgers"})", falling, 0.51) == -1);
  CHECK(at(R"({"type": "burgers"})", R"({"left": {"u": -1}, "right": {"u": 2}})", 0.25) == 0.25);
}

TEST_CASE("a tilted jump starts with its exact mass, and converges to its exact solution",
          "[slow]") {
  const double angle = GENERATE(0.0, 30.0, 90.0, 200.0);
  const std::string data = GENERATE(
      R"("equation": {"type": "euler"}, "riemann": {"left": {"rho": 1, "v": 0.3, "p": 1}, "right": {"rho": 0.25, "p": 0.1}})",
      R"("equation": {"type": "shallow_water", "gravity": 1}, "riemann": {"left": {"h": 1, "v": 0.3}, "right": {"h": 0.25}})",
      R"("equation": {"type": "burgers"}, "riemann": {"left": {"u": 1}, "right": {"u": 0.25}})",
      R"("equation": {"velocity": [1, -0.4]}, "riemann": {"left": {"u": 1}, "right": {"u": 0.25}})");
  const auto run = [&](int cells) {
    return umsrd::testing::run_to_end(umsrd::parse_problem(
        "{" + data +
            R"(, "grid": {"cells": [1, 1]}, "end_time": 0.2, "scheme": {"order": 2, "integrator": "hancock"}})",
        {umsrd::testing::setting("riemann.angle", angle),
         umsrd::testing::setting("grid.cells", cells)}));
  };
  const umsrd::Summary coarse = run(9);
  const umsrd::Summary fine = run(35);
  CAPTURE(angle, data);
  CHECK_THAT(coarse.conserved[0].initial,
             WithinAbs(0.625, 1e-14));  // It passes through the middle.
  CHECK(fine.warnings.empty());
  for (std::size_t k = 0; k < fine.conserved.size(); ++k) {
    CHECK(fine.fields[k].l1_error.value() < 0.06);
  }
  CHECK(fine.fields[0].l1_error.value() < 0.6 * coarse.fields[0].l1_error.value());
}

TEST_CASE("the error of sod stays true when gamma changes") {
  const auto error = [](const umsrd::Problem& problem) {
    return umsrd::testing::run_to_end(problem).fields[0].l1_error.value();
  };
  CHECK(error(umsrd::preset("sod", {"scheme.integrator=rk2"})) < 0.0027);
  const double by_setting = error(umsrd::preset("sod", {"equation.gamma=1.667"}));
  CHECK(by_setting < 0.003);
  umsrd::Problem changed = umsrd::preset("sod");
  changed.equation.coefficients["gamma"] = {umsrd::Expression(1.667)};
  CHECK(error(changed) == by_setting);
}

TEST_CASE("initial data and a Riemann problem replace each other") {
  umsrd::Problem by_program = umsrd::preset("sod");
  by_program.initial["u"] = umsrd::Expression(0.5);
  for (const umsrd::Problem& problem :
       {riemann_file(kAir, kSodStates, {"initial.u=0.5"}), by_program,
        umsrd::parse_problem(umsrd::to_json(by_program))}) {
    const umsrd::Simulation simulation(problem);
    CHECK(simulation.field("u").front() == 0.5);
    CHECK(simulation.field("rho").back() == 0.125);
    CHECK(simulation.exact_field("rho").empty());
  }
  CHECK(riemann_file(kAir, kSodStates, {"exact=null"}).boundary.left == umsrd::Boundary::FarField);
  CHECK(umsrd::Simulation(umsrd::preset("burgers", {"riemann.left.u=1", "riemann.right.u=0"}))
            .waves()
            .size() == 1);
}

TEST_CASE("a Riemann problem says when its exact solution does not hold") {
  const auto warning = [](const std::string& equation, const std::string& states,
                          const umsrd::testing::Settings& settings) {
    const auto warnings =
        umsrd::testing::run_to_end(riemann_file(equation, states, settings)).warnings;
    return warnings.empty() ? "" : warnings.back();
  };
  CHECK(warning(kAir, kSodStates, {"boundary.left=wall", "boundary.right=wall"}).empty());
  CHECK_THAT(
      warning(kAir, kSodStates, {"boundary.left=wall", "boundary.right=wall", "end_time=0.4"}),
      StartsWith("riemann: a wall"));
  CHECK_THAT(warning(kAir, kSodStates,
                     {"boundary.left=exact", R"(boundary.right={"type": "pressure", "value": 2})"}),
             StartsWith("riemann: a wall"));
  CHECK_THAT(warning(kAir, kSodStates, {"riemann.position=5"}), StartsWith("riemann.position: "));
  CHECK_THAT(warning(kAir, kSodStates, {"boundary.left=periodic"}), StartsWith("riemann: a wall"));
  CHECK_THAT(warning(R"({"type": "shallow_water", "manning": 0.1})",
                     R"({"left": {"h": 1}, "right": {"h": 0}})", {}),
             StartsWith("riemann: it gives only"));
}

TEST_CASE("a bad Riemann problem is refused with its place") {
  const auto [change, message] = GENERATE(table<std::string, std::string>(
      {{"riemann.left.h=1", "riemann.left.h: unknown field for euler"},
       {"riemann.left.p=null", "riemann.left.p: is missing"},
       {"riemann.right.rho=-1", "riemann.right.rho: cannot be negative"},
       {"riemann.right.rho=0", "riemann.right: rho and p must both"},
       {"riemann.left.u=x", "riemann.left.u: "},
       {"riemann.angle=30", "riemann.angle: "},
       {"riemann.right=null", "riemann.right: is missing"}}));
  const umsrd::testing::Settings settings{change};
  CHECK_THROWS_WITH(riemann_file(kAir, kSodStates, settings), StartsWith(message));
  CHECK_THROWS_WITH(riemann_file(kAir, std::string(kSodStates) + R"(, "initial": {})"),
                    StartsWith("initial: cannot go with riemann"));
}

TEST_CASE("settings that were written for the formulas of Sod's presets still find them") {
  const char* name = GENERATE("sod", "sod-tilted");
  const umsrd::Problem waves = umsrd::preset(name);
  const umsrd::Problem formulas = umsrd::preset(name, {"initial.u=0.01*c"});
  for (const auto& [field, exact] : waves.exact) {
    for (int k = -10; k < 20; ++k) {
      const umsrd::Point place{0.05 * k, 0.01};
      CHECK_THAT(formulas.exact.at(field)(place, 0.2), WithinAbs(exact(place, 0.2), 1e-12));
    }
  }
}
